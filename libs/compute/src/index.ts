export { ENGINE_VERSION, type Piece, type PieceResult } from '@powergavel/mechanism';
export { ComputePool } from './pool';
