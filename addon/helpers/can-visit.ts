import { askVisit } from '../routing/can-visit.ts';
import { defineHelper } from '../templates/define-helper.ts';
import type { VisitHelper } from '../templates/helper-types.ts';

/** `(can-visit "posts.edit" post)`: whether the route's decorators would let the user in. */
const canVisit = defineHelper({
  name: 'can-visit',
  modelIn: (positional) => positional.slice(1),
  answer: ({ string, model }, authorizer) =>
    askVisit(authorizer, string, model as unknown[]),
  present: (check) => check.allowed,
}) as VisitHelper;

export default canVisit;
