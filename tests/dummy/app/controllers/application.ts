import Controller from '@ember/controller';
import { service } from '@ember/service';
import type DraftsService from 'dummy/services/drafts';
import type Session from 'dummy/services/session';

export default class ApplicationController extends Controller {
  @service declare drafts: DraftsService;
  @service declare session: Session;
}
