import Route from '@ember/routing/route';
import { service } from '@ember/service';
import { access } from 'ember-abilities';

const openPost = { blog: { isOpen: true } };

const CHECKS = {
  'unknown ability': ['edit spaceship'],
  'unknown rule': ['edti post'],
  'unknown rule again': ['edti post'],
  'not a string': [42],
  empty: [''],
  'one word': ['post'],
  'too long': [`${'very '.repeat(200)}long post`],
  'a rule that throws': ['edit post'],
  'async rule': ['publish post', openPost],
  'attribute over a rule': ['write post', null, { canWrite: true }],
};

/** Makes mistakes on a page, because tests do not run in a production build. */
@access('public')
export default class BadInputRoute extends Route {
  @service can;

  // A public route does not wait for the user.
  beforeModel() {
    return this.can.ready();
  }

  model() {
    const stop = this.can.onDecision(({ string, allowed, decidedBy }) => {
      console.log(`Decided: ${string}, ${allowed}, ${decidedBy}`);
      stop();
    });
    this.can.can('write post');

    return Object.entries(CHECKS).map(([name, check]) => {
      const [string] = check;
      const isPlain = check.length === 1;
      try {
        const outcome = String(this.can.can(...check));
        return { name, string, isPlain, outcome };
      } catch (error) {
        return { name, string, isPlain, outcome: error.message };
      }
    });
  }
}
