// Rewrites the classes in dist/ with plain assignments in place of fields and private names.
//
// A classic Ember build would otherwise have Babel do that, with a WeakMap for each private name, a call of
// `defineProperty` for each field, and its own helpers in each file. That is larger, and slower for each check.

import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);
/** @type {{ transformSync(code: string, options: object): { code: string } }} */
const babel = require('@babel/core');

/** @param {string} dist */
export function makeClassesPlain(dist) {
  for (const name of fs.readdirSync(dist, {
    recursive: true,
    encoding: 'utf8',
  })) {
    if (!name.endsWith('.js') || name.startsWith('node')) continue;
    const file = path.join(dist, name);
    const code = fs.readFileSync(file, 'utf8');
    if (/\bclass\b/.test(code))
      fs.writeFileSync(
        file,
        [withPlainNames, ASSIGNED_FIELDS].reduce(transform, code),
      );
  }
}

const ASSIGNED_FIELDS =
  require.resolve('@babel/plugin-transform-class-properties');

/**
 * @param {string} code
 * @param {unknown} plugin
 */
function transform(code, plugin) {
  return babel.transformSync(code, {
    plugins: [plugin],
    assumptions: { setPublicClassFields: true },
    configFile: false,
    babelrc: false,
  }).code;
}

/** A Babel plugin: `#state` → `$state`. So a class must not have the same private name as one that it extends. */
function withPlainNames() {
  return {
    visitor: {
      /** @param {{ node: { type: string } }} member */
      'ClassPrivateProperty|ClassPrivateMethod'({ node }) {
        node.type = node.type.replace('Private', '');
      },
      /** @param {{ node: { id: { name: string } }, replaceWith(node: object): void }} name */
      PrivateName(name) {
        name.replaceWith({ type: 'Identifier', name: `$${name.node.id.name}` });
      },
    },
  };
}
