'use strict';

// What an app's code sets up at run time that changes what a string means.

const { Class } = require('../source/classes');
const { ABILITY } = require('../source/known');
const { calledName, keyOf } = require('../source/syntax');
const { literalOf, textsOf } = require('../source/texts');
const { expressionOf, follow, importName } = require('../source/values');
const { Routes } = require('./routes');

/** @import { Path } from '../source/path' */
/** @import { Module } from '../source/module' */
/** @import { Value } from '../source/values' */
/** @import { Inflector } from './inflector' */

const MAY_REGISTER =
  /['"`](abilit(y|ie):|service:(can|abilities)['"`]|helper:can)/;
const MAY_NAME_ABILITIES =
  /resolveAbility|engineResolverFor|['"]\.\/abilities\/[^'"]+['"]\s*:/;
const MAY_INFLECT = /\.(irregular|uncountable|singular)\(/;
const MAY_MAP = /this\.(route|mount)\(|buildRoutes|Router\.map\(/;

/** What holds for the whole app, for its tests, or for one test file. */
class Setup {
  /** @type {Map<string, Value[]>} */
  registered = new Map();
  /**
   * The properties that `inject()` sets to the service.
   * @type {Set<string>}
   */
  injected = new Set();
  /**
   * Classes that `reopen()` gives members from afar, with what it gives them.
   * @type {{ target: Value, added: Class }[]}
   */
  reopened = [];
  routes = new Routes();
  hasRoutes = false;
  /** Whether there may be abilities, or singulars, that the source does not spell out. */
  hasHiddenNames = false;
  /** Whether `register()` replaces the service or a helper. */
  hasStandIn = false;

  /**
   * Far cheaper than parsing, and true of few files.
   *
   * @param {string} text
   */
  static mayBeIn(text) {
    return (
      (/\b(register|inject)\(/.test(text) && MAY_REGISTER.test(text)) ||
      text.includes('.reopen(') ||
      [MAY_NAME_ABILITIES, MAY_INFLECT, MAY_MAP].some((it) => it.test(text))
    );
  }

  /**
   * @param {Module} module
   * @param {Inflector} inflector
   * @param {Routes} [engineRoutes] Of the engine that the module belongs to.
   */
  read(module, inflector, engineRoutes) {
    const { script, text } = module;
    const isHiding = [MAY_REGISTER, MAY_INFLECT].some((it) => it.test(text));
    if (MAY_NAME_ABILITIES.test(text) || (module.problem && isHiding)) {
      this.hasHiddenNames = true;
    }

    script?.program.traverse({
      CallExpression: (call) => {
        const args = call.get('arguments');
        const method = keyOf(call.node.callee) ?? '';

        if (calledName(call.node) === 'register') this.#register(args);
        else if (method === 'inject') this.#inject(args);
        else if (method === 'reopen') this.#reopen(call);
        else if (method === 'map' && isRouter(call.get('callee.object'))) {
          this.hasRoutes = true;
          this.routes.add(args[0]);
        } else if (
          importName(call.get('callee')) === 'ember-engines/routes#default'
        ) {
          engineRoutes?.add(args[0]);
        } else if (MAY_INFLECT.test(`.${method}(`) && /inflector/i.test(text)) {
          if (!inflect(inflector, method, args)) this.hasHiddenNames = true;
        }
      },
    });
  }

  /** @param {Path[]} args */
  #register([key, factory]) {
    for (const { parts } of key && factory ? textsOf(key) : []) {
      const [, name] = /^abilit(?:y|ie):(.*)/.exec(parts[0]) ?? [];
      if (name === undefined) {
        this.hasStandIn ||= /^(service:(can|abilities)|helper:can(not)?)$/.test(
          parts[0],
        );
      } else if (parts.length > 1) {
        this.hasHiddenNames = true;
      } else {
        this.registered.set(name, [
          ...(this.registered.get(name) ?? []),
          follow(factory),
        ]);
      }
    }
  }

  /** @param {Path[]} args */
  #inject([, property, service]) {
    const name = literalOf(property);
    if (name && /^service:(can|abilities)$/.test(literalOf(service) ?? '')) {
      this.injected.add(name);
    }
  }

  /** @param {Path} call */
  #reopen(call) {
    const target = follow(call.get('callee.object'));
    if (!new Class(target).extends(ABILITY)) return;
    for (const argument of call.get('arguments')) {
      this.reopened.push({ target, added: new Class(follow(argument)) });
    }
  }
}

/** @param {Path} path */
function isRouter(path) {
  return (
    /Router$/.test(path.node.name ?? keyOf(path.node) ?? '') ||
    new Class(follow(path)).extends(
      /^@(ember\/routing|embroider)\/router#default$/,
    )
  );
}

/**
 * False if the rule is not written out.
 *
 * @param {Inflector} inflector
 * @param {string} method
 * @param {Path[]} args
 */
function inflect(inflector, method, args) {
  const [first, second] = args.map(literalOf);
  const { pattern, flags } = expressionOf(args[0])?.node ?? {};

  if (method === 'uncountable' && first) inflector.uncountable(first);
  else if (method === 'irregular' && first && second) {
    inflector.irregular(first, second);
  } else if (method === 'singular' && pattern && second !== undefined) {
    inflector.singular(new RegExp(pattern, flags), second);
  } else return false;
  return true;
}

module.exports = { Setup };
