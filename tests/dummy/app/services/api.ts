import { trackedArray } from '@ember/reactive/collections';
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

  /** The one list that every page shows, so that a write reaches whichever page is open by then. */
  private posts = trackedArray<Post>([]);
  private latestList?: Promise<Post[]>;

  async listPosts(): Promise<Post[]> {
    await (this.latestList = this.send('/posts'));
    // A later request may have begun meanwhile.
    const posts = await this.latestList;
    this.posts.splice(0, Infinity, ...posts);
    return this.posts;
  }

  findPost(id: string): Promise<Post> {
    return this.send(postPath(id));
  }

  savePost(post: Post | undefined, body: Partial<PostFields>): Promise<Post> {
    return post
      ? this.writePost(postPath(post.id), { method: 'PATCH', body })
      : this.writePost('/posts', { method: 'POST', body });
  }

  decide(questions: object[], signal: AbortSignal): Promise<Answer[]> {
    return this.send('/decisions', { method: 'POST', body: questions, signal });
  }

  deletePost(post: Post): Promise<void> {
    return this.writePost(postPath(post.id), { method: 'DELETE' });
  }

  async overview(): Promise<Overview> {
    const [accounts, posts] = await Promise.all([
      this.send<Account[]>('/accounts'),
      this.listPosts(),
    ]);
    return { accounts, posts };
  }

  /** Names one role, since a whole list from an old page would undo someone else's change. */
  setRole({ id }: Account, role: Role, isHeld: boolean): Promise<Account> {
    const body = { roles: { [role]: isHeld } };
    return this.write(`/accounts/${id}`, { method: 'PATCH', body });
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

  private async writePost<T>(
    path: string,
    options: RequestOptions,
  ): Promise<T> {
    const result = await this.write<T>(path, options);
    // The write has succeeded, whatever becomes of this.
    this.listPosts().catch(() => {});
    return result;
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
