import { isThenable } from '../core/async.ts';
import { authorizerInTest } from './context.ts';
import type { Check } from '../core/check.ts';
import type {
  AbilityString,
  AnyString,
  ModelFor,
} from '../core/string-types.ts';
import type { Attributes } from '../core/types.ts';

/** Asserts at once, or for an async rule returns a promise, which the test waits for. */
type AbilityAssertion = <S extends AnyString>(
  string: AbilityString<S>,
  model?: ModelFor<S> | null,
  attributes?: Attributes,
) => Promise<void> | undefined;

declare global {
  interface Assert {
    /** Asserts that the check passes. A failure shows the reason. */
    can: AbilityAssertion;
    /** Asserts that the check fails. */
    cannot: AbilityAssertion;
  }
}

interface QUnitAssert {
  async(): () => void;
  pushResult(result: {
    result: boolean;
    actual: unknown;
    expected: unknown;
    message: string;
  }): void;
}

/** Adds `assert.can()` and `assert.cannot()`. Pass it `QUnit.assert`. */
export function setupAbilityAssertions(assert: QUnitAssert): void {
  Object.assign(assert, { can: assertion(true), cannot: assertion(false) });
}

function assertion(expected: boolean) {
  const name = expected ? 'can' : 'cannot';

  return function (
    this: QUnitAssert,
    string: string,
    model?: unknown,
    attributes?: Attributes,
  ): Promise<void> | undefined {
    const report = ({ allowed, reason }: Check): undefined => {
      const why = allowed
        ? 'it is allowed'
        : `it is denied${reason ? `: ${reason}` : ''}`;
      const message =
        allowed === expected
          ? `${name} ${string}`
          : `expected ${name} "${string}", but ${why}`;
      this.pushResult({
        result: allowed === expected,
        actual: allowed,
        expected,
        message,
      });
    };

    const authorizer = authorizerInTest(`assert.${name}`);
    const answer = authorizer.identity.whenKnown(() =>
      authorizer.ask(string, model, attributes).settle(),
    );
    if (!isThenable(answer)) return report(answer);

    // A rule that fails is neither a yes nor a no.
    const fail = (error: unknown) =>
      this.pushResult({
        result: false,
        actual: error,
        expected,
        message: `"${string}" failed: ${String(error)}`,
      });
    return Promise.resolve(answer).then(report, fail).finally(this.async());
  };
}
