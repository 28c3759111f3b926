import { fileURLToPath } from 'node:url';
import {
  babelCompatSupport,
  templateCompatSupport,
} from '@embroider/compat/babel';

const runtime = fileURLToPath(
  import.meta.resolve('decorator-transforms/runtime-esm'),
);

export default {
  plugins: [
    [
      '@babel/plugin-transform-typescript',
      {
        allExtensions: true,
        onlyRemoveTypeImports: true,
        allowDeclareFields: true,
      },
    ],
    [
      'babel-plugin-ember-template-compilation',
      { transforms: templateCompatSupport() },
    ],
    ['module:decorator-transforms', { runtime: { import: runtime } }],
    ...babelCompatSupport(),
  ],
  generatorOpts: { compact: false },
};
