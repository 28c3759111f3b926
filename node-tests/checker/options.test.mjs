// The disable-unless modifier, and an app that is built with routes: false.

import { ability, describeApp } from '../support/checked-project.mjs';

const BAD = "«unknown-rule»'edti post'";

describeApp('disable-unless', {
  'app/abilities/post.js': ability(
    'canEdit = true; async canPublish() {} «unused-rule»canPin = true;',
  ),
  'app/templates/good.hbs': `<a {{disable-unless 'edit post' @post}} {{on 'pin post' @go}}></a>`,
  'app/templates/bad.hbs': `<a {{disable-unless ${BAD} @post}}></a>`,
  'app/templates/either.hbs': `<a {{disable-unless (if @a 'edit post' ${BAD})}}></a>`,
  'app/templates/param.hbs': `<A as |disable-unless|><a {{disable-unless 'edti post'}}></a></A>`,
  'app/components/a.gjs': `import { disableUnless } from 'ember-abilities';
    import only from 'ember-abilities/modifiers/disable-unless';
    <template><a {{disableUnless ${BAD}}} {{only ${BAD}}} {{only 'publish post'}}></a></template>`,
});

describeApp("an app's own disable-unless", {
  'app/abilities/post.js': ability(''),
  'app/modifiers/disable-unless.js': 'export default function () {}',
  'app/modifiers/gate.js': `export { default } from 'ember-abilities/modifiers/disable-unless';`,
  'app/templates/a.hbs': `<a {{disable-unless 'edti post'}} {{gate ${BAD}}}></a>`,
});

const buildWith = (config) => `module.exports = (defaults) => {
  const ours = ${config};
  return new EmberApp(defaults, { '@embroider/macros': { setConfig: { 'ember-abilities': ours } } });
};`;

/** Each kind of guard, with `mark` where the finding would be. */
const guards = (mark) => ({
  'app/router.js': `Router.map(function () { this.route('admin'); });`,
  'app/abilities/post.js': ability('canEdit = true;'),
  'app/templates/a.hbs': `{{if (${mark}can-visit 'admin') 'Admin'}} {{can 'edit post'}}`,
  'app/components/a.gjs': `import { canVisit } from 'ember-abilities';
    <template>{{${mark}canVisit 'admin'}}</template>`,
  'app/routes/admin.js': `import { access, authorize as needs } from 'ember-abilities';
    @${mark}access('authenticated') @${mark}needs('edit post')
    export default class {}`,
  'app/routes/refuses.js': `import { service } from '@ember/service';
    export default class { @service can; error(_, transition) {
      this.can.${mark}refuse(transition);
      this.other.refuse(transition);
    } }`,
  'app/routes/application.js': `import { service } from '@ember/service';
    export default class { @service can; async beforeModel(transition) {
      this.can.${mark}protectRoutes(transition);
      await this.can.${mark}guard(transition, 'edit post');
      use(this.can.${mark}canVisit('admin'));
      use(await this.can.${mark}canVisitAsync('admin'));
      await this.can.authorize('edit post');
    } }`,
});

describeApp('routes: false', {
  'ember-cli-build.js': buildWith('{ routes: false }'),
  ...guards('«routes-off»'),
});

describeApp('routes: true, beside false for another addon', {
  'ember-cli-build.js': buildWith(
    '{ routes: true } /* routes: false */, other = { setConfig: { other: { routes: false } } }',
  ),
  ...guards(''),
});

describeApp("routes: false for Babel, and the app's own refuse", {
  'babel.config.mjs': `buildMacros({ setConfig: { 'ember-abilities': { routes: false } } });`,
  'app/abilities/post.js': ability(''),
  'app/services/can.js': `import { CanService } from 'ember-abilities';
    export default class extends CanService {
      refuse() {}
      enter(transition) { this.refuse(); this.«routes-off»protectRoutes(transition); }
    }`,
});
