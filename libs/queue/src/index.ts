export * from './jobs';
export { setUpQueueTables } from './postgres-schema';
export * from './work-queue';
