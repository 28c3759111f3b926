import Route from '@ember/routing/route';
import { access } from 'ember-abilities';

// Guests have to pass through this route to reach a post. Its children set their own limits.
@access('public')
export default class PostsRoute extends Route {}
