export {
  clear,
  type Clearer,
  type ClearOptions,
  createClearer,
  ENGINE_VERSION,
  neededBy,
} from './clearing/clearer';
export {
  outlineResults,
  type Pending,
  type Piece,
  type PieceResult,
  type PieceResults,
} from './clearing/pieces';
export { studySearch } from './clearing/study';
export { demandProfile } from './demand';
export * from './simulation';
