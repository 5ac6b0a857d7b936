import { setTimeout as sleep } from 'node:timers/promises';
import { Gate } from './gate';
import { draw, PASSES, SEED, shuffled } from './plan';
import type { Stage } from './stage';
import { WatchedRound } from './watched-round';

/** Each strikes, and returns once every process is back. */
const FAULTS: Record<string, (stage: Stage) => Promise<unknown>> = {
  'the API killed': (stage) => stage.end('api'),
  'the worker killed': (stage) => stage.end('worker'),
  'PostgreSQL killed': (stage) => stage.end('postgres'),
  'all of serve killed': async (stage) => {
    const parts = [stage.pidOf('api'), stage.pidOf('worker'), stage.pidOf('postgres')];
    const ended = stage.serve.stop('SIGKILL');
    for (const pid of parts) process.kill(pid, 'SIGKILL');
    await ended;
    await stage.start();
  },
  'the queue wiped': (stage) => stage.wipeQueue(),
};

const REDIS_FAULTS: typeof FAULTS = {
  'Redis killed': async (stage) => {
    await stage.redis!.process.stop('SIGKILL');
    await stage.startRedis();
  },
};

/** The short run meets every other fault with the queue on PostgreSQL. */
const SHORT_RUN_ON_REDIS = ['Redis killed', 'the worker killed', 'the queue wiped'];

/** The faults that strike each round: as bids arrive, as it clears and as it settles. */
function schedule(faults: string[], backend: string): string[][] {
  return Array.from({ length: PASSES || 1 }, (_, pass) => {
    const order = shuffled(faults, backend, pass);
    const rounds = order.map((_, k) => [0, 1, 2].map((phase) => order[(k + phase) % order.length]));
    // Every third round is enough to meet each fault once.
    return PASSES > 0 ? rounds : rounds.filter((_, k) => k % 3 === 0);
  }).flat();
}

export function crashTests(stage: Stage) {
  const faults = { ...FAULTS, ...(stage.backend === 'Redis' && REDIS_FAULTS) };

  async function strike(fault: string) {
    await faults[fault](stage);
    await stage.ready();
  }

  /** Strikes while the work is held at the gate or, in a long run, at times just after it has been let through. */
  async function strikeAt(gate: Gate, fault: string, luck: number) {
    await gate.holds();
    if (PASSES > 0 && luck < 0.5) await gate.open().then(() => sleep(luck * 100));
    await strike(fault).finally(() => gate.open());
  }

  const chosen = stage.backend === 'Redis' && PASSES === 0 ? SHORT_RUN_ON_REDIS : Object.keys(faults);
  schedule(chosen, stage.backend).forEach(([bidding, clearing, settling], number) => {
    const luck = (what: string) => draw(stage.backend, number, what);
    const title = `round ${number} of seed ${SEED}: ${bidding} as bids arrive, ${clearing} as it clears, ${settling} as it settles`;

    test(
      title,
      async () => {
        const round = await WatchedRound.open(stage);
        await round.whileBidsArrive(() => strike(bidding));

        const table = luck('table') < 0.5 ? 'clearing_pieces' : 'awards';
        const clearingGate = await Gate.shut(stage, table, { atCommit: luck('outcome') < 0.5 });
        await round.close();
        await strikeAt(clearingGate, clearing, luck('clearing'));
        await round.check();

        const settlingGate = await Gate.shut(stage, 'ledger_lines', { atCommit: luck('ledger') < 0.5 });
        await stage.operator.post(`${round.path}/settlements`, { kind: 'simulated', basis: 'realised' });
        await strikeAt(settlingGate, settling, luck('settling'));
        expect((await round.check()).settlements).toHaveLength(2);
      },
      300_000,
    );
  });
}
