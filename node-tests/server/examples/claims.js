export function checksFor(authorizer, claims) {
  // A valid token may name nobody, as Supabase's anonymous key does.
  if (!claims?.sub) return authorizer.for(null);
  return authorizer.for({ id: claims.sub }, { claims });
}
