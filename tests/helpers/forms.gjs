import { find, settled } from '@ember/test-helpers';
import Component from '@glimmer/component';
import { Box } from 'dummy/tests/helpers/app';
import { pause } from 'dummy/tests/helpers/async';
import { routeWith } from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import {
  Ability,
  ability,
  authorize,
  can,
  cannot,
  canVisit,
  explain,
} from 'ember-abilities';

export const ADA = { id: 'ada', name: 'Ada' };
export const BOB = { id: 'bob', name: 'Bob' };

export const HELPERS = ['can', 'cannot', 'explain', '@ability', 'can-visit'];
export const GUARDS = ['a guard', 'a guard on the model'];
/** Everything that keeps an answer fresh. */
export const READERS = [...HELPERS, ...GUARDS];

/** For `test.each`, which then puts each name in the test's title. */
export const named = (names) =>
  Object.fromEntries(names.map((name) => [name, name]));

export const Form = <template><input aria-label="Text" /></template>;

function pageFor(reader, note) {
  const isAllowed = (decision) => decision.allowed;

  return {
    can: <template>
      {{#if (can "edit note" note.value)}}<Form />{{/if}}
    </template>,
    cannot: <template>
      {{#unless (cannot "edit note" note.value)}}<Form />{{/unless}}
    </template>,
    explain: <template>
      {{#if (isAllowed (explain "edit note" note.value))}}<Form />{{/if}}
    </template>,
    'can-visit': <template>
      {{#if (canVisit "doc" note.value)}}<Form />{{/if}}
    </template>,
    '@ability': class extends Component {
      note = note;
      @ability('note', 'note.value') checks;

      <template>{{#if this.checks.canEdit}}<Form />{{/if}}</template>
    },
  }[reader];
}

/**
 * Opens /secret, where `reader` shows a form while `rule` says yes to "edit note". The rule gets the
 * ability. Ada is signed in, unless `data` says otherwise. It gives the box that holds the model.
 */
export async function openForm(context, reader, rule, options = {}) {
  const {
    model = { id: 1 },
    data = dataFor(ADA),
    Base = Ability,
    routes,
    templates,
    ...rest
  } = options;
  const note = new Box(model);
  const guard = authorize('edit note');
  const onModel = authorize('edit note', { on: 'model' });
  const guards = { 'a guard': [guard], 'a guard on the model': [onModel] };

  context.define(
    'note',
    class extends Base {
      canEdit() {
        return rule(this);
      }
    },
  );
  await context.session.remember(data);
  await context.boot('/secret', {
    routes: {
      secret: class extends routeWith(...(guards[reader] ?? [])) {
        model() {
          super.model({});
          return note.value;
        }
      },
      doc: routeWith(onModel),
      ...routes,
    },
    templates: { secret: pageFor(reader, note) ?? Form, ...templates },
    ...rest,
  });
  await atRest();
  return note;
}

export const hasForm = () => find('input') !== null;

/** Types in the form. It gives a function that tells whether that text is still on the page. */
export function typeDraft() {
  const input = find('input');
  if (!input) throw new Error('There is no form to type in.');
  input.value = 'A draft';
  return () => find('input')?.value === 'A draft';
}

/** `settled()` alone can end between one request and the next that it sets off. */
export async function atRest() {
  await settled();
  await pause();
  await settled();
}

export const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/** A server that says `answer`, a task later, unless it `isDown`. */
export class Server {
  answer = true;
  isDown = false;
  requests = 0;

  ask = async () => {
    // A loop ends here, so that the test can fail.
    if (++this.requests > 200) return false;
    await (this.delay ?? nextTask());
    if (this.isDown) throw new Error('The network is down');
    return this.answer;
  };
}

export const logsAbout = (context, pattern) =>
  context.logged.filter((line) => pattern.test(line));
