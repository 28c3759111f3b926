import { CanService } from 'ember-abilities';

// The user comes from the server as {
//   memberships: [
//     { orgId: 'acme', roles: ['owner'], permissions: ['*'] },
//     { orgId: 'globex', projectId: '7', permissions: ['project:read'] },
//   ],
// }
export default class Can extends CanService {
  grantsOf(user, kind, place) {
    if (!place?.orgId) return [];

    return user.memberships
      .filter(({ orgId }) => orgId === place.orgId)
      .filter(({ projectId }) => !projectId || projectId === place.projectId)
      .flatMap((membership) => membership[kind] ?? []);
  }
}
