import {
  capabilities,
  setComponentManager,
  setComponentTemplate,
} from '@ember/component';
import { isDestroying } from '@ember/destroyable';
import { precompileTemplate } from '@ember/template-compilation';
import { LOADER } from '../core/keys.ts';
import { modal } from './dialog.ts';
import { routingOf } from './routing.ts';
import type Owner from '@ember/owner';
import type { Keeper } from '../session/pause.ts';
import type { UserLoader } from '../session/user-loader.ts';

/** Keeps a guarded page that has an unsaved edit when its session ends. */
class PageKeeper implements Keeper {
  #owner: Owner;
  #loader: UserLoader | undefined;

  constructor(owner: Owner) {
    const { identity, reporter } = routingOf(owner).navigation.authorizer;
    this.#owner = owner;
    this.#loader = (identity.session as { [LOADER]?: UserLoader })?.[LOADER];
    this.#loader?.pause.keepers.add(this);
    // Not thrown, since a test may have stubbed the session.
    if (!this.#loader) {
      reporter.log(
        'error',
        '<SignInAgain> keeps no page, because the session service does not use withCurrentUser().',
      );
    }
  }

  get isOpen(): boolean {
    return this.#loader?.pause.current?.keeper === this;
  }

  discard = (): void => {
    if (this.isOpen) this.#loader!.discard();
  };

  keepPage(): boolean {
    const { attempts, navigation, owner, page } = routingOf(this.#owner);
    if (!owner.current || !page.hasUnsavedEdit) return false;

    const { activeTransition } = navigation.internals;
    if (activeTransition) attempts.cancel(activeTransition);
    return true;
  }

  destroy(): void {
    this.#loader?.pause.keepers.delete(this);
    if (!isDestroying(this.#owner)) this.discard();
  }
}

export default setComponentTemplate(
  precompileTemplate(
    '{{#if this.isOpen}}<dialog data-sign-in-again ...attributes {{modal}}>{{yield this.discard}}</dialog>{{/if}}',
    { strictMode: true, scope: () => ({ modal }) },
  ),
  setComponentManager(
    (owner: Owner) => ({
      capabilities: capabilities('3.13', { destructor: true }),
      createComponent: () => new PageKeeper(owner),
      getContext: (keeper: PageKeeper) => keeper,
      destroyComponent: (keeper: PageKeeper) => keeper.destroy(),
    }),
    class SignInAgain {},
  ),
);
