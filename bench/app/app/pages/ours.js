import { createMongoAbility } from '@casl/ability';
import { Ability, can, CanService } from 'ember-abilities';
import { Ability as ClassicAbility } from 'ember-abilities/classic';
import {
  contender as anyContender,
  injecting,
  rowsWith,
  Session,
} from '../contender';
import { start } from '../harness';
import { SimpleAuthSession } from '../simple-auth';

const native = () =>
  class extends Ability {
    get canEdit() {
      return Boolean(this.user) && this.model.authorId === this.user.id;
    }
  };

/** Has asked both kinds of ability, as a real page has, so that no code is tuned to just one. */
function contender(owner, PostAbility) {
  const ours = anyContender(owner, PostAbility, can);
  const abilities = owner.lookup('service:can');
  owner.register('ability:note', native());
  owner.register('ability:memo', injecting(ClassicAbility));

  return {
    ...ours,
    prepare(user) {
      for (let i = 0; i < 2000; i++) {
        const model = { authorId: user.id };
        if (
          !abilities.can('edit note', model) ||
          !abilities.can('edit memo', model)
        )
          throw new Error('Wrong answer');
      }
    },
  };
}

async function withSimpleAuth(owner, PostAbility) {
  owner.register('service:session', SimpleAuthSession);
  await owner.lookup('service:session').authenticate('given', { sub: 'user' });
  await owner.lookup('service:can').ready();
  return contender(owner, PostAbility);
}

/** Spreads its checks over `count` ability classes. */
function manyAbilities(owner, count) {
  const strings = Array.from({ length: count }, (_, i) => {
    owner.register(`ability:thing${i}`, native());
    return `edit thing${i}`;
  });
  const abilities = owner.lookup('service:can');

  return {
    ...contender(owner, native()),
    check: (post) => abilities.can(strings[post.id % count], post),
  };
}

/** Asks for a permission that is held, or one that is not, out of `count`. */
function manyPermissions(owner, count) {
  const permissions = Array.from({ length: count }, (_, i) => `thing${i}:edit`);
  const asked = [permissions.at(-1), 'other:edit', 'thing0:delete'];
  class PostAbility extends Ability {
    get canEdit() {
      return this.hasPermission(asked[this.model.authorId]);
    }
  }
  const base = contender(owner, PostAbility);
  return { ...base, signIn: (user) => base.signIn({ ...user, permissions }) };
}

function manyStrings(owner) {
  owner.register(
    'ability:anything',
    class extends Ability {
      fallback() {
        return true;
      }
    },
  );
  const abilities = owner.lookup('service:can');
  let next = 0;
  // A million unknown rules would otherwise fill the console, which keeps what it is given.
  console.error = () => {};

  const KINDS = {
    'rules that fallback answers': (n) => abilities.can(`do${n} anything`),
    'unknown rules': (n) => !abilities.can(`do${n} post`),
    'unknown abilities'(n) {
      try {
        abilities.can(`edit thing${n}`);
      } catch {
        return true;
      }
    },
  };
  return {
    ...contender(owner, native()),
    askDistinct(kind, count) {
      for (let i = 0; i < count; i++)
        if (!KINDS[kind](next++)) throw new Error('Wrong answer');
    },
  };
}

start(
  {
    native: (owner) => contender(owner, native()),
    'native, ember-simple-auth': (owner) => withSimpleAuth(owner, native()),
    'native with @service, ember-simple-auth': (owner) =>
      withSimpleAuth(owner, injecting(Ability)),
    'native, with a listener'(owner) {
      owner.lookup('service:can').onDecision(() => {});
      return contender(owner, native());
    },
    'native, after a listener'(owner) {
      const ours = contender(owner, native());
      const stop = owner.lookup('service:can').onDecision(() => {});
      return {
        ...ours,
        prepare(user) {
          ours.prepare(user);
          stop();
        },
      };
    },
    classic: (owner) => contender(owner, injecting(ClassicAbility)),
    '10 abilities': (owner) => manyAbilities(owner, 10),
    '100 abilities': (owner) => manyAbilities(owner, 100),
    '10 permissions': (owner) => manyPermissions(owner, 10),
    '1,000 permissions': (owner) => manyPermissions(owner, 1000),
    '10,000 permissions': (owner) => manyPermissions(owner, 10_000),
    strings: manyStrings,

    CASL() {
      const ability = createMongoAbility([], {
        detectSubjectType: () => 'Post',
      });
      return {
        check: (post) => ability.can('edit', post),
        signIn: ({ id }) =>
          ability.update([
            { action: 'edit', subject: 'Post', conditions: { authorId: id } },
          ]),
      };
    },

    'function helper'(owner) {
      const session = owner.lookup('service:session');
      return {
        signIn: (user) => (session.currentUser = user),
        Rows: rowsWith(
          (_, post) =>
            Boolean(session.currentUser) &&
            post.authorId === session.currentUser.id,
        ),
      };
    },
  },
  {
    './services/can': CanService,
    './services/abilities': CanService,
    './services/session': Session,
  },
);
