// Makes the declarations in dist/ safe for an app whose compiler checks them. Under
// ember-cli-typescript an error in them fails the build, even of an app that is all JavaScript.

import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** @type {typeof import('typescript')} */
const ts = createRequire(import.meta.url)('typescript');

/**
 * The app supplies Ember's types, and @types/ember lacks some that we name, such as `@ember/owner`.
 * Those become `any`. The app's own code is still checked against the rest.
 */
const UNCHECKED = '// @ts-nocheck\n';

/** @param {string} dist */
export function finishDeclarations(dist) {
  const files = fs
    .readdirSync(dist, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.d.ts'))
    .map((file) => path.join(dist, file));

  for (const file of files) {
    // TypeScript 4 does not take an import that ends in .ts.
    const text = fs
      .readFileSync(file, 'utf8')
      .replace(/(?<=(?:from |import[ (])(['"])\.[^'"]*)\.ts(?=\1)/g, '.js');
    fs.writeFileSync(file, UNCHECKED + text);
  }

  const entries = files.filter((file) => path.dirname(file) === dist);
  fs.writeFileSync(path.join(dist, 'untyped.d.ts'), untyped(entries));
}

/**
 * Each export as `any`. `typesVersions` gives this to TypeScript before 4.7, which cannot parse the
 * real declarations.
 *
 * @param {string[]} entries
 */
function untyped(entries) {
  const program = ts.createProgram(entries, { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const exported = entries
    .flatMap((file) => program.getSourceFile(file) ?? [])
    .flatMap((source) => checker.getSymbolAtLocation(source) ?? [])
    .flatMap((module) => checker.getExportsOfModule(module));

  const names = new Set(exported.map(({ name }) => name));
  const lines = [...names].map((name) => {
    // An app adds to these two, which it cannot do to an alias.
    if (name === 'AbilityRegistry' || name === 'CurrentUser')
      return `export interface ${name} {}`;
    return name === 'default'
      ? 'declare const main: any;\ntype main<T = any> = any;\nexport default main;'
      : `export declare const ${name}: any;\nexport type ${name}<T = any> = any;`;
  });
  return `${UNCHECKED}${lines.join('\n')}\n`;
}
