export * from './canonical';
export * from './keyring';
export * from './merkle';
export * from './receipts';
export * from './signatures';
