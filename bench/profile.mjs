import { figure, printTable } from './table.mjs';

/** @type {[contender: string, call: string][]} */
const PROFILED = [
  ['native', 'bench.check()'],
  ['native with @service, ember-simple-auth', 'bench.check()'],
  ['native', 'bench.render(10_000)'],
  ['native', 'bench.update(10_000, 100)'],
  ['classic', 'bench.render(10_000)'],
];

/**
 * Prints the functions with the most time of their own. It needs a build that is not minified.
 * @param {import('./speed.mjs').Open} open
 */
export async function printProfiles(open) {
  for (const [contender, call] of PROFILED) {
    const page = await open(contender);
    const devtools = await page.context().newCDPSession(page);
    await page.evaluate(call);

    await devtools.send('Profiler.enable');
    await devtools.send('Profiler.start');
    for (let i = 0; i < 6; i++) await page.evaluate(call);
    const { profile } = await devtools.send('Profiler.stop');
    await page.close();

    /** @type {Map<string, number>} */
    const hits = new Map();
    for (const { callFrame, hitCount = 0 } of profile.nodes) {
      const name = callFrame.functionName || '(anonymous)';
      if (name !== '(idle)') hits.set(name, (hits.get(name) ?? 0) + hitCount);
    }
    const total = [...hits.values()].reduce((a, b) => a + b);
    const top = [...hits].sort((a, b) => b[1] - a[1]).slice(0, 14);
    printTable(
      [`${contender}: ${call}`, 'Share'],
      top.map(([name, count]) => [name, `${figure((count / total) * 100)}%`]),
    );
  }
}
