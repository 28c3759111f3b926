'use strict';

// The imports that mean something to us, as `follow` spells them, from either addon.

const ROOT = '(ember-can|ember-abilities(/classic)?)';
const any = (/** @type {string[]} */ ...patterns) =>
  new RegExp(`^(${patterns.join('|')})$`);

module.exports = {
  /** Known by their exports' names, and never read. */
  UNREAD:
    /^((ember-can|ember-abilities|ember-engines|ember-cli-htmlbars|ember-classic-decorator|rsvp)(\/|$)|@(ember|glimmer)\/)/,

  ABILITY: any(
    `${ROOT}(#Ability|/ability#default)`,
    `${ROOT}/remote#RemoteAbility`,
  ),
  NATIVE_ABILITY: any('ember-abilities(#Ability|/remote#RemoteAbility)'),
  REMOTE_ABILITY: any('ember-abilities/remote#RemoteAbility'),
  SERVICE: any(`${ROOT}(#CanService|/services/(can|abilities)#default)`),
  MIXIN: any(`${ROOT}#CanMixin`),
  CHECK_HELPER: any(
    `${ROOT}#(can|cannot|explain|canFilter|CanHelper|CannotHelper)`,
    `${ROOT}/helpers/(can|cannot|explain|can-filter)#default`,
  ),
  EXPLAIN_HELPER: any('ember-abilities(#explain|/helpers/explain#default)'),
  CHECK_MODIFIER: any(
    'ember-abilities(#disableUnless|/modifiers/disable-unless#default)',
  ),
  VISIT_HELPER: any(`${ROOT}(#canVisit|/helpers/can-visit#default)`),
  ABILITY_MACRO: any(`${ROOT}(/computed)?#(ability|computed(\\.ability)?)`),
  AUTHORIZE: any('ember-abilities#authorize'),
  GUARD_DECORATOR: /^ember-abilities#(authorize|access)$/,
  TEST_HELPER: any('ember-abilities/test-support#(allow|deny)'),

  /** What a module may hand on, to be known by another name. */
  ASKER: any(
    `${ROOT}(/(helpers/.+|modifiers/.+|computed|test-support))?#(?!Ability$|CanService$|extendResolver$).+`,
  ),

  INJECTION: any(
    '@ember/service#(service|inject)',
    'ember#default.inject.service',
  ),
  COMPUTED_MACRO: /^@ember\/object(\/computed#|#computed\.)(\w+)$/,
  INLINE_TEMPLATE: any(
    'ember-cli-htmlbars#hbs',
    '(ember-cli-)?htmlbars-inline-precompile#default',
    '@ember/template-compilation#precompileTemplate',
  ),
  /** Class decorators that add no member. */
  PLAIN_DECORATOR: any('ember-classic-decorator#default'),
};
