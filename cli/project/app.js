'use strict';

const path = require('node:path');
const { Class } = require('../source/classes');
const { isInside, isTemplate } = require('../source/files');
const {
  CHECK_HELPER,
  CHECK_MODIFIER,
  VISIT_HELPER,
} = require('../source/known');
const { Module } = require('../source/module');
const { armsOf, exportOf } = require('../source/values');
const { Ability } = require('./ability');
const { findRoutesOff } = require('./build-config');
const { Inflector } = require('./inflector');
const { Project } = require('./project');
const { Routes } = require('./routes');
const { abilitiesListedIn } = require('./server');
const { kindOfService } = require('./service');
const { Setup } = require('./setup');

/** @import { Value } from '../source/values' */
/** @import { Namespace } from './namespace' */
/** @import { Package } from './packages' */

/** What `#setups` has the servers' own abilities under. No file has this name. */
const SERVERS = '';

/** A project, and what its names mean. */
class App extends Project {
  inflector = new Inflector(this.root);
  /** The file that builds the addon with `routes: false`, if one does. */
  routesOffIn = findRoutesOff(this.root);
  /** @type {Map<Package, Routes>} */
  engineRoutes = new Map(
    [...this.engines.keys()].map((it) => [it, new Routes()]),
  );
  /**
   * By the file or folder that each holds for.
   * @type {Map<string, Setup>}
   */
  #setups = new Map();
  /** @type {WeakMap<object, Ability>} */
  #abilities = new WeakMap();
  /**
   * The abilities that have a class, or a mixin, in each file.
   * @type {Map<string, Set<Ability>>}
   */
  abilitiesByFile = new Map();

  /**
   * @param {string} root
   * @param {string[]} [servers]
   */
  constructor(root, servers) {
    super(root, servers);
    this.#setups.set(SERVERS, this.#readServers());
    for (const [file, { engine }] of this.sources) {
      if (this.serverFiles.has(file)) continue;
      if (isTemplate(file) || !Setup.mayBeIn(this.read(file).text)) continue;

      const [reach] = this.#reachesOf(file);
      const setup = this.#setups.get(reach) ?? new Setup();
      this.#setups.set(reach, setup);
      const module = this.load(file);
      module.attempt(() =>
        setup.read(
          module,
          this.inflector,
          engine && this.engineRoutes.get(engine),
        ),
      );
    }

    /** Every ability of the app and its engines. */
    this.abilities = this.#findAbilities();
    for (const ability of this.abilities) {
      for (const { file } of ability.layers.map(Module.of)) {
        const known = this.abilitiesByFile.get(file) ?? new Set();
        this.abilitiesByFile.set(file, known.add(ability));
      }
    }
  }

  /** A server may list abilities that the app does not have. Under any other name it has the app's. */
  #readServers() {
    const setup = new Setup();
    for (const file of this.serverFiles) {
      if (!this.read(file).text.includes('createAuthorizer')) continue;
      for (const [name, value] of abilitiesListedIn(this.load(file))) {
        if (this.host.resolve('ability', name).length === 0)
          setup.registered.set(name, [value]);
      }
    }
    return setup;
  }

  #findAbilities() {
    const files = [this.host, ...this.engines.values()].flatMap((namespace) =>
      namespace.abilityNames.flatMap((name) =>
        namespace.resolve('ability', name),
      ),
    );
    const registered = [...this.#setups.values()].flatMap((setup) =>
      [...setup.registered.values()].flat(),
    );
    return [...files.map((file) => this.defaultOf(file)), ...registered].map(
      (value) => this.abilityOf(value),
    );
  }

  /** @param {string} file */
  defaultOf(file) {
    return exportOf(this.load(file), 'default');
  }

  /** @param {Value | undefined} value */
  abilityOf(value) {
    const key = typeof value === 'object' ? value.node : {};
    const ability =
      this.#abilities.get(key) ??
      new Ability(
        value,
        [...this.#setups.values()].flatMap((it) => it.reopened),
      );
    this.#abilities.set(key, ability);
    return ability;
  }

  /** @param {string} file */
  viewFrom(file) {
    const setups = this.#reachesOf(file).flatMap(
      (it) => this.#setups.get(it) ?? [],
    );
    // An editor may ask about a file that is not on the disk yet.
    const pkg =
      this.sources.get(file) ??
      this.packages.all.findLast(({ root }) => isInside(root, file));
    return new View(this, setups, pkg?.engine, this.serverFiles.has(file));
  }

  /**
   * What a test sets up ends with its file, and what a test helper sets up holds for all tests.
   *
   * @param {string} file
   * @returns {string[]} Narrowest first.
   */
  #reachesOf(file) {
    if (this.serverFiles.has(file)) return [SERVERS];

    const tests = path.join(this.root, 'tests');
    if (!isInside(tests, file) || isInside(path.join(tests, 'dummy'), file)) {
      return [this.root];
    }
    return [...(/[-_.]test\.\w+$/.test(file) ? [file] : []), tests, this.root];
  }
}

