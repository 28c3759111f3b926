import Route from '@ember/routing/route';
import { authorize } from 'ember-abilities';

// The host has routes of both these names too.
@authorize('edit post', { modelFor: 'post', redirectTo: 'admin' })
export default class EditRoute extends Route {}
