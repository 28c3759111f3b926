'use strict';

// Which declaration a name refers to.

const { getBindingIdentifiers, isReferenced } = require('@babel/types');

/** @import { Path } from './path' */

const HOLDS_VAR = /^(Program|StaticBlock|TSModuleBlock)$/;
const BLOCK = /^(BlockStatement|For(In|Of)?Statement|SwitchStatement)$/;

/** A name that is declared. */
class Binding {
  /** @type {Path[]} */
  #reads = [];
  /** @type {Path[]} */
  #writes = [];
  #scope;

  /**
   * @param {Path} path What declares it, such as a declarator, an import's specifier or a parameter.
   * @param {any} identifier
   * @param {Scope} scope
   */
  constructor(path, identifier, scope) {
    this.path = path;
    this.identifier = identifier;
    this.#scope = scope;
  }

  /** The identifiers that read it. */
  get reads() {
    this.#scope.findUses();
    return this.#reads;
  }

  /** The assignments, loops and second declarations that set it again. */
  get writes() {
    this.#scope.findUses();
    return this.#writes;
  }
}

/** The names that one block, function or file declares. */
class Scope {
  /** @type {Map<string, Binding>} */
  bindings = new Map();
  #hasFoundUses = false;

  /** @param {Path} path */
  constructor(path) {
    this.path = path;
  }

  /** Fills in the reads and writes of its names. Few scopes are ever asked for those. */
  findUses() {
    if (this.#hasFoundUses) return;
    this.#hasFoundUses = true;

    /** @type {(path: Path, name: string) => Binding | undefined} */
    const own = (path, name) => {
      const binding = this.bindings.get(name);
      return binding && binding === bindingOf(path, name) ? binding : undefined;
    };
    /** @type {(path: Path, target: any) => void} */
    const write = (path, target) => {
      for (const [name, identifier] of identifiersIn(target)) {
        const binding = own(path, name);
        if (binding?.identifier !== identifier) binding?.writes.push(path);
      }
    };

    this.path.traverse({
      Identifier(path) {
        const { node, parentPath: parent } = path;
        const binding = own(path, node.name);
        if (!binding || binding.identifier === node) return;
        if (isReferenced(node, parent.node, parent.parentPath?.node))
          binding.reads.push(path);
      },
      'AssignmentExpression|ForXStatement': (path) =>
        write(path, path.node.left),
      UpdateExpression: (path) => write(path, path.node.argument),
      'VariableDeclarator|FunctionDeclaration|ClassDeclaration': (path) =>
        write(path, path.node.id),
    });
  }
}

/**
 * The scopes of each file, by their nodes.
 * @type {WeakMap<Path, Map<object, Scope>>}
 */
const files = new WeakMap();

/**
 * What a name means at a place.
 *
 * @param {Path} place
 * @param {string} name
 * @returns {Binding | undefined}
 */
function bindingOf(place, name) {
  const scopes = files.get(place.program) ?? findScopes(place.program);
  files.set(place.program, scopes);

  for (let path = place; path; path = path.parentPath) {
    const binding = scopes.get(path.node)?.bindings.get(name);
    if (binding) return binding;
    // A method's decorators do not see its parameters.
    if (path.listKey === 'decorators') path = path.parentPath;
  }
  return undefined;
}

/** @param {Path} program */
function findScopes(program) {
  /** @type {Map<object, Scope>} */
  const scopes = new Map();

  /** @type {(path: Path, pattern: any, holder: Path) => void} */
  const declare = (path, pattern, holder) => {
    for (const [name, identifier] of identifiersIn(pattern)) {
      const scope = scopes.get(holder.node) ?? new Scope(holder);
      scopes.set(holder.node, scope);
      if (!scope.bindings.has(name))
        scope.bindings.set(name, new Binding(path, identifier, scope));
    }
  };
  /** @type {(path: Path, isVar?: boolean) => Path} */
  const holderOf = ({ parentPath }, isVar) =>
    parentPath.find(
      (it) =>
        HOLDS_VAR.test(it.type) ||
        (isVar ? it.isFunction() : BLOCK.test(it.type)),
    ) ?? program;
  /** The name of an expression is seen only inside it. */
  const declareOwnName = (/** @type {Path} */ path) =>
    declare(
      path,
      path.node.id,
      path.type.endsWith('Expression') ? path : holderOf(path),
    );

  program.traverse({
    'ImportSpecifier|ImportDefaultSpecifier|ImportNamespaceSpecifier': (path) =>
      declare(path, path.node.local, program),
    VariableDeclarator: (path) =>
      declare(
        path,
        path.node.id,
        holderOf(path, path.parentPath.node.kind === 'var'),
      ),
    CatchClause: (path) => declare(path, path.node.param, path),
    Class: declareOwnName,
    Function(path) {
      for (const param of path.get('params')) declare(param, param.node, path);
      declareOwnName(path);
    },
  });
  return scopes;
}

/**
 * The names in a pattern, such as `a` or `{ a, b: [c] }`.
 *
 * @param {any} pattern
 */
function identifiersIn(pattern) {
  if (!pattern) return [];
  // TypeScript's `constructor(private a)`.
  return Object.entries(getBindingIdentifiers(pattern.parameter ?? pattern));
}

module.exports = { Binding, bindingOf };
