import { settled } from '@ember/test-helpers';
import { Box } from 'dummy/tests/helpers/app';
import { LoggingRoute, setupRouting, USERS } from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { Ability } from 'ember-abilities';

/** "pass gate" says what its `gate` attribute holds, or gives if that is a function. */
class GateAbility extends Ability {
  get canPass() {
    const { value } = this.gate;
    const answer = typeof value === 'function' ? value(this) : value;
    return answer || this.deny('Closed', this.details);
  }
}

export const through = (gate, options) => [
  'pass gate',
  { attributes: { gate }, ...options },
];

/** An application route that gives `protectRoutes` each of these lists of arguments. */
export const protecting = (...rules) =>
  class extends LoggingRoute {
    async beforeModel(transition) {
      await this.session.setup();
      for (const rule of rules) this.can.protectRoutes(transition, ...rule);
    }
  };

export function setupGuards(hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    this.define('gate', GateAbility);
    this.gate = new Box(false);
    this.turn = (value, gate = this.gate) => ((gate.value = value), settled());
    this.retry = () => (this.can.lastDenial.retry(), settled());

    let token = 0;
    this.refreshToken = (who) => {
      this.session.refreshToken(dataFor(USERS[who], { access_token: ++token }));
      return settled();
    };
    /** As the demo's switcher does: no sign-out between, and no move. */
    this.become = (who) => {
      this.session.handleAuthentication = () => {};
      return this.signIn(who);
    };
  });
}
