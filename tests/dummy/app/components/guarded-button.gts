import { uniqueId } from '@ember/helper';
import { on } from '@ember/modifier';
import Component from '@glimmer/component';
import type { Decision } from 'ember-abilities';

interface Signature {
  Args: { decision: Decision; onClick: () => void };
  Blocks: { default: [] };
  Element: HTMLButtonElement;
}

/** A button that is disabled, and says why, unless the decision allows it. */
export default class GuardedButton extends Component<Signature> {
  get isDenied(): boolean {
    return !this.args.decision.allowed;
  }

  get why(): string {
    const { isPending, error, reason } = this.args.decision;
    if (isPending) return 'Asking the server…';
    if (error) return 'The server could not be asked.';
    return reason ?? '';
  }

  <template>
    {{#let (uniqueId) as |id|}}
      <div class="guarded">
        <button
          type="button"
          class="button"
          disabled={{this.isDenied}}
          aria-describedby={{id}}
          ...attributes
          {{on "click" @onClick}}
        >{{yield}}</button>
        <span
          id={{id}}
          class="hint {{if @decision.isPending 'pending'}}"
          aria-live="polite"
        >{{this.why}}</span>
      </div>
    {{/let}}
  </template>
}
