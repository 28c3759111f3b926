// Checks that are spelt right, and still stop nobody.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  ability,
  command,
  describeApp,
  marksIn,
  unmarked,
} from '../support/checked-project.mjs';
import { createProject } from '../support/generator-project.mjs';

const POST = ability(`get canEdit() { return this.isPreview !== true; }
  fieldsToEdit = ['title'];
  canRead = true;
  async fieldsToRead() { return '*'; }`);

const MISUSED = `
  can.«not-awaited»authorize('edit post', post); save();
  void can.«not-awaited»authorize('edit post', post);
  post && can?.«not-awaited»authorize('edit post', post);
  can.«not-awaited»authorize('edit post', post).catch(report);
  const forgotten = can.«not-awaited»authorize('edit post', post);
  posts.forEach((it) => can.«not-awaited»authorize('edit post', it));
  posts.map((it) => can.«not-awaited»authorize('edit post', it));
  Promise.all([can.«not-awaited»authorize('edit post', post)]);
  can.«not-awaited»pickAsync('read post', post);
  if (can.«not-awaited»canAsync('edit post', post)) save();
  if (!can.«not-awaited»pickAsync('read post', post)) return;
  const isAllowed = can.«not-awaited»canAsync('edit post', post);
  isAllowed ? save() : stop();
  if (can.«not-awaited»canAsync('edit post', post) === false) return;
  use(posts.filter(async (it) => await can.«not-awaited»canAsync('edit post', it)));
  if (can.«answer-ignored»explain('edit post', post)) save();
  if (await can.«answer-ignored»filterAsync('edit post', posts)) save();
  can.«answer-ignored»can('edit post', post);
  await can.«answer-ignored»canAsync('edit post', post);
  can.«answer-ignored»pick('edit post', post);
  await can.«answer-ignored»pickAsync('read post', post);
  use(can.pick(«unknown-rule»'raed post', post));
  use(await can.pickAsync(«unknown-ability»'read psot', post));
  use(can.pick(«async-asked-now»'read post', post));
  use(can.can('edit post', post, { isPreview: true, «unread-attribute»preview: true }));`;

const SOUND = `
  await can.authorize('edit post', post);
  await can.authorize('edit post', post).catch(report);
  can.authorize('edit post', post).then(save);
  await Promise.all([can.authorize('edit post', post)]);
  await Promise.all(posts.map((it) => can.authorize('edit post', it)));
  const later = can.canAsync('edit post', post);
  if (await later) save();
  const decision = can.explain('edit post', post);
  if (decision.allowed) save();
  can.can('edit post', post, { field: 'title', user }) && save();
  lodash.pick(post, ['title']);
  return can.authorize('edit post', post);`;

const inComponent = (code) => `import { service } from '@ember/service';
  export default class { @service can; async save() { const { can } = this; ${code} } }`;

describeApp('results that stop nobody', {
  'app/abilities/post.js': POST,
  'app/components/misused.js': inComponent(MISUSED),
  'app/components/sound.js': inComponent(SOUND),
  'app/routes/a.js': inComponent(`
    can.«not-awaited»guard(transition, 'edit post');
    await can.guard(transition, 'edit post');`),
  'app/components/handed.js': `export function save(checks) {
    checks.«not-awaited»authorize('edit post', post);
  }`,
  'app/templates/a.hbs': `{{#if («answer-ignored»explain "edit post" post)}}y{{/if}}
    {{if (and post («answer-ignored»explain "edit post" post)) 1}}
    {{#let (explain "edit post" post) as |it|}}{{it.allowed}}{{/let}}
    {{can "edit post" post «unread-attribute»fields="title"}}
    {{can "edit post" post field="title" isPreview=true}}`,
  'app/components/shown.gjs': `const can = owner.lookup('service:can');
    export const mayRead = can.can('edit post');
    const mayEdit = can.can('edit post');
    <template>{{mayEdit}}</template>`,
  'app/components/scopes.js': `const can = owner.lookup('service:can');
    const string = 'edti post';
    use(can.can(«unknown-rule»string));
    use((string) => can.can(string), function string() { return can.can(string); });
    for (const string of strings) use(can.can(string));
    try { load(); } catch ({ string }) { use(can.can(string)); }
    { let string = 'edti post'; [string] = strings; use(can.can(string)); }
    function hoists() { { var string = 'edit post'; } return can.can(string); }`,
  'tests/unit/a-test.js': inComponent("can.can('edit post');"),
});

