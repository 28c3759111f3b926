export { Ability } from './ability.ts';
export { default as SignInAgain } from './components/sign-in-again.ts';
export { ForbiddenError } from './core/errors.ts';
export { default as canFilter } from './helpers/can-filter.ts';
export { default as canVisit } from './helpers/can-visit.ts';
export { default as can } from './helpers/can.ts';
export { default as cannot } from './helpers/cannot.ts';
export { default as explain } from './helpers/explain.ts';
export { default as disableUnless } from './modifiers/disable-unless.ts';
export { access, authorize } from './routing/index.ts';
export { default as CanService } from './services/can.ts';
export { withCurrentUser } from './session/with-current-user.ts';
export { ability } from './rendering/ability-decorator.ts';

export type { AbilityRegistry, CurrentUser, Decision } from './core/types.ts';
export type { LastDenial } from './routing/last-denial.ts';
export type { DecisionEvent } from './core/listeners.ts';
export type { AbilityChecks } from './rendering/ability-decorator.ts';
