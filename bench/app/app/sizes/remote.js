import {
  AuthZenService,
  PolicyService,
  RemoteAbility,
} from 'ember-abilities/remote';
import './basics';

window.remote = [AuthZenService, PolicyService, RemoteAbility];
