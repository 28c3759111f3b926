import { isDevelopingApp, macroCondition } from '@embroider/macros';

/** False in a production build, whose bundler then drops whatever this guards. */
export const DEV: boolean = macroCondition(isDevelopingApp()) ? true : false;
