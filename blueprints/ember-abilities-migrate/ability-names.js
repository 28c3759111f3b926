'use strict';

/** @import { Note } from './migrate' */

const IN_FOLDER = /(?:^|\/)(?:app|addon|src)\/abilities\/(.+)\.g?[jt]s$/;
const IN_POD = /(?:^|\/)(?:app|addon|src)\/(.+)\/ability\.g?[jt]s$/;

// ember-inflector only runs inside an app. These guesses may be generous, because one counts only
// when an ability of that name exists.
/** @type {[plural: RegExp, singulars: string[]][]} */
const ENDINGS = [
  [/s$/, ['']],
  [/es$/, ['', 'is']],
  [/ies$/, ['y']],
  [/ves$/, ['f', 'fe']],
  [/ices$/, ['ex', 'ix']],
  [/zes$/, ['']],
  [/a$/, ['um', 'on']],
  [/i$/, ['us']],
  [/ice$/, ['ouse']],
  [/men$/, ['man']],
  [/(?<=child)ren$|(?<=ox)en$/, ['']],
  [/people$/, ['person']],
];

/**
 * The name of the ability that a file defines, going by its path.
 *
 * @param {string} file
 * @param {string} podModulePrefix
 */
function abilityNameOf(file, podModulePrefix = '') {
  if (file.endsWith('.d.ts')) return undefined;

  const podFolder = `${podModulePrefix.split('/').pop()}/`;
  const pod = IN_POD.exec(file)?.[1];
  return (
    IN_FOLDER.exec(file)?.[1] ??
    (pod?.startsWith(podFolder) ? pod.slice(podFolder.length) : pod)
  );
}

/**
 * ember-can always asked the singular. We try the name as written first.
 *
 * @param {string[]} files
 * @param {string | undefined} podModulePrefix
 * @returns {Note[]}
 */
function findNameClashes(files, podModulePrefix) {
  /** @type {Map<string, string>} */
  const abilities = new Map();
  for (const file of files) {
    const name = abilityNameOf(file, podModulePrefix);
    if (name && !abilities.has(name)) abilities.set(name, file);
  }

  return [...abilities].flatMap(([name, file]) => {
    const singular = singularsOf(name).find((guess) => abilities.has(guess));
    if (!singular) return [];

    const message = `Strings that end in "${name}" now ask this ability. ember-can asked ${abilities.get(singular)}. Merge the two, or rename one.`;
    return { file, message };
  });
}

/** @param {string} name */
function singularsOf(name) {
  return ENDINGS.filter(([plural]) => plural.test(name)).flatMap(
    ([plural, endings]) =>
      endings.map((ending) => name.replace(plural, ending)),
  );
}

module.exports = { abilityNameOf, findNameClashes };
