import fs from 'node:fs';
import path from 'node:path';

// A compute thread unpacks each auction with v8.deserialize, which is where this steps in.
const PRELOAD = `
  const [fs, path, v8] = ['fs', 'path', 'v8'].map(require);
  const { deserialize } = v8;
  v8.deserialize = (bytes) => {
    const auction = deserialize(bytes);
    if (typeof auction?.seed !== 'string' || !fs.existsSync(path.join(__dirname, auction.seed))) return auction;
    if (auction.seed === 'kill') process.kill(process.pid, 'SIGKILL');
    throw new WebAssembly.RuntimeError('Aborted(OOM)');
  };
  require('module').syncBuiltinESMExports();`;

/** Makes the work on rounds with a certain seed kill its worker, or abort as a solver does, while that seed is armed. */
export class Sabotage {
  readonly nodeOptions: string;

  constructor(private readonly folder: string) {
    fs.writeFileSync(path.join(folder, 'sabotage.cjs'), PRELOAD);
    this.nodeOptions = `--require ${JSON.stringify(path.join(folder, 'sabotage.cjs'))}`;
  }

  async whileArmed<T>(seed: 'kill' | 'abort', work: () => Promise<T>) {
    fs.writeFileSync(path.join(this.folder, seed), '');
    return work().finally(() => fs.rmSync(path.join(this.folder, seed)));
  }
}
