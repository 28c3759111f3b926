import AbilitiesService from 'ember-can/services/abilities';

/** Takes "close" as another word for "archive". */
export default class Abilities extends AbilitiesService {
  parse(string: string) {
    const parsed = super.parse(string);
    return parsed.propertyName === 'close'
      ? { ...parsed, propertyName: 'archive' }
      : parsed;
  }
}
