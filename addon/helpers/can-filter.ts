import { defineHelper } from '../templates/define-helper.ts';
import { LiveList } from '../templates/live-list.ts';
import type { FilterHelper } from '../templates/helper-types.ts';

/** `(can-filter "edit post" posts)`: the items that pass, in order. Named arguments are attributes. */
const canFilter = /* @__PURE__ */ defineHelper(
  'can-filter',
  (args, authorizer) => new LiveList(args, authorizer),
  (list) => list.allowed,
) as FilterHelper;

export default canFilter;
