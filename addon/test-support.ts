export { accessTable } from './testing/access-table.ts';
export { actAs } from './testing/act-as.ts';
export { setupAbilityAssertions } from './testing/assertions.ts';
export { allow, allowAll, deny, denyAll } from './testing/forced-answers.ts';

export type { AccessTable, AccessTableOptions } from './testing/table/types.ts';
