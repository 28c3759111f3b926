// A user is { id, memberships: [{ clinicId: 'north', roles: ['nurse'] }] }.
export function grantsOf(user, kind, place) {
  if (place?.clinicId == null) return [];

  return user.memberships
    .filter(({ clinicId }) => String(clinicId) === String(place.clinicId))
    .flatMap((membership) => membership[kind] ?? []);
}
