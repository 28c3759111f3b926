import { fileURLToPath } from 'node:url';
import { buildMacros } from '@embroider/macros/babel';

const macros = buildMacros();
const runtime = fileURLToPath(
  import.meta.resolve('decorator-transforms/runtime-esm'),
);

export default {
  plugins: [
    [
      'babel-plugin-ember-template-compilation',
      { transforms: macros.templateMacros },
    ],
    ['module:decorator-transforms', { runtime: { import: runtime } }],
    ...macros.babelMacros,
  ],
  generatorOpts: { compact: false },
};
