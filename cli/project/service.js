'use strict';

// Whether an app's own service reads strings as the stock one does.

const {
  Class,
  definitionsOf,
  membersOf,
  ownRead,
} = require('../source/classes');
const { SERVICE } = require('../source/known');
const { bindingOf } = require('../source/scopes');
const { keyOf } = require('../source/syntax');

/** @import { Path } from '../source/path' */
/** @import { Value } from '../source/values' */

/**
 * `wrapped` has its own `can` or `cannot`, which may change an answer but not what a string means.
 *
 * @param {Value | undefined} value
 * @returns {'stock' | 'wrapped' | 'custom'}
 */
function kindOfService(value) {
  const service = new Class(value);
  if (!service.isOnly(SERVICE, ['parse', 'valueFor', 'abilityFor']))
    return 'custom';

  const wrappers = service.layers
    .flatMap(membersOf)
    .filter(({ node }) => /^can(not)?$/.test(keyOf(node) ?? ''));
  if (wrappers.length === 0) return 'stock';
  return wrappers.every((it) => handsOn(it, 0, service)) ? 'wrapped' : 'custom';
}

/**
 * Whether a method gives one of its arguments to the stock methods, and decides nothing by it.
 *
 * @param {Path} member
 * @param {number} index
 * @param {Class} service
 * @returns {boolean}
 */
function handsOn(member, index, service, depth = 0) {
  const [fn, decorator] = definitionsOf(member);
  if (decorator || !fn?.isFunction() || depth > 5) return false;

  const param = fn.node.params[index];
  const binding = bindingOf(fn, (param?.argument ?? param)?.name);
  if (param && (!binding || binding.writes.length > 0)) return false;

  const uses = [...(binding?.reads ?? [])];
  fn.traverse({
    Identifier(it) {
      if (it.node.name === 'arguments') uses.push(it);
    },
  });

  const calls = uses
    .map((use) => callWith(use, service))
    // A call whose result is dropped is a log.
    .filter(
      (call) =>
        !call ||
        call.own ||
        call.path.parentPath.type !== 'ExpressionStatement',
    );
  return (
    calls.length > 0 &&
    calls.every((call) => {
      if (!call?.own) return false;
      const { name, member } = call.own;
      if (member) return handsOn(member, call.index, service, depth + 1);
      return name === 'parse'
        ? goesToValueFor(call.path, service)
        : /^(can|cannot|_super)$/.test(name) && call.index === 0;
    })
  );
}

/**
 * `const { propertyName, abilityName } = this.parse(…)`, with each used only as `valueFor` takes it.
 *
 * @param {Path} parse
 * @param {Class} service
 */
function goesToValueFor({ parentPath }, service) {
  return Boolean(
    parentPath.node.id?.properties?.every((/** @type {any} */ property) => {
      const binding = bindingOf(parentPath, property.value?.name);
      const index = ['propertyName', 'abilityName'].indexOf(
        keyOf(property) ?? '',
      );
      return (
        binding?.writes.length === 0 &&
        binding.reads
          .map((use) => callWith(use, service))
          .every(
            (call) => call?.own?.name === 'valueFor' && call.index === index,
          )
      );
    }),
  );
}

/**
 * The call that an expression is an argument of, spread or not.
 *
 * @param {Path} use
 * @param {Class} service
 */
function callWith(use, service) {
  const {
    key,
    listKey,
    parentPath: path,
  } = use.parentPath.type === 'SpreadElement' ? use.parentPath : use;
  if (listKey !== 'arguments') return undefined;
  return {
    path,
    index: Number(key),
    own: ownRead(path.get('callee'), service),
  };
}

module.exports = { kindOfService };
