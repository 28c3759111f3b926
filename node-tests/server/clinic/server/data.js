const member = (id, role, ...clinicIds) => ({
  id,
  memberships: clinicIds.map((clinicId) => ({ clinicId, roles: [role] })),
});

const users = [
  member('receptionist', 'receptionist', 'north'),
  member('nurse', 'nurse', 'north'),
  member('doctor', 'doctor', 'north'),
  member('locum', 'doctor', 'north', 'south'),
];

export const data = { patients: [], notes: [] };

export function reset() {
  data.patients = [
    { id: '1', clinicId: 'north', name: 'One', diagnosis: 'Flu', pin: 1234 },
    { id: '2', clinicId: 'south', name: 'Two', diagnosis: 'Gout', pin: 5678 },
  ];
  data.notes = [
    { id: 'a', patientId: '1', clinicId: 'north', authorId: 'doctor' },
    { id: 'b', patientId: '1', clinicId: 'north', authorId: 'nurse' },
    { id: 'c', patientId: '2', clinicId: 'south', authorId: 'nurse' },
  ];
}

export async function findUser({ headers }) {
  const isTheirs = ({ id }) => headers.authorization === `Bearer ${id}`;
  return users.find(isTheirs) ?? null;
}

export const findPatients = async () => data.patients;

export const findPatient = async (id) =>
  data.patients.find((patient) => patient.id === id);

export const findNotes = async (id) =>
  data.notes.filter(({ patientId }) => patientId === id);

export async function save(record, changes) {
  if (!record.id) record.id = `n${data.notes.push(record)}`;
  return Object.assign(record, changes);
}
