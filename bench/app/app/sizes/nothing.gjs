// The parts of Ember that any app has, so that they do not count against an addon.

import Application from '@ember/application';
import { LinkTo } from '@ember/routing';
import Route from '@ember/routing/route';
import Router from '@ember/routing/router';
import Service, { service } from '@ember/service';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';

class Page extends Component {
  @service router;
  @tracked count = 0;

  <template>
    <LinkTo @route="index">{{this.count}}</LinkTo>
  </template>
}

window.app = [Application, Page, Route, Router, Service];
