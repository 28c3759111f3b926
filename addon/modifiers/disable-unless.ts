import { capabilities, setModifierManager } from '@ember/modifier';
import { authorizerIn } from '../checks/lookup.ts';
import { liveAnswers } from '../rendering/define-helper.ts';
import { disable } from '../rendering/disable.ts';
import type Owner from '@ember/owner';
import type { LiveAnswer } from '../live/answer.ts';
import type { Arguments } from '../rendering/define-helper.ts';
import type { CheckModifier } from '../rendering/helper-types.ts';

interface State {
  answer: LiveAnswer;
  element?: Element;
  /** Set while the element is disabled. */
  enable?: () => void;
}

function update(state: State): void {
  let decision;
  try {
    decision = state.answer.check.explain();
  } finally {
    // If the check throws, as a typo does in development, the element must be disabled too.
    // The new denial comes first, so that a control is not unlocked in between.
    const { enable } = state;
    state.enable = decision?.allowed
      ? undefined
      : disable(state.element!, decision?.reason);
    enable?.();
  }
}

/** `{{disable-unless "edit post" post}}`: disables a control or a link, and says why, until the check passes. */
const disableUnless = /* @__PURE__ */ setModifierManager((owner: Owner) => {
  const answerTo = liveAnswers((check, authorizer) => authorizer.answer(check));

  return {
    capabilities: capabilities('3.22'),
    createModifier: (_: object, args: unknown): State => ({
      answer: answerTo(args as Arguments, authorizerIn(owner)),
    }),
    installModifier(state: State, element: Element) {
      state.element = element;
      update(state);
    },
    updateModifier: update,
    destroyModifier(state: State) {
      state.enable?.();
      state.answer.abandon();
    },
  };
}, {}) as unknown as CheckModifier;

export default disableUnless;
