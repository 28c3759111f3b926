// Ember renders one empty element. The panel draws itself inside, apart from Ember's renderer, so it
// cannot cause a render, and it still works after a rule has thrown and stopped the renderer.

import {
  capabilities as componentCapabilities,
  setComponentManager,
  setComponentTemplate,
} from '@ember/component';
import { destroy } from '@ember/destroyable';
import {
  capabilities as modifierCapabilities,
  setModifierManager,
} from '@ember/modifier';
import { precompileTemplate } from '@ember/template-compilation';
import { ignore } from '../core/async.ts';
import { authorizerIn } from '../checks/lookup.ts';
import { Inspection } from './inspection.ts';
import { Panel } from './panel.ts';
import type Owner from '@ember/owner';

/** A modifier, so FastBoot never runs it. */
const panel = setModifierManager(
  () => ({
    capabilities: modifierCapabilities('3.22', { disableAutoTracking: true }),
    createModifier: () => ({}),
    installModifier(_: object, host: Element, args: unknown) {
      const { positional } = args as { positional: [Inspection, unknown] };
      new Panel(host, positional[0], Boolean(positional[1]));
    },
    updateModifier: ignore,
    destroyModifier: ignore,
  }),
  {},
);

export default setComponentTemplate(
  precompileTemplate('<ability-inspector {{panel this @open}} />', {
    strictMode: true,
    scope: () => ({ panel }),
  }),
  setComponentManager(
    (owner: Owner) => ({
      capabilities: componentCapabilities('3.13', { destructor: true }),
      // Here and not in the modifier, to hear of what the rest of this render asks.
      createComponent: () => new Inspection(authorizerIn(owner)()),
      getContext: (inspection: Inspection) => inspection,
      destroyComponent: destroy,
    }),
    class AbilityInspector {},
  ),
);
