export function audit(decision) {
  const { isEnforced, allowed, string, field, user, model, reason } = decision;
  if (!isEnforced) return;

  // Ids only: the records may hold what must not be in a log.
  const who = { userId: user?.id, modelId: model?.id };
  console.log(JSON.stringify({ string, field, allowed, reason, ...who }));
}