/** What names mean in one file. */
class View {
  #setups;
  /** @type {Namespace[]} */
  #namespaces;

  /**
   * @param {App} app
   * @param {Setup[]} setups
   * @param {Package | undefined} engine
   * @param {boolean} isServer
   */
  constructor(app, setups, engine, isServer) {
    this.app = app;
    this.isServer = isServer;
    this.#setups = setups;
    this.#namespaces = [
      (engine && app.engines.get(engine)) || [],
      app.host,
    ].flat();
    this.engineRoutes = engine && app.engineRoutes.get(engine);
    this.routes = setups.filter((it) => it.hasRoutes).map((it) => it.routes);
    this.injected = new Set(setups.flatMap((setup) => [...setup.injected]));

    // A server does not use the app's service.
    const files = isServer
      ? []
      : this.#namespaces.flatMap((it) => it.serviceFiles);
    /** The names that the app's own subclass of the service defines. */
    this.serviceMembers = new Set(
      files.flatMap((file) => [
        ...new Class(app.defaultOf(file)).members.keys(),
      ]),
    );
    const kinds = files.map((file) => kindOfService(app.defaultOf(file)));
    const custom = files[kinds.indexOf('custom')];
    /** What may read a string in a way of its own, in place of the stock service. */
    this.customService = custom
      ? app.nameOf(custom)
      : setups.some((it) => it.hasStandIn)
        ? 'a service or helper that code registers'
        : undefined;
    /** Whether its `can` is the app's own, which may know how to wait. */
    this.isServiceWrapped = kinds.includes('wrapped');
  }

  /** Why an ability that is not found may exist all the same. */
  get doubtAboutNames() {
    const { isApp, inflector, packages, failures } = this.app;
    const [missing] = packages.missing;
    if (!isApp) return 'the app that installs this addon may have one';
    if (!inflector.hasRules) return 'ember-inflector was not found';
    if (missing) return `${missing}, which was not found, may have one`;
    if (failures.length > 0) return 'a folder was skipped';
    return this.#setups.some((setup) => setup.hasHiddenNames)
      ? 'code builds the names or plurals of abilities'
      : undefined;
  }

  /** @param {string} file */
  routeNameOf(file) {
    return this.#namespaces[0].routeNameOf(file);
  }

  get abilityNames() {
    return [
      ...this.#namespaces.flatMap((namespace) => namespace.abilityNames),
      ...this.#setups.flatMap((setup) => [...setup.registered.keys()]),
    ];
  }

  /**
   * The first of the names that is an ability, and each class that it may be.
   *
   * @param {string[]} names
   */
  findAbility(names) {
    for (const namespace of this.#namespaces) {
      for (const name of names) {
        const key = name.replaceAll('.', '/');
        const files = namespace.resolve('ability', key);
        const values = [
          ...files.map((file) => this.app.defaultOf(file)),
          ...this.#setups.flatMap(
            ({ registered }) =>
              registered.get(name) ?? registered.get(key) ?? [],
          ),
        ];
        const abilities = new Set(
          values.map((value) => this.app.abilityOf(value)),
        );
        if (abilities.size > 0)
          return { name, files, abilities: [...abilities] };
      }
    }
    return undefined;
  }

  /**
   * What a name means in a template that imports nothing.
   *
   * @param {'helper' | 'modifier'} type
   * @param {string} name
   * @returns {Value | undefined}
   */
  findInTemplate(type, name) {
    const [file] = this.#namespaces[0].resolve(type, name);
    return file
      ? this.app.defaultOf(file)
      : `ember-abilities/${type}s/${name}#default`;
  }
}

/**
 * What the first argument of a helper or a modifier names, if it is one of ours or a subclass that leaves it alone.
 *
 * @param {Value | undefined} helper
 */
function subjectOf(helper) {
  const is = (/** @type {RegExp} */ base) =>
    helper &&
    armsOf(helper).every((arm) => new Class(arm).isOnly(base, ['compute']));
  if (is(CHECK_HELPER) || is(CHECK_MODIFIER)) return 'string';
  return is(VISIT_HELPER) ? 'route' : undefined;
}

module.exports = { App, View, subjectOf };
