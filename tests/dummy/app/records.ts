/** What the API sends. */

export type Role = 'author' | 'admin';

export interface Account {
  id: string;
  name: string;
  roles: Role[];
  /** Set from when new terms are published until they are accepted. */
  hasNewTerms?: true;
}

export interface PostFields {
  title: string;
  /** Left out of lists. */
  body?: string;
  isPrivate: boolean;
  isPinned: boolean;
}

export interface Post extends PostFields {
  id: string;
  authorId: string;
  authorName: string;
}

export interface Overview {
  accounts: Account[];
  posts: Post[];
}
