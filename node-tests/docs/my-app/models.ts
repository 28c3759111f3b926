// What the examples in the docs take for granted about an app.

export interface User {
  id: number;
}

export interface Post {
  authorId: number;
  fetchReview(): Promise<{ isApproved: boolean }>;
}

declare module 'ember-abilities' {
  interface CurrentUser {
    id: number;
  }
}
