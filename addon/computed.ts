export { ability } from './rendering/ability-decorator.ts';
