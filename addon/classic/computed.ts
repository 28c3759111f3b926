import { ability } from '../rendering/ability-decorator.ts';

/** `computed.ability('post')`, as early versions of ember-can spelt the macro. */
export const computed = /* @__PURE__ */ Object.assign(
  (...args: Parameters<typeof ability>) => ability(...args),
  { ability },
);
