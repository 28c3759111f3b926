export { RemoteAbility } from './remote/ability.ts';
export { AuthZenService } from './remote/authzen.ts';
export { PolicyService } from './remote/policy.ts';

export type { Answer, Question } from './remote/question.ts';
