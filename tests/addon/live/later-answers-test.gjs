import { Box } from 'dummy/tests/helpers/app';
import { setupRouting } from 'dummy/tests/helpers/routing';
import { Ability, ability, CanService } from 'ember-abilities';
import { module, test } from 'qunit';
import {
  atRest,
  Form,
  hasForm,
  named,
  nextTask,
  openForm,
  Server,
} from '../../helpers/forms';

module('one question: an answer that must not stay', function (hooks) {
  setupRouting(hooks);

  test.each(
    "allowsAsync follows tracked state with the app's own ready(), under",
    named(['can', '@ability', 'a guard']),
    async function (assert, reader) {
      this.owner.register(
        'service:can',
        class extends CanService {
          async ready() {
            await nextTask();
          }
        },
      );
      const isOpen = new Box(true);
      this.define(
        'folder',
        class extends Ability {
          get canEdit() {
            return isOpen.value;
          }
        },
      );
      await openForm(this, reader, (note) => note.allowsAsync('edit folder'));
      assert.true(hasForm());

      isOpen.value = false;
      await atRest();
      assert.false(hasForm());
    },
  );

  test('@ability on a controller asks again on the visit after a failure', async function (assert) {
    const server = new Server();
    server.isDown = true;
    this.define(
      'note',
      class extends Ability {
        canEdit() {
          return server.ask();
        }
      },
    );
    const secret = <template>
      {{#if @controller.checks.canEdit}}<Form />{{/if}}
    </template>;
    await this.boot('/about', { as: 'admin', templates: { secret } });
    const Controller = this.owner.factoryFor('controller:secret').class;
    this.owner.unregister('controller:secret');
    this.owner.register(
      'controller:secret',
      class extends Controller {
        @ability('note') checks;
      },
    );

    await this.link('secret');
    await atRest();
    assert.true(server.requests > 0);
    assert.false(hasForm());

    await this.link('about');
    await atRest();
    server.isDown = false;
    await this.link('secret');
    await atRest();
    assert.true(hasForm());
  });
});
