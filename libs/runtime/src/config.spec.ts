import { readConfig } from './config';
import { totalConnections } from './connections';

test.each([
  ['POWERGAVEL_OPERATOR_KEY', 'too short', 'must be 32 characters or more'],
  ['DATABASE_URL', 'mysql://user:hunter2@127.0.0.1/x', 'must be a URL'],
  ['REDIS_URL', 'hunter2@127.0.0.1', 'must be a URL'],
  ['POWERGAVEL_THREADS', 'many', 'must be a whole number'],
  ['POWERGAVEL_HANG_SECONDS', 'never', 'must be a whole number'],
])('a bad %s is refused by name, without its value', (name, value, cause) => {
  expect(() => readConfig({ [name]: value })).toThrow(`${name}: ${cause}`);
  expect(() => readConfig({ [name]: value })).not.toThrow(value);
});

test('an empty setting counts as unset', () => {
  expect(readConfig({ DATABASE_URL: '', POWERGAVEL_PORT: '' })).toEqual(readConfig({}));
});

test("an API, a worker and a backup fit PgBouncer's default pool of 20", () => {
  const needed = (env = {}) => totalConnections(readConfig(env), ['api', 'worker']);
  expect(needed()).toBe(19);
  expect(needed({ REDIS_URL: 'redis://127.0.0.1', POWERGAVEL_DATABASE_CONNECTIONS: '2' })).toBe(8);
});
