import { NativeAbility } from '../core/ability.ts';
import { fail } from '../core/errors.ts';

/** The rules about one kind of thing. Each check gets a new instance. */
export class Ability<Model = unknown> extends NativeAbility<Model> {
  static extend(): never {
    fail(
      `${this.name}.extend() makes a classic ability, which needs Ember. To load it in Node, write "class extends ${this.name}".`,
    );
  }
}
