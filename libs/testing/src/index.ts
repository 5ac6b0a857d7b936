export * from './cli';
export * from './client';
export * from './namespaces';
export * from './platform';
export * from './postgres';
export * from './processes';
export * from './shared-files';
export * from './waiting';
