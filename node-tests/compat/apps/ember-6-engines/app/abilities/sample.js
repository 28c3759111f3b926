import { RemoteAbility } from 'ember-abilities/remote';

/** Asks whatever its model says, for compat/checks/own-answers.mjs. */
export default class SampleAbility extends RemoteAbility {
  canAsk({ action, type, id, properties }) {
    return this.ask(action, { type, id, properties });
  }
}
