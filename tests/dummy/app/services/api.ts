import Service, { service } from '@ember/service';
import type { Account, Overview, Post, PostFields, Role } from 'dummy/records';
import type Session from 'dummy/services/session';
import {
  isForbidden,
  isUnauthorized,
  request,
  type RequestOptions,
} from 'dummy/utils/request';
import type { Answer } from 'ember-abilities/remote';

const postPath = (id: string): string => `/posts/${encodeURIComponent(id)}`;

export default class ApiService extends Service {
  @service declare session: Session;

  listPosts(): Promise<Post[]> {
    return this.send('/posts');
  }

  findPost(id: string): Promise<Post> {
    return this.send(postPath(id));
  }

  savePost(post: Post | undefined, body: Partial<PostFields>): Promise<Post> {
    return post
      ? this.write(postPath(post.id), { method: 'PATCH', body })
      : this.write('/posts', { method: 'POST', body });
  }

  decide(questions: object[], signal: AbortSignal): Promise<Answer[]> {
    return this.send('/decisions', { method: 'POST', body: questions, signal });
  }

  deletePost(post: Post): Promise<void> {
    return this.write(postPath(post.id), { method: 'DELETE' });
  }

  async overview(): Promise<Overview> {
    const [accounts, posts] = await Promise.all([
      this.send<Account[]>('/accounts'),
      this.listPosts(),
    ]);
    return { accounts, posts };
  }

  setRoles({ id }: Account, roles: Role[]): Promise<Account> {
    return this.write(`/accounts/${id}`, { method: 'PATCH', body: { roles } });
  }

  publishTerms(): Promise<void> {
    return this.write('/terms', { method: 'POST' });
  }

  async acceptTerms(): Promise<void> {
    await this.send('/terms/acceptance', { method: 'POST' });
    await this.session.reloadUser();
  }

  private get token(): string | undefined {
    return this.session.data.authenticated.access_token;
  }

  /** A refused write shows that the user we have is out of date, so they are loaded again. */
  private async write<T>(path: string, options: RequestOptions): Promise<T> {
    try {
      return await this.send<T>(path, options);
    } catch (error) {
      if (isForbidden(error)) await this.session.reloadUser();
      throw error;
    }
  }

  private async send<T>(path: string, options?: RequestOptions): Promise<T> {
    const { token } = this;
    try {
      return await request<T>(path, { ...options, token });
    } catch (error) {
      // A late refusal of an earlier token says nothing about this session.
      const isRefused = isUnauthorized(error) && token && token === this.token;
      if (isRefused) await this.session.expire();
      throw error;
    }
  }
}
