const users = new Map([
  ['Bearer ada', { id: 'ada', roles: [] }],
  ['Bearer bob', { id: 'bob', roles: ['editor'] }],
]);
const posts = [
  { id: '1', authorId: 'ada', title: 'Public', isDraft: false },
  { id: '2', authorId: 'bob', title: 'Draft', isDraft: true },
];

export async function findUser(request) {
  return users.get(request.headers.authorization) ?? null;
}

export async function findPosts() {
  return posts;
}

export async function findPost(id) {
  return posts.find((post) => post.id === id);
}

export async function savePost(post, changes) {
  return Object.assign(post, changes);
}
