// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a mixin's constructor must take `any[]`
type ResolverClass = new (...args: any[]) => object;

/** Lets the app's own `owner.lookup('ability:post')` find `app/abilities/post`. Checks do not need it. */
export function extendResolver<Base extends ResolverClass>(
  Resolver: Base,
): Base {
  return class extends Resolver {
    pluralizedTypes = {
      ...(this as { pluralizedTypes?: object }).pluralizedTypes,
      ability: 'abilities',
    };
  };
}
