export * from './config';
export * from './files';
export * from './folder-lock';
export * from './key-file';
export * from './logger';
export * from './ports';
export * from './service';
