// The entry of the page that scripts/simulation/run.mjs drives.

import { narrate, shrink, storyFor } from './runner';
import { play } from './world';

globalThis.simulation = {
  narrate,
  shrink,
  storyFor,

  async play(seed) {
    const { fault, demands } = await play(storyFor(seed));
    return { kind: fault?.kind, demands };
  },
};
