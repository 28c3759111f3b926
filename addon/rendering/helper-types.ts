import type Helper from '@ember/component/helper';
import type { ModifierLike } from '@glint/template';
import type {
  AbilityString,
  AnyString,
  ModelFor,
} from '../core/string-types.ts';
import type { Attributes } from '../core/types.ts';

// The helpers are not classes, but Glint reads a generic signature best from one.

export interface CheckSignature<S extends string, Result> {
  Args: {
    Positional: [
      string: AbilityString<S> | null | undefined,
      model?: ModelFor<S> | null,
    ];
    Named: Attributes;
  };
  Return: Result;
}

export type CheckHelper<Result> = abstract new <
  S extends AnyString,
>() => Helper<CheckSignature<S, Result>>;

/** In an app without Glint, the import finds nothing and this is `any`. */
export type CheckModifier = abstract new <
  S extends AnyString,
>() => InstanceType<
  ModifierLike<{ Element: Element; Args: CheckSignature<S, void>['Args'] }>
>;

export type VisitHelper = abstract new () => Helper<{
  Args: {
    Positional: [routeName: string | null | undefined, ...models: unknown[]];
  };
  Return: boolean;
}>;

export type FilterHelper = abstract new <
  S extends AnyString,
  Model extends ModelFor<S>,
>() => Helper<{
  Args: {
    Positional: [
      string: AbilityString<S> | null | undefined,
      models: Iterable<Model> | null | undefined,
    ];
    Named: Attributes;
  };
  Return: Model[];
}>;
