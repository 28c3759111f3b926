/* eslint-disable @typescript-eslint/no-redundant-type-constituents -- the registry is empty until an app fills it */

import type { STOP_WORDS } from './strings.ts';
import type { AbilityRegistry } from './types.ts';

// The compiler's twin of strings.ts. A string is parsed, not looked up in a union of every
// spelling, so the cost of checking one does not grow with the registry.

type Name = keyof AbilityRegistry & string;
type StopWord = (typeof STOP_WORDS)[number];

type Split<
  S extends string,
  Separator extends string,
  Found extends string[] = [],
> = S extends `${infer Head}${Separator}${infer Tail}`
  ? Split<Tail, Separator, Head extends '' ? Found : [...Found, Head]>
  : S extends ''
    ? Found
    : [...Found, S];

type Replace<
  S extends string,
  From extends string,
  To extends string,
> = S extends `${infer Head}${From}${infer Tail}`
  ? `${Head}${To}${Replace<Tail, From, To>}`
  : S;

type Words<S extends string> = Split<
  Replace<Replace<Replace<S, '\n', ' '>, '\r', ' '>, '\t', ' '>,
  ' '
>;

type Pascal<Parts> = Parts extends [infer Head extends string, ...infer Rest]
  ? `${Capitalize<Head>}${Pascal<Rest>}`
  : '';

type Join<Parts> = Parts extends [infer Head extends string, ...infer Rest]
  ? `${Head}-${Join<Rest>}`
  : '';

/** `hostSet` → `host-set`, with `Gap` between the words. */
type Lower<
  S extends string,
  Gap extends string,
  Done extends string = '',
> = S extends `${infer Head}${infer Tail}`
  ? Lower<
      Tail,
      Gap,
      Head extends Lowercase<Head>
        ? `${Done}${Head}`
        : `${Done}${Done extends '' | `${string}${'/' | '-'}` ? '' : Gap}${Lowercase<Head>}`
    >
  : Done;

type Singulars<Word> =
  | (Word extends `${infer Stem}s` ? Stem : never)
  | (Word extends `${infer Stem}es` ? Stem : never)
  | (Word extends `${infer Stem}ies` ? `${Stem}y` : never);

type Registered<Word> = Word extends Name ? Word : Singulars<Word> & Name;

type NameIn<S extends string> =
  Words<S> extends [...string[], infer Last extends string]
    ? Registered<Replace<Lower<Last, '-'>, '_', '-'>>
    : never;

type RuleWords<S extends string> =
  Words<S> extends [...infer Rest, string]
    ? Rest extends [...infer Head, infer Last extends string]
      ? Lowercase<Last> extends StopWord
        ? Head
        : Rest
      : []
    : [];

type AsRule<Text extends string> = Text extends `Can${infer Rest}`
  ? `can${Text}` | (Rest extends Capitalize<Rest> ? `can${Rest}` : never)
  : `can${Text}`;

type RuleIn<S extends string> = AsRule<
  Pascal<Split<Replace<Replace<Join<RuleWords<S>>, '_', '-'>, '.', '-'>, '-'>>
>;

/** The `canX` members of an ability. */
export type RuleOf<
  Ability,
  Key = keyof Ability,
> = Key extends `can${infer Rest}`
  ? Rest extends ''
    ? never
    : Rest extends Capitalize<Rest>
      ? Key
      : never
  : never;

type StringsOf<N> = N extends Name
  ? RuleOf<AbilityRegistry[N]> extends infer Rule
    ? Rule extends `can${infer Rest}`
      ? `${Lower<Rest, Rest extends `${string}${Capitalize<StopWord>}` ? '-' : ' '>} ${N}`
      : never
    : never
  : never;

type AnswersAnyRule = { fallback: object } | { unknownProperty: object };

/** Any string. The union is there for editors to complete from. */
export type AnyString = StringsOf<Name> | (string & {});

/** `S` if it may be a valid check, else the strings that its ability does answer. */
export type AbilityString<S extends string> = S extends unknown
  ? Record<never, never> extends Record<S, true>
    ? S
    : [NameIn<S>] extends [never]
      ? S
      : AbilityRegistry[NameIn<S>] extends AnswersAnyRule
        ? S
        : [RuleIn<S> & RuleOf<AbilityRegistry[NameIn<S>]>] extends [never]
          ? StringsOf<NameIn<S>>
          : S
  : never;

type ModelOf<N> = [N] extends [never]
  ? unknown
  : 'model' extends keyof AbilityRegistry[N & Name]
    ? AbilityRegistry[N & Name]['model']
    : unknown;

/** The model that the ability named in `S` takes; for a union, one that suits them all. */
export type ModelFor<S extends string> = (
  S extends unknown ? (model: ModelOf<NameIn<S>>) => void : never
) extends (model: infer Model) => void
  ? Model
  : never;
