import type { Cell } from '../ember/cell.ts';
import type { Curtain } from './curtain.ts';
import type { Navigation } from './navigation.ts';
import type { Page } from './page.ts';
import type { Redirector } from './redirector.ts';
import type { WayBack } from './way-back.ts';

/** What entering a page and leaving it have in common, in one app. */
export interface Parts {
  navigation: Navigation;
  curtain: Curtain;
  redirector: Redirector;
  wayBack: WayBack;
  /** The page at which the router last came to rest. */
  page: Cell<Page | undefined>;
}
