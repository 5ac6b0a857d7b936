export { demandProfile } from './demand';
