import Route from '@ember/routing/route';
import { authorize } from 'ember-abilities';

@authorize('skip password in account', { redirectTo: 'password', live: false })
export default class PayoutRoute extends Route {}
