'use strict';

/** What one resolver sees: the modules of the app, or of an engine, merged with its addons'. */
class Namespace {
  /**
   * The files that may be each module, such as `abilities/post`. There are several only if addons
   * compete for it, which their order decides.
   * @type {Map<string, string[]>}
   */
  modules = new Map();
  /** @type {Set<string>} */
  #own = new Set();
  #pods;

  /** @param {string} pods The folder of `podModulePrefix` with its "/", or nothing. */
  constructor(pods = '') {
    this.#pods = pods;
  }

  /**
   * @param {string} name
   * @param {string} file
   * @param {boolean} isOwn The app's own files come first, and replace those of addons.
   */
  add(name, file, isOwn) {
    if (this.#own.has(name)) return;
    if (isOwn) this.#own.add(name);
    this.modules.set(name, [...(this.modules.get(name) ?? []), file]);
  }

  /**
   * @param {'ability' | 'helper' | 'modifier' | 'service'} type
   * @param {string} name
   */
  resolve(type, name) {
    const folder = type === 'ability' ? 'abilities' : `${type}s`;
    return (
      this.modules.get(`${this.#pods}${name}/${type}`) ??
      this.modules.get(`${folder}/${name}`) ??
      this.modules.get(`${folder}/${name}/index`) ??
      []
    );
  }

  /**
   * The route whose class a file would be.
   *
   * @param {string} file
   */
  routeNameOf(file) {
    const [module = ''] =
      [...this.modules].find(([, files]) => files.includes(file)) ?? [];
    const pod =
      module.startsWith(this.#pods) && module.slice(this.#pods.length);
    const match =
      /^routes\/(.+)/.exec(module) ?? /^(.+)\/route$/.exec(pod || '');
    return match?.[1].replaceAll('/', '.');
  }

  /** The files that replace or extend our service. */
  get serviceFiles() {
    return ['can', 'abilities'].flatMap((name) =>
      this.resolve('service', name),
    );
  }

  get abilityNames() {
    const names = [...this.modules.keys()].flatMap((module) => {
      const pod =
        module.startsWith(this.#pods) && module.slice(this.#pods.length);
      const match =
        /^abilities\/(.+?)(\/index)?$/.exec(module) ??
        // In these folders, a module named "ability" is a model, a route and so on.
        /^(?!(?:adapters|components|controllers|helpers|mixins|models|routes|serializers|services|templates|utils)\/ability$)(.+)\/ability$/.exec(
          pod || '',
        );
      return match?.[1] ?? [];
    });
    return [...new Set(names)].sort();
  }
}

module.exports = { Namespace };
