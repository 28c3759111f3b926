import { extendAbility } from './classic/bridge.ts';
import { NativeAbility } from './core/ability.ts';
import { fail } from './core/errors.ts';
import { DEV } from './ember/dev.ts';
import type { ExtendedAbility } from './classic/bridge.ts';

/** The rules about one kind of thing. Each check gets a new instance. */
export class Ability<Model = unknown> extends NativeAbility<Model> {
  /** Makes a classic (`EmberObject`) ability that has `user`, `session` and the hooks. */
  static extend(...definitions: object[]): ExtendedAbility {
    if (this !== Ability) {
      fail(
        DEV
          ? `${this.name}.extend() would lose the members of a native class. Write "class extends ${this.name}".`
          : 'extend() needs a classic class.',
      );
    }
    return extendAbility(definitions);
  }
}
