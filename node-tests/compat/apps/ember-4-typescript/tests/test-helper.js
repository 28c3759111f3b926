import { start } from 'ember-qunit';
import { prepare } from './prepare';

prepare();
start();
