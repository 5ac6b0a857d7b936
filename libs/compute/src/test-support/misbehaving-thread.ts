// The real compute thread, but for auctions whose seed asks it to misbehave.
import fs from 'node:fs';
import { type Message, readAuction } from '../tasks';
import reply from '../thread';

const sleep = (ms: number) => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

function spin(ms: number) {
  for (const end = Date.now() + ms; Date.now() < end;);
}

let isBroken = false;

/** As Emscripten's code does: a module that has aborted fails from then on. */
function abort(cause: string) {
  isBroken = true;
  throw Object.assign(new Error(`Aborted(${cause})`), { name: 'RuntimeError' });
}

const ACTS: Record<string, (argument: string) => unknown> = {
  spin: (ms) => spin(Number(ms)),
  sleep: () => sleep(Infinity),
  never: () => new Promise(() => undefined),
  exit: () => process.exit(3),
  abort,
  throw: (number) => Promise.reject(Number(number)),
  'sleep-once': (marker) => {
    if (fs.existsSync(marker)) return;
    fs.writeFileSync(marker, '');
    sleep(Infinity);
  },
};

export default async function misbehave(message: Message) {
  if (isBroken) abort('earlier');
  const [act, argument = ''] = String(readAuction(message.auction).seed).split(' ');
  await ACTS[act]?.(argument);
  return reply(message);
}
