export { createAuthorizer } from './server/authorizer.ts';

export type {
  AuthorizerOptions,
  ServerAuthorizer,
} from './server/authorizer.ts';
export type { UserChecks } from './server/user-checks.ts';
