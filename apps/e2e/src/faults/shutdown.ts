import { eventually } from '@powergavel/testing';
import { Gate } from './gate';
import { isRunning, type Stage } from './stage';
import { WatchedRound } from './watched-round';

export function shutdownTests(stage: Stage) {
  test('a bid in flight is answered, a search under way is done again, and every process ends', async () => {
    const [bidding, clearing] = [await WatchedRound.open(stage), await WatchedRound.withBids(stage)];
    const [bidGate, pieceGate] = [
      await Gate.shut(stage, 'bid_revisions'),
      await Gate.shut(stage, 'clearing_pieces'),
    ];
    await clearing.close();
    const attempt = bidding.bid();
    await Promise.all([bidGate.holds(), pieceGate.holds()]);
    const parts = [stage.pidOf('api'), stage.pidOf('worker'), stage.pidOf('postgres')];

    const stopped = stage.serve.stop('SIGTERM');
    await eventually('the port to close', () =>
      stage.anonymous.get('/healthz').then(
        () => false,
        () => true,
      ),
    );
    await Promise.all([bidGate.open(), pieceGate.open()]);
    expect((await attempt).status).toBe(200);
    expect(await stopped).toBe(0);
    expect(parts.filter(isRunning)).toEqual([]);
    expect(stage.serve.stderr.match(/^powergavel: .*/gm)).toBeNull();

    await stage.start();
    await clearing.check();
    await bidding.close();
    await bidding.check();
  });

  // The last of its file: it leaves the worker busy.
  test('a worker that is stopped in a long computation leaves it owed, and not failed', async () => {
    const round = await WatchedRound.withBids(stage, { periods: 1_000_000, discount: 1 });
    await round.close();
    await stage.operator.roundIs(round.id, 'cleared');
    const { id } = await stage.operator.post(`${round.path}/settlements`, {
      kind: 'simulated',
      basis: 'realised',
    });
    const beginnings = () =>
      stage.serve.logs.filter((line) => line.msg === 'settling' && line.settlementId === id).length;
    const status = async () => (await stage.operator.get(`${round.path}/settlements/${id}`)).status;
    await eventually('it to begin', beginnings);
    await stage.end('worker', 'SIGTERM');
    await eventually(
      'it to begin again, or to have ended',
      async () => beginnings() > 1 || (await status()) !== 'queued',
    );
    expect(await status()).not.toBe('failed');
  });
}
