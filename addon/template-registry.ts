import type SignInAgain from './components/sign-in-again.ts';
import type canFilter from './helpers/can-filter.ts';
import type canVisit from './helpers/can-visit.ts';
import type can from './helpers/can.ts';
import type cannot from './helpers/cannot.ts';
import type explain from './helpers/explain.ts';
import type AbilityInspector from './inspector.ts';
import type disableUnless from './modifiers/disable-unless.ts';

/** The helpers, the modifier and the components by name, for Glint's registry of what `.hbs` files may use. */
export default interface AbilitiesTemplateRegistry {
  can: typeof can;
  cannot: typeof cannot;
  explain: typeof explain;
  'can-filter': typeof canFilter;
  'can-visit': typeof canVisit;
  'disable-unless': typeof disableUnless;
  SignInAgain: typeof SignInAgain;
  'sign-in-again': typeof SignInAgain;
  AbilityInspector: typeof AbilityInspector;
  'ability-inspector': typeof AbilityInspector;
}
