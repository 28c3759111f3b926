import { start } from 'ember-qunit';
import { loadTests } from 'ember-qunit/test-loader';
import { prepare } from './prepare';

prepare();
loadTests();
start();
