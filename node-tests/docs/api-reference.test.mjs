// Reads the built declarations, and looks for each name in them in docs/api.md.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { withSignatures } from '../../scripts/signatures.mjs';
import { read, root } from './blocks.mjs';

const dist = path.join(root, 'dist');
const reference = read('docs/api.md');
const { exports } = JSON.parse(read('package.json'));

/** Types that are not exported by name, but whose members apps write. */
const INNER = {
  AuthorizeOptions: ['routing/decorators', 'authorize'],
  GuardOptions: ['routing/guard', 'CanService'],
  Resource: ['remote/question', 'RemoteAbility'],
  SessionWithUser: ['session/with-current-user', 'withCurrentUser'],
};

const entries = Object.entries(exports)
  .filter(([name, { types }]) => types && !name.includes('*'))
  .map(([name, { types }]) => [name, path.join(root, types)]);
const program = ts.createProgram(
  entries.map(([, file]) => file),
  {
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: ['ember-source/types'],
  },
);
const checker = program.getTypeChecker();

const isOurs = ({ declarations = [] }) =>
  declarations.some((node) => node.getSourceFile().fileName.startsWith(dist));

function membersOf(symbol) {
  if (symbol.flags & ts.SymbolFlags.Alias)
    symbol = checker.getAliasedSymbol(symbol);
  if (!(symbol.flags & ts.SymbolFlags.Type)) return [];

  return checker
    .getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol))
    .filter(isOurs)
    .map(({ name }) => name)
    .filter((name) => /^[a-z]/.test(name));
}

const mentions = (text, name) =>
  new RegExp(`\`@?${name.replace(/\W/g, '\\$&')}[\`(<]`).test(text);

/** Each of the reference's sections, with its heading. */
const sections = reference.split(/^(?=#+ )/m);
const sectionsOn = (name) =>
  sections.filter((text) => mentions(text, name)).join('\n');

test('each entry point and export has a line', () => {
  const missing = Object.keys(exports)
    .filter((name) => !/^\.(\/app\/\*|\/package.json)?$/.test(name))
    .map((name) => name.replace('.', 'ember-abilities'))
    .filter((name) => !mentions(reference, name));

  for (const [, file] of entries) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    for (const { name } of module ? checker.getExportsOfModule(module) : [])
      if (name !== 'default' && !mentions(reference, name)) missing.push(name);
  }
  assert.deepEqual(missing, []);
});

test('each member and option has a line, in a section that names its owner', () => {
  const owners = entries.flatMap(([, file]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    return (module ? checker.getExportsOfModule(module) : [])
      .filter(({ name }) => name !== 'default')
      .map((symbol) => [symbol.name, membersOf(symbol)]);
  });
  for (const [name, [file, owner]] of Object.entries(INNER)) {
    const { statements } = program.getSourceFile(`${dist}/${file}.d.ts`);
    const node = statements.find((one) => one.name?.text === name);
    owners.push([owner, membersOf(checker.getSymbolAtLocation(node.name))]);
  }

  const all = owners.flatMap(([owner, members]) =>
    members.map((member) => [owner, member]),
  );
  assert.ok(all.length > 100, `only ${all.length} members were found`);
  assert.deepEqual(
    all.filter(([owner, member]) => !mentions(sectionsOn(owner), member)),
    [],
  );
});

test("each of the command's options has a line", () => {
  const source = fs.readFileSync(path.join(root, 'cli/bin.js'), 'utf8');
  const options = new Set(source.match(/--[a-z][a-z-]+/g));
  assert.ok(options.size > 2);
  assert.deepEqual(
    [...options].filter((option) => !reference.includes(`\`${option}`)),
    [],
  );
});

test('each signature is the declared one: run `node scripts/signatures.mjs` if not', () => {
  assert.deepEqual(
    withSignatures(reference).split('\n'),
    reference.split('\n'),
  );
  assert.notEqual(
    withSignatures(reference.replace('): boolean`', '): void`')),
    reference.replace('): boolean`', '): void`'),
  );
});

test('each line has a link', () => {
  const lines = reference.split('\n').filter((line) => line.startsWith('- '));
  assert.deepEqual(
    lines.filter((line) => !/\]\([\w-]+\.md/.test(line)),
    [],
  );
});
