export const PASSWORD = 'demo';

export const DEMO_ACCOUNTS = [
  { id: 'reader', name: 'Reader', about: 'Reads private posts too.' },
  { id: 'author', name: 'Author', about: 'Writes, and edits their own posts.' },
  {
    id: 'author2',
    name: 'Second author',
    about: 'The same, with other posts.',
  },
  {
    id: 'admin',
    name: 'Admin',
    about: 'Edits all, pins, and hands out roles.',
  },
];
