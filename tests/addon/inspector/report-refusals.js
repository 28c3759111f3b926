export function initialize(owner) {
  const errors = owner.lookup('service:errors');

  owner.lookup('service:can').onDecision((decision) => {
    if (!decision.isEnforced || decision.allowed) return;

    // Ids only: the records may hold what must not leave the app.
    errors.report(`Refused: ${decision.string}`, {
      reason: decision.reason,
      error: decision.error,
      userId: decision.user?.id,
      modelId: decision.model?.id,
    });
  });
}

export default { initialize };
