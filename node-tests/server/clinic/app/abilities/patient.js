import { Ability } from 'ember-abilities';

export default class PatientAbility extends Ability {
  get canRead() {
    return ['receptionist', 'nurse', 'doctor'].some(this.hasRole, this);
  }

  get fieldsToRead() {
    const fields = ['id', 'clinicId', 'name'];
    const isCarer = this.hasRole('nurse') || this.hasRole('doctor');
    return isCarer ? [...fields, 'diagnosis'] : fields;
  }

  get canEdit() {
    return this.canRead;
  }

  get fieldsToEdit() {
    return this.hasRole('doctor') ? ['name', 'diagnosis'] : ['name'];
  }
}
