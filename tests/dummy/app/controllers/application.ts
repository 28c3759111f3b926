import Controller from '@ember/controller';
import { service } from '@ember/service';
import type Session from 'dummy/services/session';

export default class ApplicationController extends Controller {
  @service declare session: Session;
}
