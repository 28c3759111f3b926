import { subject } from '@casl/ability';
import { service } from '@ember/service';
import { Ability } from 'ember-abilities';

export default class ArticleAbility extends Ability {
  @service casl;

  fallback(rule) {
    const action = rule[3].toLowerCase() + rule.slice(4);
    // With no article, CASL would say whether some article passes. An empty one fails conditions.
    const article = subject('Article', { ...this.model });
    return this.casl.rules.can(action, article, this.field);
  }
}
