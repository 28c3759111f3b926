import Route from '@ember/routing/route';
import { authorize } from 'ember-abilities';

@authorize('read sales/reports')
export default class ReportsRoute extends Route {}
