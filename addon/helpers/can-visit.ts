import { askVisit } from '../routing/can-visit.ts';
import { defineHelper } from '../templates/define-helper.ts';
import type { VisitHelper } from '../templates/helper-types.ts';

/** `(can-visit "posts.edit" post)`: whether the route's decorators would let the user in. */
const canVisit = defineHelper(
  'can-visit',
  (authorizer, routeName, args) =>
    askVisit(authorizer, routeName, args.positional.slice(1)),
  (check) => check.allowed,
) as VisitHelper;

export default canVisit;
