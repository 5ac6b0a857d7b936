export * from './jobs';
export * from './work-queue';
