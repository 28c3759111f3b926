import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Ability } from 'ember-abilities';
import { checksOf, mistake } from './support.mjs';

const POST = Object.freeze({ title: 'A', authorId: 1, secret: 'B' });
const noList = mistake(/has no fieldsToEdit/);

class Mine extends Ability {
  get canEdit() {
    return this.isUser(this.model.authorId) || this.deny('Not yours');
  }
}
class Listed extends Mine {
  fieldsToEdit = ['title'];
}

/** Each way to ask about the fields `title` and `authorId`, as a function that gives those that pass. */
const WAYS = {
  can: (can) =>
    ['title', 'authorId'].filter((field) =>
      can.can('edit post', POST, { field }),
    ),
  permittedFields: (can) =>
    can.permittedFields('edit post', POST, ['title', 'authorId']),
  pick: (can) =>
    Object.keys(can.pick('edit post', { title: 'A', authorId: 1 })),
  pickAsync: async (can) =>
    Object.keys(await can.pickAsync('edit post', { title: 'A', authorId: 1 })),
  permittedFieldsAsync: (can) =>
    can.permittedFieldsAsync('edit post', { title: 'A', authorId: 1 }),
  authorizeChanges: async (can) => {
    const changes = { title: 'B', authorId: 2 };
    const { fields } = await can
      .authorizeChanges('edit post', POST, changes)
      .then(
        () => ({ fields: [] }),
        (error) => (error.status === 403 ? error : Promise.reject(error)),
      );
    return Object.keys(changes).filter((field) => !fields.includes(field));
  },
};

const isTitle = (field) => field === undefined || field === 'title';

const ONLY_TITLE = {
  'a list': Listed,
  'a Set from a method': class extends Mine {
    fieldsToEdit(model) {
      return new Set(model.authorId ? ['title'] : []);
    }
  },
  'a list, and a before that allows': class extends Listed {
    before() {
      return true;
    }
  },
  'a list, and a rule that hands over': class extends Ability {
    canRead = true;
    fieldsToEdit = ['title'];
    canEdit() {
      return this.allows('read post');
    }
  },
  'a list, and a rule that takes a field off it': class extends Ability {
    fieldsToEdit = ['title', 'authorId'];
    get canEdit() {
      return isTitle(this.field);
    }
  },
  'a getter that reads the field': class extends Ability {
    field;
    get canEdit() {
      return isTitle(this.field);
    }
  },
  'a method that takes it from the attributes': class extends Ability {
    canEdit(_, { field }) {
      return isTitle(field);
    }
  },
  'a class field that reads it': class extends Ability {
    canEdit = isTitle(this.field);
  },
  'a fallback that reads it': class extends Ability {
    before() {
      return true;
    }
    fallback() {
      return isTitle(this.field);
    }
  },
};

const NO_FIELDS = {
  'a rule that ignores it': Mine,
  'a misspelt list': class extends Mine {
    fieldsToEdti = ['title'];
  },
  'a rule that hands over': class extends Ability {
    get canRead() {
      return isTitle(this.field);
    }
    canEdit() {
      return this.allows('read post');
    }
  },
  'a rule that before skips': class extends Ability {
    canEdit = isTitle(this.field);
    before() {
      return true;
    }
  },
  'a before that reads it, over a rule that does not': class extends Mine {
    before() {
      if (this.field === 'secret') return false;
    }
  },
  'another class field that reads it': class extends Ability {
    canRead = isTitle(this.field);
    canEdit = true;
  },
};

for (const [way, ask] of Object.entries(WAYS)) {
  describe(way, () => {
    for (const [name, Class] of Object.entries(ONLY_TITLE))
      it(`allows only the title with ${name}`, async () =>
        assert.deepEqual(await ask(checksOf(Class)), ['title']));

    for (const [name, Class] of Object.entries(NO_FIELDS))
      it(`names fieldsToEdit with ${name}`, () =>
        assert.rejects(async () => ask(checksOf(Class)), noList));

    it("allows all with '*', and takes nothing else for a list", async () => {
      const listing = (list) =>
        checksOf(
          class extends Mine {
            fieldsToEdit = list;
          },
        );
      assert.deepEqual(await ask(listing('*')), ['title', 'authorId']);
      assert.deepEqual(await ask(listing([])), []);
      for (const list of [undefined, true, 'title', ['*'], [1], { title: 1 }])
        await assert.rejects(
          async () => ask(listing(list)),
          mistake(/must be a list/),
        );
    });
  });
}

it('an attribute cannot supply the list', () => {
  assert.throws(
    () =>
      checksOf(Mine).can('edit post', POST, { field: 'a', fieldsToEdit: '*' }),
    /would replace/,
  );
});

it('an async list needs an async method', async () => {
  const can = checksOf(
    class extends Mine {
      fieldsToEdit = async () => ['title'];
    },
  );
  for (const way of ['can', 'permittedFields', 'pick'])
    assert.throws(() => WAYS[way](can), mistake(/is async/));
  for (const way of ['pickAsync', 'permittedFieldsAsync', 'authorizeChanges'])
    assert.deepEqual(await WAYS[way](can), ['title']);
});

