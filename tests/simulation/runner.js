import fc from 'fast-check';
import { describeApp, stories } from './story';
import { play } from './world';

const ONE_STORY = { numRuns: 1, unbiased: true };

export function storyFor(seed, focus) {
  return fc.sample(stories(focus), { ...ONE_STORY, seed })[0];
}

/** The simplest story, from this seed's, that has the same kind of fault. */
export async function shrink(seed, kind, focus) {
  const { counterexample } = await fc.check(
    fc.asyncProperty(
      stories(focus),
      async (story) => (await play(story)).fault?.kind !== kind,
    ),
    { ...ONE_STORY, seed },
  );
  return counterexample?.[0] ?? storyFor(seed, focus);
}

/** Plays a story, and writes it out. A trace adds each request, transition and console message. */
export async function narrate(story, { trace } = {}) {
  const { fault, lines } = await play(story);
  const text = [
    `App: ${describeApp(story.app)}`,
    ...lines
      .filter(({ isDetail }) => trace || !isDetail)
      .map(({ text, isDetail }) => (isDetail ? `      ${text}` : `  ${text}`)),
    fault ? `FAULT ${fault.kind}` : 'No fault.',
    ...(fault?.detail
      .split('\n')
      .filter(Boolean)
      .slice(0, trace ? 12 : 1) ?? []),
  ].join('\n');
  return { fault, text };
}
