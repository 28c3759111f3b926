import { CanService } from 'ember-abilities';

export default class Can extends CanService {
  grantsOf(user, kind) {
    if (kind !== 'roles') return super.grantsOf(user, kind);

    // The records that have loaded, whether the relationship is sync or async.
    const roles = user.hasMany('roles').value() ?? [];
    return roles.map((role) => role.name);
  }
}
