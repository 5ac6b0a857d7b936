export { ExactSearch, fitsExactSearch } from './every-set';
export { proverOf } from './prover';
