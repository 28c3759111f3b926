import Route from '@ember/routing/route';
import { service } from '@ember/service';
import { authorize } from 'ember-abilities';

@authorize('read patient', { on: 'model' })
export default class PatientRoute extends Route {
  @service session;

  async model({ patient_id }) {
    const { access_token } = this.session.data.authenticated;
    const url = `/patients/${encodeURIComponent(patient_id)}`;
    const response = await globalThis.fetch(url, {
      headers: { Authorization: `Bearer ${access_token}` },
      signal: AbortSignal.timeout(10_000),
    });
    if (!response.ok) throw response;
    return response.json();
  }
}
