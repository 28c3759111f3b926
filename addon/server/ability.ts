import { NativeAbility } from '../core/ability.ts';
import { fail } from '../core/errors.ts';
import { assertPlace } from './input.ts';

/** The rules about one kind of thing. Each check gets a new instance. */
export class Ability<Model = unknown> extends NativeAbility<Model> {
  static extend(): never {
    fail(
      `${this.name}.extend() makes a classic ability, which needs Ember. To load it in Node, write "class extends ${this.name}".`,
    );
  }

  override hasRole(name: string, where?: unknown): boolean {
    assertPlace(where, name);
    return super.hasRole(name, where as { in: unknown });
  }

  override hasPermission(name: string, where?: unknown): boolean {
    assertPlace(where, name);
    return super.hasPermission(name, where as { in: unknown });
  }

  override hasScope(name: string, where?: unknown): boolean {
    assertPlace(where, name);
    // @ts-expect-error: the types hide this argument, but the base class must see `{ in }` to refuse it.
    return super.hasScope(name, where);
  }
}
