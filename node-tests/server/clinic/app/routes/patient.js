import Route from '@ember/routing/route';
import { service } from '@ember/service';
import { authorize } from 'ember-abilities';

@authorize('read patient', { on: 'model' })
export default class PatientRoute extends Route {
  @service api;

  model({ patient_id }) {
    return this.api.request(`/patients/${encodeURIComponent(patient_id)}`);
  }
}
