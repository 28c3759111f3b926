import Route from '@ember/routing/route';
import { authorize } from 'ember-abilities';

@authorize('change settings')
export default class AdminRoute extends Route {}
