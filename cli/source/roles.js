'use strict';

// Whether an expression is the service, or an ability that some code holds.

const {
  Class,
  definitionsOf,
  destructuredFrom,
  readOf,
  returnsOf,
} = require('./classes');
const { ABILITY_MACRO, INJECTION, MIXIN, SERVICE } = require('./known');
const { Module } = require('./module');
const { bindingOf } = require('./scopes');
const { calledName, keyOf } = require('./syntax');
const { literalOf } = require('./texts');
const {
  expressionOf,
  followName,
  importName,
  isCall,
  sourcesOf,
} = require('./values');

/** @import { Path } from './path' */

/**
 * `'service'`, or `'ability:post'` for an `@ability('post')` property.
 *
 * @typedef {string | undefined} Role
 */

/**
 * @param {Path} path
 * @param {Set<string>} [injected] The properties that an initializer sets to the service.
 * @returns {Role}
 */
function roleOf(path, injected, depth = 0) {
  const value = expressionOf(path);
  if (!value?.node || ++depth > 10) return undefined;
  const next = (/** @type {Path} */ each) => roleOf(each, injected, depth);

  if (value.type === 'ThisExpression' || value.type === 'Super') {
    return Class.around(value)?.extends(SERVICE) ? 'service' : undefined;
  }
  if (value.type === 'Identifier') {
    const binding = bindingOf(value, value.node.name);
    if (!binding) return undefined;

    const type = binding.identifier.typeAnnotation?.typeAnnotation.typeName;
    const typeValue = type?.name && followName(value, type.name);
    if (typeValue && new Class(typeValue).extends(SERVICE)) return 'service';

    const taken = destructuredFrom(value);
    return taken
      ? roleOfRead(taken.object, taken.name, injected, depth)
      : agreed(sourcesOf(binding).map(next));
  }
  if (calledName(value.node) === 'lookup') {
    return serviceNamed(literalOf(value.get('arguments')[0]), 'service:');
  }

  const fn = isCall(value) && expressionOf(value.get('callee'));
  if (fn && fn.isFunction()) return agreed(returnsOf(fn).map(next));

  const read = readOf(value);
  return read && roleOfRead(read.object, read.name, injected, depth);
}

/**
 * @param {Path} object
 * @param {string | undefined} name
 * @param {Set<string> | undefined} injected
 * @param {number} depth
 * @returns {Role}
 */
function roleOfRead(object, name, injected, depth) {
  const self = expressionOf(object);
  if (!name || self?.type !== 'ThisExpression') return undefined;

  const owner = Class.around(self);
  const member = owner?.members.get(name);
  if (member && definitionsOf(member).length > 0) {
    return roleOfMember(member, injected, depth);
  }

  // A test's hook, or a constructor, sets it.
  const writes = writesTo(name, self).filter(
    (write) => Class.around(write) === owner,
  );
  if (writes.length > 0) {
    return agreed(writes.map((write) => roleOf(write, injected, depth)));
  }
  return injected?.has(name) ? 'service' : undefined;
}

/**
 * @param {Path} member
 * @param {Set<string>} [injected]
 * @returns {Role}
 */
function roleOfMember(member, injected, depth = 0) {
  if (member.node.kind === 'get') {
    return agreed(returnsOf(member).map((it) => roleOf(it, injected, depth)));
  }

  const roles = definitionsOf(member).map((definition) => {
    const [first] = isCall(definition) ? definition.get('arguments') : [];
    const macro = importName(
      isCall(definition) ? definition.get('callee') : definition,
    );
    if (INJECTION.test(macro)) {
      return serviceNamed(first ? literalOf(first) : keyOf(member.node));
    }
    if (ABILITY_MACRO.test(macro)) {
      const name = literalOf(first);
      return name && `ability:${name}`;
    }
    return roleOf(definition, injected, depth);
  });
  return roles.find(Boolean);
}

/**
 * Whether `this` has the `can` and `cannot` of `CanMixin`.
 *
 * @param {Path} path
 * @param {string} method
 */
function hasMixin(path, method) {
  const self = path.type === 'ThisExpression' && Class.around(path);
  return (
    /^can(not)?$/.test(method) &&
    self &&
    self.extends(MIXIN) &&
    !self.members.has(method)
  );
}

/** @type {WeakMap<Module, Path[]>} */
const assignments = new WeakMap();

/**
 * What a file assigns to `this[name]`.
 *
 * @param {string} name
 * @param {Path} place
 */
function writesTo(name, place) {
  const module = Module.of(place);
  const all = assignments.get(module) ?? [];
  if (!assignments.has(module)) {
    assignments.set(module, all);
    module.script?.program.traverse({
      AssignmentExpression(path) {
        if (path.node.left.object?.type === 'ThisExpression') all.push(path);
      },
    });
  }
  return all.filter(({ node }) => keyOf(node.left) === name);
}

/** @param {string | undefined} name */
function serviceNamed(name, prefix = '') {
  return name === `${prefix}can` || name === `${prefix}abilities`
    ? 'service'
    : undefined;
}

/** @param {Role[]} roles */
function agreed(roles) {
  return roles.every((role) => role === roles[0]) ? roles[0] : undefined;
}

module.exports = { hasMixin, roleOf, roleOfMember };
