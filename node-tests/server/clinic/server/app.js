import { ForbiddenError } from 'ember-abilities';
import { createAuthorizer } from 'ember-abilities/server';
import express from 'express';
import NoteAbility from '../app/abilities/note.js';
import PatientAbility from '../app/abilities/patient.js';
import { grantsOf } from '../app/utils/grants-of.js';
import { findUser } from './data.js';
import { mustCheck } from './must-check.js';
import { routes } from './routes.js';

const authorizer = createAuthorizer({
  abilities: { note: NoteAbility, patient: PatientAbility },
  grantsOf,
});

export const app = express();
app.use(express.json({ type: ['json', '+json'] }));

app.use(async (request, response, next) => {
  // findUser() checks the request's token, and gives null for a guest.
  request.user = await findUser(request);
  request.can = authorizer.for(request.user);
  const hasDeadToken = request.headers.authorization && !request.user;
  if (hasDeadToken) response.set('WWW-Authenticate', 'Bearer').sendStatus(401);
  else next();
});

app.get('/me', (request, response) => response.json(request.user));

app.use(mustCheck, routes);

app.use((error, request, response, next) => {
  if (!(error instanceof ForbiddenError)) return next(error);

  const { status, message, fields } = error;
  if (status === 401) response.set('WWW-Authenticate', 'Bearer');
  response.status(status).json({ reason: message, fields });
});
