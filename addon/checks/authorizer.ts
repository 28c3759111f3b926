import { attempt, ignore } from '../core/async.ts';
import { Check } from '../core/check.ts';
import { ForbiddenError } from '../core/errors.ts';
import { Finder } from '../core/finder.ts';
import { DEV } from '../ember/dev.ts';
import { track } from '../ember/track.ts';
import { decide, running } from './decide.ts';
import { keepIfEnforced, noteCaller, observer } from './development.ts';
import { abilitiesIn } from './find-ability.ts';
import { callInto, detour, hasOverrides, within } from './overrides.ts';
import { isLive } from './reader.ts';
import { hasLostContext } from './subjects.ts';
import type Owner from '@ember/owner';
import type { MaybePromise } from '../core/async.ts';
import type { Host, Settle } from '../core/checks.ts';
import type { Grants } from '../core/grant-sources.ts';
import type { Listeners } from '../core/listeners.ts';
import type { Reporter } from '../core/reporter.ts';
import type { Attributes } from '../core/types.ts';
import type { SessionIdentity } from '../session/identity.ts';
import type { Force } from './decide.ts';
import type { Page } from './development.ts';
import type { Triggers } from './triggers.ts';
import type { Entry, Methods, Overridable } from './overrides.ts';

/** What the rest of the addon reads of the app's `can` service. */
export interface AppService extends Methods {
  loginRoute: string;
  homeRoute: string;
  forbiddenRoute: string | undefined;
}

/** What the authorizers of an app and of its engines have in common. */
type Parts = Pick<
  Authorizer,
  | 'service'
  | 'stock'
  | 'identity'
  | 'grants'
  | 'reporter'
  | 'listeners'
  | 'triggers'
  | 'force'
  | 'page'
>;

/** Where every check starts, in one app or engine. */
export class Authorizer implements Overridable, Host {
  declare readonly service: AppService;
  declare readonly stock: Methods;
  declare readonly identity: SessionIdentity;
  declare readonly grants: Grants;
  declare readonly reporter: Reporter;
  declare readonly listeners: Listeners;
  declare readonly triggers: Triggers;
  declare readonly force: { value: Force | undefined };
  declare readonly page: Page | undefined;
  readonly observer = DEV ? observer : undefined;
  readonly owner: Owner;
  readonly finder: Finder;
  readonly methods: Methods;

  constructor(owner: Owner, parts: Parts, methods: Methods = parts.service) {
    Object.assign(this, parts);
    this.owner = owner;
    this.finder = new Finder(abilitiesIn(owner));
    this.methods = methods;
  }

  /** The same path, as seen from an engine or through a stub. */
  fork(owner: Owner, stub = this.methods): Authorizer {
    return new Authorizer(owner, this, stub);
  }

  ask(string: string, model?: unknown, attributes?: Attributes): Check {
    return this.answer(new Check(this, string, model, attributes));
  }

  answer(check: Check, entry: Entry = 'can'): Check {
    const { parent } = check;
    check.reader ??= running?.reader;
    // A live answer is asked again when the user changes, so all of it can be about the user that it began with.
    if (parent?.askedBy?.user && isLive(check)) check.askedBy = parent.askedBy;
    if (DEV) noteCaller(check);
    if (DEV) keepIfEnforced(this.page, check);

    try {
      return this.listeners.areListening
        ? this.#observe(check, entry)
        : this.#decide(check, entry);
    } catch (error) {
      if (DEV) keepIfEnforced(this.page, check.copy({ error }));
      throw error;
    } finally {
      // Tracked, so that `refresh()` reaches a rule that does not read the user.
      if (!check.askedBy) track(this.identity, 'refreshes');
    }
  }

  answerNow(check: Check): boolean {
    return (
      callInto(this.service)?.replay?.(check).allowed ??
      this.answer(check, 'stock').now()
    );
  }

  whenReady<T>(work: (settle: Settle) => MaybePromise<T>): MaybePromise<T> {
    const caller = running;
    let asked: Check[];
    const start = () => {
      const checks: Check[] = (asked = []);
      return work((check) => {
        if (caller?.reader) check.reader = caller.reader;
        // The checks of a list share a reader, so one of them will do.
        if (!check.reader || check.reader !== checks.at(-1)?.reader)
          checks.push(check);
        return this.answer(check).settle();
      });
    };
    return caller
      ? this.whenKnownTo(caller, start)
      : this.identity.whenKnown(start, false, () => asked.some(hasLostContext));
  }

  /** Nothing is tracked after a wait, so for a live answer the work starts now. That is asked again whenever the user changes. */
  whenKnownTo<T>(caller: Check, work: () => MaybePromise<T>): MaybePromise<T> {
    const { identity } = caller.context as Authorizer;
    if (isLive(caller)) {
      if (caller.asker.user) return work();
      if (identity.hasOwnReady) void attempt<unknown>(work, ignore);
    }
    return identity.whenKnown(work);
  }

  abilityFor(check: Check): object {
    const { service } = this;
    return this.run(() => {
      const { abilityName, propertyName } = service.parse(check.string);
      Object.assign(check, { ability: abilityName, propertyName });
      return service.abilityFor(abilityName, check.model, check.attributes);
    });
  }

  errorFor(denial: Check): ForbiddenError {
    return new ForbiddenError(denial);
  }

  /** Calls methods of the service so that they look for abilities where this authorizer does. */
  run<T>(work: () => T): T {
    return within(this, work);
  }

  #observe(check: Check, entry: Entry): Check {
    return this.listeners.observe(check, () => this.#decide(check, entry));
  }

  #decide(check: Check, entry: Entry): Check {
    return hasOverrides(this)
      ? detour(this, check, entry)
      : decide(this, check);
  }
}
