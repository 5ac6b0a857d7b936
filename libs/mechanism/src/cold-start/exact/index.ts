export { ExactSearch, fitsExactSearch } from './every-set';