describeApp('mistakes in an ability', {
  'app/abilities/denies.js': ability(`
    before() { if (this.user.isSuspended) this.deny('Suspended'); }
    get canA() { if (this.model.isLocked) this.«answer-ignored»deny('Locked'); return true; }
    get canB() { this.user || this.«answer-ignored»deny(); return true; }
    get canC() { if (!this.user) { this.deny('Guest'); return false; } return this.isUser(1) || this.deny(); }
    get canE() { switch (this.model.state) { case 1: this.deny(); return false; } }
    get canD() { this.«answer-ignored»allows('a denies'); return «rule-not-called»this.isUser && true; }
    fallback() {}`),
  'app/abilities/hook.js': ability(`
    before() { if (this.user.isSuspended) this.«answer-ignored»deny(); return this.hasRole('admin'); }`),
  'app/abilities/defaults.ts': ability(`
    isPreview = false;
    mode?: string;
    declare size: number;
    editors = ['admin'];
    isAdmin = this.hasRole('admin');
    get isLive() { return !this.isPreview; }
    «default-hides-attribute»canA = !this.isPreview;
    «default-hides-attribute»canB = this.isLive;
    «default-hides-attribute»fieldsToB = this.mode ? [] : '*';
    canC = this.isAdmin && this.size < 3 && this.editors.length > 0;
    canD = () => !this.isPreview;
    get canE() { return !this.isPreview; }
    fallback() {}`),
  'app/abilities/lists.js': ability("«unknown-rule»fieldsToEdit = ['a'];"),
  'app/base.js': ability("fieldsToEdit = ['a'];"),
  'app/abilities/heir.js':
    "import Base from '../base'; export default class extends Base { canEdit = true; }",
  'app/abilities/open.js': ability('get canEdit() { return decide(this); }'),
  'app/abilities/classic.js': `import { Ability } from 'ember-can';
    import { equal } from '@ember/object/computed';
    export default Ability.extend({ canEdit: equal('project.kind', 'open') });`,
  'app/templates/a.hbs': `{{can "edit heir" field="a"}} {{can "edit open" any=1}}
    {{can "edit classic" project=p «unread-attribute»field="a"}}`,
});

test("in a server's folder, behind each way of handing the checks on", (t) => {
  const BAD = "«unknown-rule»'edti post'";
  const files = {
    'api/checks.js':
      'export async function checksOf(request) { return authorizer.for(request.user); }',
    'api/followed.ts': `import { checksOf } from './checks.js';
      await request.abilities.authorize(${BAD});
      await c.get('can').authorize(${BAD});
      await (await checksOf(request)).authorize(${BAD});
      const { authorize } = authorizer.for(user);
      await authorize(${BAD});
      request.can.«not-awaited»authorizeChanges('edit post', post, body);`,
    'api/misused.js': `export async function save(can) { ${MISUSED} }`,
    'api/page.tsx': `export const a: Node = <p>{request.can.can(${BAD})}</p>;`,
    'api/sound.js': `export async function save(can) { ${SOUND} }`,
    'api/unknown.js': `await request.perms.authorize('edti post');
      await request.perms.authorize('edit post');
      await request.perms.authorize(needed);
      await database.explain('select * from posts');`,
  };
  const project = createProject(t, {
    'app/abilities/post.js': POST,
    ...unmarked(files),
  });
  const { stdout, stderr } = command(
    project.root,
    ...['check', '--server', 'api', '--format', 'json'],
  );
  const { findings } = JSON.parse(stdout);

  assert.deepEqual(
    findings.map((it) => `${it.file} ${it.line}:${it.column} ${it.kind}`),
    Object.entries(files).flatMap(([file, source]) =>
      marksIn(source).map((mark) => `${file} ${mark}`),
    ),
  );
  assert.deepEqual(
    findings.filter((it) => it.severity === 'warning').map((it) => it.kind),
    ['unread-attribute'],
  );
  assert.deepEqual(stderr.match(/^.*(?=: not checked)/gm), [
    'api/unknown.js:1:31',
    'api/unknown.js:3:37',
  ]);
});
