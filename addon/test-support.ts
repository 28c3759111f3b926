export { actAs } from './testing/act-as.ts';
export { setupAbilityAssertions } from './testing/assertions.ts';
export { allow, allowAll, deny, denyAll } from './testing/forced-answers.ts';
