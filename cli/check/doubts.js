'use strict';

// Why the source does not tell whether a string leads to a rule.

const { ABILITY } = require('../source/known');
const { Module } = require('../source/module');

/** @import { View } from '../project/app' */
/** @typedef {NonNullable<ReturnType<View['findAbility']>>} Found */

/** @param {string} service */
function serviceDoubt(service) {
  return `${service} may read strings its own way`;
}

/**
 * Why an ability may answer a rule that is not in its source, if it may.
 *
 * @param {Found} found
 * @param {View} view
 */
function ruleDoubt({ name, files: [file], abilities: [ability] }, { app }) {
  const [layer] = ability.layers;
  const base = ability.bases.find((it) => !ABILITY.test(it));

  if (ability.hook) return `the ${name} ability has its own ${ability.hook}`;
  if (file && app.read(file).problem) return `${app.nameOf(file)} was skipped`;
  if (base) {
    return `the ${name} ability builds on "${base.split('#')[0]}", which was not found or is not read`;
  }
  if (!layer && !ability.isWhole) {
    const source = file ? app.nameOf(file) : `what registers ${name}`;
    return `${source} exports no class that can be read. Is it empty, or does it lack "export default"?`;
  }
  if (!ability.isWhole) {
    return `code may add rules to the ${name} ability, or its base class cannot be read`;
  }
  return !app.isApp && !(layer && app.owns(Module.of(layer).file))
    ? `the app that installs this addon may extend the ${name} ability`
    : undefined;
}

module.exports = { ruleDoubt, serviceDoubt };
