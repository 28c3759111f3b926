// A user is { id, memberships: [{ clinicId: 'north', roles: ['nurse'] }] }.
export function grantsOf(user, kind, place) {
  const isHere = ({ clinicId }) => clinicId === place?.clinicId;
  return user.memberships.find(isHere)?.[kind] ?? [];
}
