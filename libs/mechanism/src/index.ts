export { clear, clearAsync, type ClearOptions, createClearer } from './clearing/clear';
export {
  type Clearer,
  neededBy,
  outlineResults,
  type Pending,
  type Piece,
  type PieceResult,
  type PieceResults,
} from './clearing/pieces';
export { studySearch } from './cold-start/study';
export { dayAheadProgramme } from './day-ahead/exact/study';
export { demandProfile } from './demand-profile';
export { ENGINE_VERSION } from './engine-version';
export { replayPath, settle } from './settlement';
export { checkSettlementRequest, defaultSettlementRequest } from './simulation/request';
export { type Books, type SettledStretch, settleStretch } from './stretches/settle';
