import { fillIn, find, findAll } from '@ember/test-helpers';
import { LoggingRoute, routeWith } from 'dummy/tests/helpers/routing';
import { authorize } from 'ember-abilities';

export const type = () => fillIn('input', 'draft');
export const draft = () => find('input')?.value;
export const lis = () =>
  findAll('li')
    .map((l) => l.textContent.trim())
    .join();
export const NESTED = ['skip terms in account', { redirectTo: 'app.terms' }];
export const remote = (options) => routeWith(authorize('use note', options));
export const stepUp = () =>
  routeWith(
    authorize('skip password in account', {
      redirectTo: 'password',
      live: false,
    }),
  );
export const withQuery = (Base = LoggingRoute) =>
  class extends Base {
    queryParams = { q: { refreshModel: true } };
  };
export const application = (...rule) =>
  class extends LoggingRoute {
    async beforeModel(transition) {
      await this.session.setup();
      this.can.protectRoutes(transition, ...rule);
    }
  };
/** A route whose model names the person for whom it was loaded. */
export const personal = (Base = LoggingRoute) =>
  class extends Base {
    model() {
      return { name: this.session.currentUser?.id ?? 'guest' };
    }
  };
export const NamePage = <template>
  <div data-page="named"><b>{{@model.name}}</b>{{outlet}}</div>
</template>;
export const shownName = () => find('b')?.textContent;
/** A project's layout, with the routes `inside` it. */
export const layoutWith = (...inside) => ({
  routeMap() {
    for (const name of ['login', 'forbidden', 'about', 'terms'])
      this.route(name);
    this.route('app', function () {
      for (const name of ['home', ...inside]) this.route(name);
    });
  },
  pages: [
    ...['application', 'index', 'login', 'forbidden', 'about', 'terms', 'app'],
    ...['home', ...inside].map((name) => `app.${name}`),
  ],
});
