export { replayPath } from './replay';
export { checkSettlementRequest, defaultSettlementRequest } from './request';
export { settle } from './settle';
