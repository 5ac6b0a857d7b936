import { setImmediate as nextTurn } from 'node:timers/promises';
import { Turns } from './turns';

test('an account with a long line holds up another by one task, and is refused past its limit', async () => {
  const turns = new Turns('requests', { each: 1, inAll: 1, longestLine: 4 });
  const order: string[] = [];
  const ask = (account: string) =>
    turns.run(account, async () => {
      order.push(account);
      await nextTurn();
    });
  const asked = [...'aaaab'].map(ask);
  await expect(ask('a')).rejects.toThrow('limit of 4 unanswered requests');
  await Promise.all(asked);
  await ask('a');
  expect(order.join('')).toBe('abaaaa');
});

test('a task that fails gives its turn back', async () => {
  const turns = new Turns('requests', { each: 1, inAll: 1, longestLine: 2 });
  const failing = turns.run('a', () => Promise.reject(new Error('no')));
  const next = turns.run('a', async () => 'yes');
  await expect(failing).rejects.toThrow('no');
  expect(await next).toBe('yes');
});
