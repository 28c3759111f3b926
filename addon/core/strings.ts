import { describe, fail } from './errors.ts';

const LONGEST_STRING = 1000;

/** A string drops one of these if it stands just before the ability's name. */
export const STOP_WORDS = [
  'of',
  'in',
  'for',
  'to',
  'from',
  'on',
  'as',
] as const;

export function isStopWord(word = ''): boolean {
  return (STOP_WORDS as readonly string[]).includes(word.toLowerCase());
}

export function assertString(string: unknown): asserts string is string {
  if (typeof string !== 'string') reject(string);
  if (string.length > LONGEST_STRING) {
    fail(
      `expected a string of at most 1,000 characters, but got ${string.length}.`,
    );
  }
}

function reject(string: unknown): never {
  fail(
    `expected a string that names a rule and an ability, such as "edit post", but got ${describe(string)}.`,
  );
}

/** `manage members in projects` → `['manageMembers', 'projects']` */
export function split(string: string): [propertyName: string, word: string] {
  assertString(string);

  const words = string.trim().split(/\s+/);
  const word = words.pop()!;
  if (isStopWord(words.at(-1))) words.pop();

  const propertyName = camelize(words.join(' '));
  if (!propertyName) reject(string);
  return [propertyName, dasherize(word)];
}

function camelize(text: string): string {
  return text
    .replace(/[-_.\s]+(.?)/g, (_, next: string) => next.toUpperCase())
    .replace(/(?:^|\/)[A-Z]/g, (start) => start.toLowerCase());
}

export function dasherize(text: string): string {
  return text
    .replace(/([a-z\d])([A-Z])/g, '$1-$2')
    .replaceAll('_', '-')
    .toLowerCase();
}

/** One spelling for all the names that reach a file: `forum.myPost` → `forum/my-post`. */
export function pathOf(abilityName: string): string {
  return dasherize(abilityName).replaceAll('.', '/');
}

/** `canAddTags` → `add tags`, and `canSignIn` → `sign-in`, or its `in` would be dropped. */
export function wordsFor(rule: string): string {
  const words = dasherize(rule.slice(3)).split('-');
  return words.join(isStopWord(words.at(-1)) ? '-' : ' ');
}

/** `edit` → `canEdit`, and `canEdit` → `canCanEdit`, which is what ember-can does. */
export function prefixWithCan(propertyName: string): string {
  // What `split` gives is in camel case already, and a classic check pays for this each time.
  return /^[a-z]+$/i.test(propertyName)
    ? `can${propertyName[0]!.toUpperCase()}${propertyName.slice(1)}`
    : camelize(`can-${propertyName}`);
}

/** `edit` → `canEdit`, and `canEdit` stays. */
export function ruleNameFor(propertyName: string): string {
  return isRuleName(propertyName) ? propertyName : prefixWithCan(propertyName);
}

/** `canEdit` and `can2fa`, but not `can` or `cancel`. */
export function isRuleName(name: string): boolean {
  return /^can[\p{Lu}\p{Lo}\d]/u.test(name);
}
