export * from './cli';
export * from './shared-files';
