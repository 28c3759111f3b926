import Route from '@ember/routing/route';
import { access } from 'ember-abilities';

@access('public')
export default class ApplicationRoute extends Route {}
