// Lists what an app has under the name of an ability. No public API lists modules or registrations.

import type Owner from '@ember/owner';

interface Registry {
  registrations: Record<string, unknown>;
  fallback: Registry | null;
  resolver?: {
    namespace?: { modulePrefix?: string; podModulePrefix?: string };
    _moduleRegistry?: { moduleNames(): string[] };
  } | null;
}

interface Instance extends Owner {
  __registry__: Registry;
  application?: { modules?: Record<string, unknown> };
}

/**
 * The names that may be abilities, by where their modules are. A helper file that lives among the
 * abilities is listed too. `undefined` means that the app's resolver is of a kind that we cannot list.
 */
export function possibleAbilityNames(owner: Owner): string[] | undefined {
  const { __registry__, application } = owner as Instance;
  const names: (string | undefined)[] = [];
  // Ember's strict resolver keeps its modules private, but the app hands them over in this field.
  let modules = application?.modules && Object.keys(application.modules);
  let prefix = '';
  let podPrefix = '';

  for (let at: Registry | null = __registry__; at; at = at.fallback) {
    for (const key of Object.keys(at.registrations))
      names.push(/^abilit(?:y|ie):(.+)/.exec(key)?.[1]);

    const { namespace, _moduleRegistry } = at.resolver ?? {};
    if (namespace && _moduleRegistry) {
      modules = _moduleRegistry.moduleNames();
      prefix = `${namespace.modulePrefix}/`;
      podPrefix = `${namespace.podModulePrefix || namespace.modulePrefix}/`;
    }
  }
  if (!modules) return undefined;

  for (const file of modules) {
    const module = file.replace(/^\.\/|\.g?[jt]s$/g, '');
    const under = (start: string) =>
      module.startsWith(start) ? module.slice(start.length) : '';
    names.push(
      /^abilit(?:ie|y)s\/(.+?)(\/index)?$/.exec(under(prefix))?.[1],
      /^(.+)\/ability$/.exec(under(podPrefix))?.[1],
    );
  }
  return names.filter((name) => name !== undefined);
}
