import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createAuthorizer } from 'ember-abilities/server';
import PatientAbility from '../clinic/app/abilities/patient.js';

const authorizer = createAuthorizer({ abilities: { patient: PatientAbility } });

test('a nurse may change only the name', () => {
  const can = authorizer.for({ id: 1, roles: ['nurse'] });
  assert.deepEqual(can.permittedFields('edit patient', {}), ['name']);
});

test('a guest may read nothing', () => {
  assert.equal(authorizer.for(null).can('read patient', {}), false);
});
