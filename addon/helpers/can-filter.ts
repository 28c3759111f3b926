import { defineHelper } from '../rendering/define-helper.ts';
import { LiveList } from '../rendering/live-list.ts';
import type { FilterHelper } from '../rendering/helper-types.ts';

/** `(can-filter "edit post" posts)`: the items that pass, in order. Named arguments are attributes. */
const canFilter = /* @__PURE__ */ defineHelper(
  'can-filter',
  (args, authorizer) => new LiveList(args, authorizer),
  (list) => list.allowed,
) as FilterHelper;

export default canFilter;
