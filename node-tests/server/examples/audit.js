export function audit(decision) {
  const { isEnforced, allowed, string, fields, user, model, reason } = decision;
  if (!isEnforced) return;

  // Ids only: the records may hold what must not be in a log.
  const who = { userId: user?.id, modelId: model?.id };
  console.log(JSON.stringify({ string, fields, allowed, reason, ...who }));
}
