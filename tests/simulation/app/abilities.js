// One rule, written in each way: an editor may edit. Given a doc, it must be a draft, and a new one
// needs no editor: its route sees to it that there is a user.

import { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';
import { Ability } from 'ember-abilities';
import { Ability as ClassicAbility } from 'ember-abilities/classic';
import { PolicyService, RemoteAbility } from 'ember-abilities/remote';

export class Doc {
  @tracked state;
  @tracked title = '';
  @tracked isNew;
  @tracked isEdited = false;

  constructor(id, owner, dirtFlag) {
    this.id = id;
    this.owner = owner;
    this.isNew = id === 'new';
    this.state = id === 'published' ? 'published' : 'draft';
    if (dirtFlag)
      Object.defineProperty(this, dirtFlag, { get: () => this.isEdited });
  }
}

class Counter {
  @tracked value = 0;
}

export function abilityFiles(app, tab) {
  const counter = new Counter();

  function rule(getUser, doc, isEditor) {
    // Once a loop has been reported, this ends it.
    if (tab.spend()) return false;
    if (app.readsTitle) void doc?.title;
    if (doc && doc.state !== 'draft') return false;
    return doc?.isNew || (!!getUser() && isEditor());
  }

  return {
    'abilities/sync': class extends Ability {
      get canEdit() {
        const isByPlace = app.roles === 'in a place' && !this.model?.isNew;
        return rule(
          () => this.user,
          // The role then holds for drafts only, so the rule need not look at the doc.
          isByPlace ? undefined : this.model,
          () => this.hasRole('editor'),
        );
      }
    },

    'abilities/classic': class extends ClassicAbility {
      @service can;

      get canEdit() {
        const { can, model } = this;
        return rule(
          () => can.user,
          model,
          () => can.roles.includes('editor'),
        );
      }
    },

    'abilities/async': class extends Ability {
      canEdit() {
        return rule(
          () => this.user,
          this.model,
          () => tab.requestRule('async'),
        );
      }
    },

    // It sets itself off.
    'abilities/restless': class extends Ability {
      canEdit() {
        return rule(
          () => this.user,
          undefined,
          async () => {
            void counter.value;
            const answer = await tab.requestRule('restless');
            counter.value++;
            return answer;
          },
        );
      }
    },

    'abilities/remote': class extends RemoteAbility {
      canEdit() {
        return rule(
          () => this.user,
          this.model,
          () => this.ask('edit'),
        );
      }
    },

    'services/policy': class extends PolicyService {
      contextFor() {
        return app.workspaces ? { workspace: tab.workspace } : undefined;
      }

      async decide(questions) {
        if (app.renews === 'in decide') tab.renewToken();
        const answer = await tab.requestRule('remote');
        return questions.map(
          ({ context }) => answer && context?.workspace !== 'closed',
        );
      }
    },
  };
}
