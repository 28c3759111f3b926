import { checkAuthenticator, jwt, oidc } from '../checks/authenticators.mjs';
import { Provider } from '../provider.mjs';
import { addon, BLOG, BROCCOLI } from '../shared.mjs';

/** @param {import('../shared.mjs').Run} run */
export default async function (run) {
  const { project } = run;
  project.add([...BROCCOLI, ...BLOG, 'apps/authenticators']);
  await project.install(addon(run));

  const provider = new Provider();
  await provider.start(project);
  try {
    project.merge('config/settings.json', {
      'ember-simple-auth-oidc': { host: provider.url },
    });
    for (const flow of [jwt, oidc]) {
      project.add([`layers/${flow.name}`]);
      await checkAuthenticator(
        run,
        await project.build('production'),
        provider,
        flow,
      );
    }
  } finally {
    await provider.stop();
  }
}
