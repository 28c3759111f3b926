import AbilitiesService from 'ember-can/services/abilities';

/** Also takes checks in the form "project:archive". */
export default class Abilities extends AbilitiesService {
  parse(string: string) {
    return super.parse(string.split(':').reverse().join(' '));
  }
}
