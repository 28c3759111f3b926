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
  'async rule': ['publish post', openPost],
  'attribute over a rule': ['write post', null, { canWrite: true }],
};

/** Makes mistakes on a page, because tests do not run in a production build. */
@access('public')
export default class BadInputRoute extends Route {
  @service can;

  model() {
    return Object.entries(CHECKS).map(([name, check]) => {
      try {
        return { name, outcome: String(this.can.can(...check)) };
      } catch (error) {
        return { name, outcome: error.message };
      }
    });
  }
}
