import { RemoteAbility } from 'ember-abilities/remote';

/** The engine has no policy service: it uses the host's. */
export default class StockAbility extends RemoteAbility {
  canCount() {
    return this.ask('count');
  }

  canWriteOff() {
    return this.ask('write-off');
  }
}
