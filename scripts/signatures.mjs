// Writes the signatures in docs/api.md from the built declarations. Run it after `npm run build`.
//
// A list item that begins with a name in backticks gets that name's signature. The name is a member of
// the types in the comment above its list, such as `<!-- members of Ability -->`, or is one of the
// exports of an entry point, as under `<!-- exports of test-support -->`.

import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const root = path.dirname(import.meta.dirname);
const dist = path.join(root, 'dist');
export const REFERENCE = path.join(root, 'docs/api.md');

/** Puts what only the compiler needs, such as the types that check a string, in plainer form. */
const PLAIN_TYPES = /** @type {const} */ ([
  [/<S extends AnyString>|S extends AnyString, /g, ''],
  [/AbilityString<S>/g, 'string'],
  [/ extends ModelFor<S>/g, ''],
  [/ModelFor<S>/g, 'Model'],
  [/this: void, |;(?= })/g, ''],
]);

/**
 * @param {string} page The text of docs/api.md.
 * @returns {string} The same, with each signature as the declarations have it.
 */
export function withSignatures(page) {
  const files = fs
    .readdirSync(dist, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.d.ts'))
    .map((file) => path.join(dist, file));
  const program = ts.createProgram(files, {
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: ['ember-source/types'],
  });
  const checker = program.getTypeChecker();

  /** @param {ts.Symbol} symbol */
  const resolved = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias
      ? checker.getAliasedSymbol(symbol)
      : symbol;

  /** @param {string} file Under dist/, with no extension. */
  const sourceOf = (file) =>
    program.getSourceFile(path.join(dist, `${file}.d.ts`)) ??
    refuse(`There is no dist/${file}.d.ts.`);

  /** @param {string} file */
  const exportsOf = (file) =>
    checker.getExportsOfModule(
      checker.getSymbolAtLocation(sourceOf(file)) ?? refuse(file),
    );

  /** @param {string} type An export of the root, or else `file#Name`. */
  function membersOf(type) {
    const [name = '', file = 'index'] = type.split('#').reverse();
    const symbol =
      exportsOf(file).find((one) => one.name === name) ??
      checker.resolveName(name, sourceOf(file), ts.SymbolFlags.Type, true) ??
      refuse(`There is no type ${type}.`);
    return checker.getPropertiesOfType(
      checker.getDeclaredTypeOfSymbol(resolved(symbol)),
    );
  }

  /** @param {ts.Symbol} symbol */
  function signatureOf(symbol) {
    const target = resolved(symbol);
    const type = checker.getTypeOfSymbol(target);
    const written = (target.declarations ?? []).flatMap(writtenTypeOf);
    // A constant that stands for a function says only `typeof` that function.
    const calls = written.some((text) => text.startsWith(': typeof'))
      ? type
          .getCallSignatures()
          .flatMap((call) => writtenTypeOf(call.getDeclaration()))
      : written;
    const isOptional = target.flags & ts.SymbolFlags.Optional;

    return [...new Set(calls)]
      .filter((text) => text !== ': undefined')
      .map((text) =>
        PLAIN_TYPES.reduce(
          (plain, [from, to]) => plain.replace(from, to),
          text,
        ),
      )
      .map((text) =>
        text.startsWith(': ')
          ? `\`${symbol.name}\` (${isOptional ? 'optional ' : ''}\`${text.slice(2)}\`)`
          : `\`${symbol.name}${text}\``,
      )
      .join(' or ');
  }

  /** @type {ts.Symbol[] | undefined} */
  let symbols;
  return page
    .split('\n')
    .map((line) => {
      const [, kind, names = ''] =
        /^<!-- (members|exports) of (.+) -->$/.exec(line) ?? [];
      if (kind)
        symbols = names
          .split(', ')
          .flatMap(kind === 'members' ? membersOf : exportsOf);
      else if (/^[^-]/.test(line)) symbols = undefined;

      const [old, name] =
        /(?<=^- )`(\w+)[^`]*`( \((optional )?`[^`]+`\)| or `[^`]+`)*/.exec(
          line,
        ) ?? [];
      if (!symbols || !old) return line;
      const symbol = symbols.find((one) => one.name === name);
      const signature = signatureOf(
        symbol ?? refuse(`Nothing is named ${name}.`),
      );
      return line.replace(
        old,
        () => signature || refuse(`${name} has no signature.`),
      );
    })
    .join('\n');
}

/**
 * What follows the name in a declaration, such as `(name: string): boolean`.
 * @param {ts.Declaration} node
 * @returns {string[]} Nothing for a setter, whose getter says it all.
 */
function writtenTypeOf(node) {
  /** @param {readonly ts.Node[]} nodes */
  const textOf = (nodes) =>
    nodes.map((one) => one.getText().replace(/\s+/g, ' ')).join(', ');
  const { type } = /** @type {{ type?: ts.Node }} */ (node);
  if (!type) return [];
  if (ts.isGetAccessor(node) || !ts.isFunctionLike(node))
    return [`: ${textOf([type])}`];

  const generics = node.typeParameters
    ? `<${textOf(node.typeParameters)}>`
    : '';
  return [`${generics}(${textOf(node.parameters)}): ${textOf([type])}`];
}

/**
 * @param {string} message
 * @returns {never}
 */
function refuse(message) {
  throw new Error(`docs/api.md: ${message}`);
}

if (process.argv[1] === import.meta.filename)
  fs.writeFileSync(
    REFERENCE,
    withSignatures(fs.readFileSync(REFERENCE, 'utf8')),
  );
