import {
  Ability,
  CanService,
  type CurrentUser,
  ForbiddenError,
} from 'ember-abilities';

interface Org {
  id: string;
}

export class IssueAbility extends Ability<{ org: Org }> {
  get canClose() {
    // @ts-expect-error: a place goes in { in }
    this.hasRole('owner', this.model.org);
    // @ts-expect-error: a scope has no place
    this.hasScope('write', { in: this.model.org });

    return (
      this.hasPermission('issue:close', { in: this.model.org }) ||
      ['owner', 'admin'].some(this.hasRole, this) ||
      this.hasRole.call(this, 'owner')
    );
  }
}

export class WithPlaces extends CanService {
  grantsOf(user: CurrentUser, kind: 'roles' | 'permissions', place?: Org) {
    return place ? [place.id] : super.grantsOf(user, kind);
  }
}

export function examples(can: CanService) {
  can.permittedFields('edit post', null, ['title'], { user: null });
  // @ts-expect-error: neither a reason nor a denial
  new ForbiddenError(403);
  return new ForbiddenError('Nope');
}
