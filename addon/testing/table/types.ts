import type { Attributes } from '../../core/types.ts';

/** `depends` is for a route with a hook that may refuse, or with a guard about a model that the table lacks. */
export type Answer = 'yes' | 'no' | 'error' | 'depends';

export interface RuleRow {
  string: string;
  /** The model's name, or `null` if the ability was given no models. */
  model: string | null;
  /** The name of the attributes, if the string was given any. */
  attributes?: string;
  /** Set in a row about one name in the rule's list of fields. `*` stands for all fields. */
  field?: string;
  /** By the user's name. */
  answers: Record<string, Answer>;
}

export interface RouteRow {
  route: string;
  /** The name of the model that its guards were asked about, if any. */
  model: string | null;
  /** Outermost first, such as "signed in" and "edit post". */
  guards: string[];
  answers: Record<string, Answer>;
}

/** What each user may do, and where they may go. */
export interface AccessTable {
  users: string[];
  rules: RuleRow[];
  routes: RouteRow[];
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the test's users need not be whole `CurrentUser`s
type ModelMaker = (user: any, name: string) => unknown;

export interface AccessTableOptions {
  /** By name: a user, as for `actAs`, or a function that signs one in. A guest is always included. */
  users?: Record<string, object | (() => unknown)>;
  /** By ability and then by name: a model, a function that makes one for each user, or `null` for no model. */
  models?: Record<string, Record<string, ModelMaker | object | null>>;
  /** More strings to ask, such as those that only a `fallback` answers. */
  strings?: string[];
  /** By string or ability, and then by name: the attributes to ask with. */
  attributes?: Record<string, Record<string, Attributes>>;
}
