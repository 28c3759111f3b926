import { testSeam } from '../ember/cell.ts';
import { Reporter } from '../core/reporter.ts';
import type { Check } from '../core/check.ts';
import type { Found } from '../core/finder.ts';
import type { Context, Decision } from '../core/types.ts';
import type { SessionIdentity } from '../session/identity.ts';
import type { BaseService } from './base-service.ts';
import type { Authorizer } from './authorizer.ts';
import type { Probe } from './probe.ts';

/** What a call into the app's own methods must hand on to the stock methods that they call. */
export interface Frame {
  authorizer: Authorizer;
  check?: Check;
  probe?: Probe;
}

/** A test's answer in place of a rule's, or `undefined` to let the rule run. */
export type Override = (
  check: Check,
  propertyName: string,
  found: Found | undefined,
) => boolean | undefined;

/** The state of one service, shared by the app and its engines. */
export class Shared implements Context {
  readonly service: BaseService;
  readonly identity: SessionIdentity;
  readonly reporter = new Reporter();
  readonly override = testSeam<Override>();
  frame: Frame | undefined;

  constructor(service: BaseService, identity: SessionIdentity) {
    this.service = service;
    this.identity = identity;
  }

  /** A no that came without the user says so: still pending, or what loading them threw. */
  explain(check: Check): Decision {
    const decision = check.toDecision();
    const { identity } = this;
    if (decision.allowed || decision.isPending || identity.user)
      return decision;

    return identity.isLoading
      ? { ...decision, isPending: true, reason: undefined }
      : { ...decision, error: decision.error ?? identity.failure?.error };
  }

  within<T>(frame: Frame | undefined, work: () => T): T {
    const outer = this.frame;
    this.frame = frame;
    try {
      return work();
    } finally {
      this.frame = outer;
    }
  }
}
