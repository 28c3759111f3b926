import { Check } from '../core/check.ts';
import { Finder } from '../core/finder.ts';
import { DEV } from '../ember/dev.ts';
import { track } from '../ember/track.ts';
import { decide, running } from './decide.ts';
import { abilitiesIn } from './find-ability.ts';
import { detour, hasOverrides, within } from './overrides.ts';
import type Owner from '@ember/owner';
import type { Grants } from '../core/grant-sources.ts';
import type { Reporter } from '../core/reporter.ts';
import type { Attributes } from '../core/types.ts';
import type { SessionIdentity } from '../session/identity.ts';
import type { Force } from './decide.ts';
import type { Triggers } from './triggers.ts';
import type { Listeners } from './listeners.ts';
import type { Entry, Methods, Overridable } from './overrides.ts';

/** What the rest of the addon reads of the app's `can` service. */
export interface AppService extends Methods {
  loginRoute: string;
  homeRoute: string;
  forbiddenRoute: string | undefined;
}

/** In development, for the inspector: the check that each helper and `@ability` rule is showing. */
export interface Page {
  checks: Map<object, Check>;
  /** Called in the middle of a render, so it must not change tracked state. */
  onChange: Set<() => void>;
  /** The latest checks of guards, which on a first load run before the inspector has rendered. */
  enforced?: Check[];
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
export class Authorizer implements Overridable {
  declare readonly service: AppService;
  declare readonly stock: Methods;
  declare readonly identity: SessionIdentity;
  declare readonly grants: Grants;
  declare readonly reporter: Reporter;
  declare readonly listeners: Listeners;
  declare readonly triggers: Triggers;
  declare readonly force: { value: Force | undefined };
  declare readonly page: Page | undefined;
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
    check.root ??= (check.parent ?? running)?.root;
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

function keepIfEnforced(page: Page | undefined, check: Check): void {
  if (page && check.isEnforced)
    page.enforced = [...(page.enforced ?? []), check].slice(-20);
}

function noteCaller(check: Check): void {
  const caller = check.parent ?? running;
  caller?.trace?.checks.push(check);

  const hasUser = ({ attributes }: Check) =>
    Object.hasOwn(attributes ?? {}, 'user');
  if (caller && !caller.isLenient && hasUser(caller) && !hasUser(check)) {
    check.context.reporter.log(
      'warn',
      `"${caller.string}" is about its user attribute, but its rule asks the service "${check.string}" about the signed-in user. Use this.allows() or this.allowsAsync().`,
    );
  }
}
