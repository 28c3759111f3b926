import { pause } from 'dummy/tests/helpers/async';
import {
  adminsOnly,
  asking,
  routeWith,
  setupRouting,
} from 'dummy/tests/helpers/routing';
import { authorize } from 'ember-abilities';
import AbilityInspector from 'ember-abilities/inspector';
import { hbs } from 'ember-cli-htmlbars';
import { module, test } from 'qunit';
import { HISTORY, listed } from './panel';

const application = hbs`<AbilityInspector @open={{true}} />{{outlet}}`;
const broken = () => {
  throw new Error('Down');
};

module('inspector: refusals', function (hooks) {
  setupRouting(hooks);
  hooks.beforeEach(function () {
    this.owner.register('component:ability-inspector', AbilityInspector);
  });

  test.each(
    'lists one from the first page load',
    {
      'of a user': ['reader', adminsOnly, 'no Admins only enforced'],
      'of a guest': ['guest', adminsOnly, 'no Admins only enforced'],
      'by a slow rule': [
        'reader',
        () => asking(() => pause(20).then(() => false)),
        'no by the rule enforced',
      ],
      'by a rule that throws': [
        'reader',
        () => asking(broken),
        'failed Error: Down enforced',
      ],
    },
    async function (assert, [as, route, line]) {
      await this.boot('/secret', {
        as,
        routes: { secret: route() },
        substates: ['error', 'loading'],
        templates: { application },
      });
      assert.deepEqual(listed(HISTORY), { 'enter area': [line] });
    },
  );

  test('says that an id is not enough for can-visit', async function (assert) {
    await this.boot('/about', {
      as: 'reader',
      routes: { doc: routeWith(authorize('edit area', { on: 'model' })) },
      templates: {
        application,
        about: hbs`{{can-visit "doc.edit" "reader"}} {{can-visit "doc.index"}}`,
      },
    });
    assert.deepEqual(listed(), {
      'can-visit doc.edit': [
        'no A guard is about the model, and an id is not enough. Pass the model itself.',
      ],
      'can-visit doc.index': [
        'no A guard is about the model, and none was given.',
      ],
    });
  });
});
