import EmberObject from '@ember/object';
import { prefixWithCan } from '../core/strings.ts';
import { nameRule, readClassicRule } from './rule.ts';
import type { Attributes } from '../core/types.ts';

/**
 * The ability of ember-can: an `EmberObject` made by the container. It has no `user` or any other
 * new member, because apps have given those names meanings of their own.
 */
export default class ClassicAbility extends EmberObject {
  /** Turns the words of a string into a rule's name: `edit` → `canEdit`. */
  parseProperty(propertyName: string): string {
    return prefixWithCan(propertyName);
  }

  /** What the rule gives. A rule that the ability does not define gives `undefined`. */
  getAbility(
    propertyName: string,
    model?: unknown,
    attributes?: Attributes,
  ): unknown {
    const rule = nameRule(
      this,
      propertyName,
      attributes,
      ClassicAbility.prototype,
    );
    return readClassicRule(this, rule, model, attributes);
  }
}
