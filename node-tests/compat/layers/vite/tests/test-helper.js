import { start } from 'ember-qunit';
import { prepare } from './prepare';

import.meta.glob('./**/*-test.{js,ts,gjs,gts}', { eager: true });

prepare();
start();
