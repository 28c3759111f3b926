export { default } from './can.ts';
