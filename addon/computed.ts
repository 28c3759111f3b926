export { ability } from './templates/ability-decorator.ts';
