import express from 'express';
import { findNotes, findPatient, findPatients, save } from './data.js';
import { changesIn } from './json-api.js';

export const routes = express.Router();

routes.param('id', async (request, response, next, id) => {
  request.patient = await findPatient(id);
  if (request.patient) next();
  else response.sendStatus(404);
});

routes.get('/patients', async ({ can }, response) => {
  const patients = can.filter('read patients', await findPatients());
  response.json(patients.map((patient) => can.pick('read patient', patient)));
});

routes.get('/patients/:id', ({ can, patient }, response) => {
  response.json(can.pick('read patient', patient));
});

routes.patch('/patients/:id', async ({ can, patient, body }, response) => {
  await can.authorizeChanges('edit patient', patient, body);
  response.json(can.pick('read patient', await save(patient, body)));
});

function newNote(patient, user) {
  return {
    patientId: patient.id,
    clinicId: patient.clinicId,
    authorId: user?.id,
  };
}

routes.post('/patients/:id/notes', async (request, response) => {
  const { can, patient, user, body } = request;
  const note = newNote(patient, user);
  await can.authorizeChanges('create note', note, body);
  await save(note, body);
  response.sendStatus(201);
});

routes.patch('/api/patients/:id', async ({ can, patient, body }, response) => {
  const changes = changesIn(body, can.pick('read patient', patient));
  await can.authorizeChanges('edit patient', patient, changes);
  await save(patient, changes);
  response.sendStatus(204);
});

routes.put('/patients/:id/chart', async (request, response) => {
  const { can, patient, user } = request;
  const { notes = [], ...changes } = request.body ?? {};
  if (!Array.isArray(notes) || notes.includes(null))
    return response.sendStatus(400);

  await can.authorizeChanges('edit patient', patient, changes);
  const writes = [[patient, changes]];

  // Look for each child under its parent, so that an id cannot reach another patient's note.
  const known = await findNotes(patient.id);
  for (const { id, ...fields } of notes) {
    const isNew = id == null;
    const note = isNew
      ? newNote(patient, user)
      : known.find((note) => String(note.id) === String(id));
    if (!note) return response.sendStatus(404);

    await can.authorizeChanges(
      isNew ? 'create note' : 'edit note',
      note,
      fields,
    );
    writes.push([note, fields]);
  }

  // Save only now, when every part has passed.
  for (const [record, fields] of writes) await save(record, fields);
  response.sendStatus(204);
});
