import fs from 'node:fs';
import path from 'node:path';
import {
  AS_IN_A_CONTAINER,
  describeWithNamespaces,
  eventually,
  Running,
  scratchFolder,
} from '@powergavel/testing';
import { FolderInUseError, lockDataFolder, refuseFolderInUse } from './folder-lock';
import { tryLockSocket } from './socket-lock';

let folder: string;
beforeEach(() => void (folder = scratchFolder()));
afterEach(() => fs.rmSync(folder, { recursive: true }));

test('of many that ask at once one gets the folder, and the next gets it once that lets go', async () => {
  const answers = await Promise.allSettled(Array.from({ length: 8 }, () => lockDataFolder(folder)));
  const winners = answers.filter((answer) => answer.status === 'fulfilled');
  expect(winners).toHaveLength(1);
  await expect(refuseFolderInUse(folder)).rejects.toThrow(FolderInUseError);
  winners[0].value();
  (await lockDataFolder(folder))();
});

test('it keeps out release 1.0.0, which knows only the socket, and is kept out by it', async () => {
  const release = await lockDataFolder(folder);
  expect(await tryLockSocket(folder)).toBeUndefined();
  release();
  const releaseOld = await tryLockSocket(folder);
  await expect(lockDataFolder(folder)).rejects.toThrow(FolderInUseError);
  releaseOld!();
});

test('a folder that cannot be locked is refused, unless it is to hold no database', async () => {
  fs.mkdirSync(path.join(folder, 'powergavel.lock'));
  await expect(lockDataFolder(folder)).rejects.toThrow(/cannot lock .*or set DATABASE_URL/);
  (await lockDataFolder(folder, { holdsDatabase: false }))();
});

describeWithNamespaces('across containers', () => {
  test('the lock is seen, and is free once its holder is killed', async () => {
    const script = `require('fs-native-extensions').tryLock(fs.openSync(process.argv[1], 'a')) && console.log('held');
      setTimeout(() => {}, 120_000)`;
    const file = path.join(folder, 'powergavel.lock');
    const holder = new Running('unshare', [...AS_IN_A_CONTAINER, process.execPath, '-e', script, file]);
    try {
      await holder.prints(/held/);
      await expect(lockDataFolder(folder)).rejects.toThrow(FolderInUseError);
    } finally {
      await holder.stop('SIGKILL');
    }
    (await eventually('the lock to be free', () => lockDataFolder(folder)))();
  });
});
