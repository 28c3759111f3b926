export { default as Ability } from './classic/ability.ts';
export { computed } from './classic/computed.ts';
export { default as CanHelper } from './classic/helpers/can.ts';
export { default as CannotHelper } from './classic/helpers/cannot.ts';
export { CanMixin } from './classic/mixin.ts';
export { extendResolver } from './classic/resolver.ts';
export { default as CanService } from './services/can.ts';
