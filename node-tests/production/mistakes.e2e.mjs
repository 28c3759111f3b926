// A mistake throws in development. A production build goes on, and must then say no.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { after, before, test } from 'node:test';
import express from 'express';
import { launchBrowser, Tab } from '../compat/browser.mjs';
import { app } from '../server/clinic/server/app.js';
import { reset } from '../server/clinic/server/data.js';
import { build, bundleOf } from '../simulation/build.mjs';

let browser, server;

before(async () => {
  await build('production', 'clinic');
  reset();
  browser = await launchBrowser();
  server = express()
    .get('/', ({ query }, response) =>
      response.send(`<!doctype html><body>
        <script>localStorage.token = ${JSON.stringify(query.as)}</script>
        <script src="/bundle.js"></script>`),
    )
    .get('/bundle.js', (_, response) =>
      response.sendFile(bundleOf('production', 'clinic'), {
        dotfiles: 'allow',
      }),
    )
    .use(app)
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
});

after(async () => {
  await browser?.close();
  server?.close().closeAllConnections();
});

const scenario = (title, url, body) =>
  test(`in production, ${title}`, () =>
    Tab.open(
      browser,
      `http://127.0.0.1:${server.address().port}`,
      async (tab) => {
        await tab.load(url);
        await body(tab);
      },
    ));

scenario('each mistake says no in a template', '/?as=doctor', async (tab) => {
  await tab.shows('p', 'false false false false false true');
  assert.equal(tab.log.filter((line) => /^Uncaught/.test(line)).length, 0);
  assert.ok(tab.log.some((line) => line.includes('fieldsToPass')));
});

scenario('a mistake lets nobody in', '/?as=doctor#/mistake', (tab) =>
  tab.shows('h1', 'No entry'),
);

scenario('a mistake never grants in code', '/?as=doctor', async (tab) => {
  await tab.shows('h1', 'Home');
  const ask = (code) => tab.page.evaluate(`service.${code}`);

  assert.equal(await ask('can("give list to mistake")'), false);
  assert.equal(await ask('canAsync("give decision to mistake")'), false);
  await assert.rejects(ask('authorize("give list to mistake")'));
  await assert.rejects(ask('can("negate typo in mistake")'), /raed/);
  assert.deepEqual(await ask('pick("pass mistake", { salary: 1 })'), {});
});

scenario(
  'a user whose id is undefined owns nothing',
  '/?as=doctor',
  async (tab) => {
    await tab.shows('h1', 'Home');
    await tab.page.evaluate(
      'service.authorize("own mistake", { ownerId: "doctor" })',
    );

    await tab.page.evaluate('session.currentUser = { id: undefined }');
    await assert.rejects(
      tab.page.evaluate('service.authorize("own mistake", {})'),
    );
  },
);

for (const [who, patient, heading, mayDiagnose] of [
  ['doctor', 1, 'One', 'true'],
  ['nurse', 1, 'One', 'false'],
  ['locum', 2, 'Two', 'true'],
  ['doctor', 2, 'No entry'],
]) {
  scenario(
    `the ${who} gets "${heading}" for patient ${patient}`,
    `/?as=${who}#/patient/${patient}`,
    async (tab) => {
      await tab.shows('h1', heading);
      if (mayDiagnose) await tab.shows('p', mayDiagnose);
    },
  );
}
