export * from './cli';
export * from './client';
export * from './platform';
export * from './processes';
export * from './shared-files';
export * from './waiting';
