import type { Attempts } from './attempt.ts';
import type { Navigation } from './navigation.ts';
import type { PageOwner } from './page-owner.ts';
import type { Redirector } from './redirector.ts';
import type { Unloading } from './unloading.ts';
import type { WayBack } from './way-back.ts';

/** What entering a page and leaving it have in common, in one app. */
export interface Parts {
  navigation: Navigation;
  attempts: Attempts;
  owner: PageOwner;
  redirector: Redirector;
  unloading: Unloading;
  wayBack: WayBack;
}
