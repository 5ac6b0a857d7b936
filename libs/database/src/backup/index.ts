export { dumpDatabase } from './dump';
export { type BackupHeader, checkBackup } from './format';
export { migrationsOf, restoreDatabase } from './restore';
