import { aboutFields, Checks, enforced } from '../core/checks.ts';
import { fail } from '../core/errors.ts';
import { HOST } from '../core/keys.ts';
import { authorizeChanges } from './changes.ts';
import type {
  AbilityString,
  AnyString,
  ModelFor,
} from '../core/string-types.ts';
import type { Attributes } from '../core/types.ts';
import type { RequestContext } from './context.ts';

/** What `for()` gives: the checks of the `can` service, about one user. */
export class UserChecks extends Checks {
  #context: RequestContext;
  #hasChecked = false;

  /** @internal */
  constructor(context: RequestContext) {
    super();
    this.#context = context;
  }

  /** @internal Each method starts by reading this. */
  get [HOST](): RequestContext {
    this.#hasChecked = true;
    return this.#context;
  }

  /** Whether anything has been asked yet. Use it to catch a handler that forgets to. */
  get hasChecked(): boolean {
    return this.#hasChecked;
  }

  /** Like `authorize`, for each key of a write. The keys must be in the rule's `fieldsToX`. */
  authorizeChanges<S extends AnyString>(
    string: AbilityString<S>,
    model: ModelFor<S> | null | undefined,
    changes: object,
    attributes?: Attributes,
  ): Promise<void>;
  async authorizeChanges(
    string: string,
    model: unknown,
    ...rest: [changes?: unknown, attributes?: Attributes]
  ): Promise<void> {
    // A request with no body passes `undefined`, which is the request's fault and gets a 400.
    if (rest.length === 0) {
      fail(
        'authorizeChanges() needs the changes as its third argument, as in authorizeChanges("edit post", post, request.body). If there is no model, pass null for it.',
      );
    }
    const [changes, attributes] = rest;
    const question = enforced(aboutFields(this, string, model, attributes));
    await authorizeChanges(question, changes);
  }
}
