// The entry of the page that node-tests/simulation/run.mjs drives.

import { narrate, shrink, storyFor } from './runner';
import { play } from './world';

globalThis.simulation = {
  narrate,
  shrink,

  async play(seed, focus) {
    const { fault, demands } = await play(storyFor(seed, focus));
    return { kind: fault?.kind, demands };
  },

  async playTwice(seed, focus) {
    const tell = () => narrate(storyFor(seed, focus), { trace: true });
    const isSame = (await tell()).text === (await tell()).text;
    return { kind: isSame ? undefined : 'It went otherwise', demands: {} };
  },
};
