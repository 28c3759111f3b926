import Route from '@ember/routing/route';
import { authorize } from 'ember-abilities';

@authorize('count stock')
export default class StockRoute extends Route {}
