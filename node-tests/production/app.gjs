// The browser's half of the clinic in docs/tenants.md, beside an ability that is full of mistakes.

import Application from '@ember/application';
import Route from '@ember/routing/route';
import EmberRouter from '@ember/routing/router';
import Service, { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';
import { Ability, authorize, can } from 'ember-abilities';
import Resolver from 'ember-resolver';
import PatientAbility from '../server/clinic/app/abilities/patient.js';
import PatientRoute from '../server/clinic/app/routes/patient.js';
import Can from '../server/clinic/app/services/can.js';
import Api from '../../tests/addon/recipes/refusals/api.js';

class MistakeAbility extends Ability {
  get canGiveList() {
    return [];
  }

  get canGiveDecision() {
    return { allowed: false };
  }

  get canNegateTypo() {
    return !this.allows('raed patient');
  }

  get canNegateBadRole() {
    return !this.hasRole(['banned']);
  }

  get canOwn() {
    return this.isUser(this.model.ownerId);
  }

  get canPass() {
    return true;
  }
}

class Session extends Service {
  @tracked currentUser = null;
  data = { authenticated: { access_token: localStorage.token } };
}

class ApplicationRoute extends Route {
  @service can;
  @service session;

  async beforeModel() {
    const headers = { Authorization: `Bearer ${localStorage.token}` };
    const response = await globalThis.fetch('/me', { headers });
    this.session.currentUser = await response.json();
    Object.assign(globalThis, { service: this.can, session: this.session });
  }
}

@authorize('give list to mistake')
class MistakeRoute extends Route {}

class Router extends EmberRouter {
  location = 'hash';
}
Router.map(function () {
  this.route('patient', { path: 'patient/:patient_id' });
  this.route('mistake');
});

const modules = Object.entries({
  router: Router,
  'abilities/mistake': MistakeAbility,
  'abilities/patient': PatientAbility,
  'routes/application': ApplicationRoute,
  'routes/mistake': MistakeRoute,
  'routes/patient': PatientRoute,
  'services/api': Api,
  'services/can': Can,
  'services/session': Session,
  'templates/error': <template>
    <h1>No entry</h1>
  </template>,
  'templates/index': <template>
    <h1>Home</h1>
    <p>
      {{can "give list to mistake"}}
      {{can "give decision to mistake"}}
      {{can "negate typo in mistake"}}
      {{can "negate bad role in mistake"}}
      {{can "pass mistake" field="salary"}}
      {{can "pass mistake"}}
    </p>
  </template>,
  'templates/mistake': <template>
    <h1>Entered</h1>
  </template>,
  'templates/patient': <template>
    <h1>{{@model.name}}</h1>
    <p>{{can "edit patient" @model field="diagnosis"}}</p>
  </template>,
}).map(([path, exported]) => [`app/${path}`, { default: exported }]);

class App extends Application {
  modulePrefix = 'app';
  Resolver = Resolver.withModules(Object.fromEntries(modules));
}
App.create();
