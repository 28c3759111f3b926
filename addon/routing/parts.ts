import type { Attempts } from './attempts.ts';
import type { Navigation } from './navigation.ts';
import type { Redirector } from './redirector.ts';
import type { RouteOwners } from './route-owners.ts';
import type { Unloading } from './unloading.ts';
import type { WayBack } from './way-back.ts';

/** What entering a page and leaving it have in common, in one app. */
export interface Parts {
  navigation: Navigation;
  attempts: Attempts;
  owners: RouteOwners;
  redirector: Redirector;
  unloading: Unloading;
  wayBack: WayBack;
}
