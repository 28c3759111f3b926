import { routes } from '../routing/index.ts';
import { defineCheckHelper } from '../rendering/define-helper.ts';
import type { VisitHelper } from '../rendering/helper-types.ts';

/** `(can-visit "posts.edit" post)`: whether the route's guards would let the user in. */
const canVisit = defineCheckHelper(
  'can-visit',
  (check, authorizer) =>
    routes().askVisit(
      authorizer,
      check.string,
      check.model as unknown[],
      check,
    ),
  (check) => check.allowed,
  (positional) => positional.slice(1),
) as VisitHelper;

export default canVisit;
