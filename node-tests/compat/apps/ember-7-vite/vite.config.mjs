import { classicEmberSupport, ember, extensions } from '@embroider/vite';
import { babel } from '@rollup/plugin-babel';

export default {
  plugins: [
    classicEmberSupport(),
    ember(),
    babel({ babelHelpers: 'bundled', extensions }),
  ],
};
