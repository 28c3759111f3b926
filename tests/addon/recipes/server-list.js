import { Ability } from 'ember-abilities';

// The user comes from the server as { permissions: ['invoice:read', 'invoice:send-reminder'] }.
export default class InvoiceAbility extends Ability {
  fallback(rule) {
    // canSendReminder → invoice:send-reminder
    const action = rule.slice(3).replace(/\B[A-Z]/g, '-$&');
    return this.hasPermission(`invoice:${action.toLowerCase()}`);
  }
}
