export * from './answers';
export * from './client';