describe('pick', () => {
  class Row {
    dataValues = POST;
    authorId = 1;
    get title() {
      return this.dataValues.title;
    }
  }

  it('reads getters, and leaves out what the model lacks', () => {
    const can = checksOf(Listed);
    assert.deepEqual(can.pick('edit post', new Row()), { title: 'A' });
    assert.deepEqual(can.pick('edit post', { authorId: 1 }), {});
  });

  it("takes no record's own keys for its fields", () => {
    const can = checksOf(
      class extends Mine {
        fieldsToEdit = '*';
      },
    );
    assert.throws(
      () => can.pick('edit post', new Row()),
      mistake(/plain object/),
    );
    assert.throws(() => can.pick('edit post', null), mistake(/needs a model/));
    assert.deepEqual(
      can.pick('edit post', JSON.parse('{ "authorId": 1, "__proto__": {} }')),
      { authorId: 1 },
    );
  });

  it('is refused before a list that needs a user is read', () => {
    const can = checksOf(
      class extends Mine {
        get fieldsToEdit() {
          return this.user.fields;
        }
      },
      null,
    );
    assert.throws(() => can.pick('edit post', POST), {
      status: 401,
      reason: 'Not yours',
    });
    assert.deepEqual(can.permittedFields('edit post', POST), []);
  });

  it('runs a rule that ignores fields once, however long the list', async () => {
    let runs = 0;
    const can = checksOf(
      class extends Ability {
        fieldsToEdit = Object.keys(POST);
        canEdit = async () => ++runs > 0;
      },
    );
    assert.deepEqual(await can.pickAsync('edit post', POST), POST);
    assert.equal(runs, 1);
  });
});

describe('a write may not move a record out of the places of its writer', () => {
  class Owned extends Ability {
    fieldsToEdit = '*';
    fieldsToRename = '*';
    fieldsToShift = '*';
    get canEdit() {
      return !this.model.isLocked && this.hasRole('owner');
    }
    get canRename() {
      return this.allows('edit post', this.model);
    }
    get canShift() {
      return this.hasRole('owner', { in: this.model });
    }
  }
  class Record {
    #values = { orgId: 'north', name: 'A' };
    get orgId() {
      return this.#values.orgId;
    }
    get name() {
      return this.#values.name;
    }
    get tenant() {
      return this.orgId;
    }
    get(key) {
      return this.#values[key];
    }
  }
  const ownerOf = (orgIds, orgOf) =>
    checksOf(
      Owned,
      { id: 1 },
      {
        grantsOf: (user, kind, place) =>
          orgIds.includes(orgOf(place)) ? ['owner'] : [],
      },
    );
  const north = Object.freeze({ orgId: 'north' });

  for (const [how, model, orgOf] of [
    ['a key', north, (place) => place.orgId],
    ['a copy', north, (place) => ({ ...place }).orgId],
    ['a private getter', new Record(), (place) => place.name && place.orgId],
    [
      'a getter of that',
      new Record(),
      (place) => place instanceof Record && place.tenant,
    ],
    [
      'a get() method',
      new Record(),
      (place) => place.get('name') && place.get('orgId'),
    ],
  ]) {
    it(`when grantsOf reads ${how}`, async () => {
      for (const string of ['edit post', 'rename post', 'shift post']) {
        const write = (orgIds, changes) =>
          ownerOf(orgIds, orgOf).authorizeChanges(string, model, changes);
        await assert.rejects(write(['north'], { orgId: 'south' }), {
          status: 403,
          fields: ['orgId'],
        });
        await assert.rejects(write(['south'], { orgId: 'south' }), {
          status: 403,
        });
        await write(['north', 'south'], { orgId: 'south' });
        await write(['north'], { orgId: 'north', title: 'B' });
      }
    });
  }

  const can = ownerOf(['north'], (place) => place.orgId);

  it('names only the key that moves it', () =>
    assert.rejects(
      can.authorizeChanges('edit post', north, { title: 'B', orgId: 'south' }),
      { fields: ['orgId'] },
    ));

  it('nor by an operator or a path, nor if its place has a default', async () => {
    for (const changes of [{ $set: { orgId: 'south' } }, { 'org.id': 'south' }])
      await assert.rejects(can.authorizeChanges('edit post', north, changes), {
        status: 403,
      });

    const grantsOf = (user, kind, place = {}) =>
      place.orgId === 'north' ? ['owner'] : [];
    await assert.rejects(
      checksOf(Owned, {}, { grantsOf }).authorizeChanges('edit post', north, {
        orgId: 'south',
      }),
      { status: 403 },
    );
  });

  it('but may end the state that allowed it', () =>
    can.authorizeChanges('edit post', north, { isLocked: true }));
});
