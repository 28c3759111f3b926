import Controller from '@ember/controller';
import { service } from '@ember/service';

export default class DraftsController extends Controller {
  @service fastboot;

  /** On the server its blog never arrives, and the page must not wait for it. */
  post = {
    blog: this.fastboot.isFastBoot ? new Promise(() => {}) : { isOpen: true },
  };
}
