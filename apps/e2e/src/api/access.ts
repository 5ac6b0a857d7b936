import { Client, eventually, type Platform } from '@powergavel/testing';
import { clearedRound, NO_SUCH_ID } from './common';

const ROLES = ['operator', 'bidder', 'auditor'];
const ANYONE = ['no key', 'a wrong key', ...ROLES];
const OVERSEERS = ['operator', 'auditor'];

const ROUTES: Record<string, string[]> = {
  'GET /*': ANYONE,
  'GET /docs': ANYONE,
  'GET /docs/': ANYONE,
  'GET /docs/*': ANYONE,
  'GET /docs/LICENSE': ANYONE,
  'GET /docs/index.html': ANYONE,
  'GET /docs/swagger-ui-init.js': ANYONE,
  'GET /docs/docs/swagger-ui-init.js': ANYONE,
  'GET /openapi.json': ANYONE,
  'GET /healthz': ANYONE,
  'GET /readyz': ANYONE,
  'GET /metrics': OVERSEERS,
  'GET /v1/public-keys': ANYONE,
  'POST /v1/keys': ANYONE,
  'DELETE /v1/keys/:id': ROLES,
  'POST /v1/invitations/preview': ANYONE,
  'GET /v1/me': ROLES,
  'POST /v1/me/keys': ROLES,
  'GET /v1/me/keys': ROLES,
  'GET /v1/me/events': ROLES,
  'GET /v1/me/email': ROLES,
  'PUT /v1/me/email': ROLES,
  'DELETE /v1/me/email': ROLES,
  'POST /v1/accounts': ['operator'],
  'GET /v1/accounts': OVERSEERS,
  'POST /v1/accounts/:id/invitations': ['operator'],
  'POST /v1/rounds': ['operator'],
  'GET /v1/rounds': ROLES,
  'GET /v1/rounds/:id': ROLES,
  'GET /v1/rounds/:id/terms': ROLES,
  'POST /v1/rounds/:id/close': ['operator'],
  'POST /v1/rounds/:id/cancel': ['operator'],
  'POST /v1/rounds/:id/retry': ['operator'],
  'PUT /v1/rounds/:id/bids/:unit': ['bidder'],
  'DELETE /v1/rounds/:id/bids/:unit': ['bidder'],
  'GET /v1/rounds/:id/bids/:unit/proof': ['bidder'],
  'POST /v1/rounds/:id/bids': ['bidder'],
  'GET /v1/rounds/:id/bids': ROLES,
  'GET /v1/rounds/:id/revisions': ROLES,
  'GET /v1/rounds/:id/outcome': ROLES,
  'GET /v1/rounds/:id/awards.csv': ROLES,
  'GET /v1/rounds/:id/plan.csv': ROLES,
  'GET /v1/rounds/:id/schedule.csv': ROLES,
  'GET /v1/outcomes': OVERSEERS,
  'POST /v1/rounds/:id/settlements': ['operator'],
  'GET /v1/rounds/:id/settlements': ROLES,
  'GET /v1/rounds/:id/settlements/:settlementId': ROLES,
  'GET /v1/rounds/:id/settlements/:settlementId/path': ROLES,
  'GET /v1/rounds/:id/settlements/:settlementId/path.csv': ROLES,
  'GET /v1/rounds/:id/settlements/:settlementId/ledger.csv': ROLES,
  'POST /v1/rounds/:id/settlements/preview': ['operator'],
  'GET /v1/rounds/:id/settlements/:settlementId/statement': ROLES,
  'GET /v1/rounds/:id/settlements/:settlementId/statement.csv': ROLES,
  'GET /v1/rounds/:id/statement': ROLES,
  'GET /v1/rounds/:id/statement.csv': ROLES,
  'GET /v1/rounds/:id/balance': ROLES,
  'GET /v1/rounds/:id/bidders': ROLES,
  'POST /v1/rounds/:id/bidders': ['operator'],
  'GET /v1/rounds/:id/demand.csv': ROLES,
  'GET /v1/rounds/:id/audit': OVERSEERS,
  'GET /v1/events': OVERSEERS,
  'POST /v1/imports/bids': ROLES,
  'POST /v1/imports/demand': ROLES,
  'POST /v1/imports/bids/columns': ROLES,
  'POST /v1/imports/demand/columns': ROLES,
  'GET /v1/bid-template.csv': ROLES,
};

export function describeAccess(platform: Platform) {
  let callers: Record<string, Client>;
  let round: Awaited<ReturnType<typeof clearedRound>>;
  beforeAll(async () => {
    round = await clearedRound(platform);
    callers = {
      'no key': platform.anonymous,
      'a wrong key': new Client(platform.url, 'pgk_wrong'),
      operator: platform.operator,
      bidder: await platform.bidder('bidder-1'),
      auditor: await platform.operator.enrol('watcher', 'auditor'),
    };
  });

  test('the table has a row for every route that the server has', () => {
    const added = platform.serve.logs.filter(({ msg }) => msg === 'route added');
    const routes = added.flatMap(({ method, route }) =>
      [method].flat().map((verb) => `${verb.replace('HEAD', 'GET')} ${route}`),
    );
    expect([...new Set(routes)].sort()).toEqual(Object.keys(ROUTES).sort());
  });

  test.each(Object.entries(ROUTES))('%s is for %j', async (route, allowed) => {
    const [method, pattern] = route.split(' ');
    const path = pattern
      .replace('rounds/:id', `rounds/${round.id}`)
      .replace(':id', NO_SUCH_ID)
      .replace(':settlementId', round.settlement.id)
      .replace(':unit', 'unit-1')
      .replace('*', 'favicon.svg');
    for (const verb of method === 'GET' ? ['GET', 'HEAD'] : [method]) {
      for (const who of ANYONE) {
        const { status } = await callers[who].send(verb, path);
        const verdict = [401, 403].includes(status) || status >= 500 ? status : 'admitted';
        const expected = allowed.includes(who) ? 'admitted' : ROLES.includes(who) ? 403 : 401;
        expect({ verb, who, verdict }).toEqual({ verb, who, verdict: expected });
      }
    }
  });

  test('OpenAPI describes every route under /v1, with its fields', async () => {
    const { paths } = await platform.anonymous.get('/openapi.json');
    const described = Object.entries(paths).flatMap(([path, verbs]) =>
      Object.keys(verbs).map((verb) => `${verb.toUpperCase()} ${path.replace(/\{(\w+)\}/g, ':$1')}`),
    );
    expect(described).toEqual(
      expect.arrayContaining(Object.keys(ROUTES).filter((route) => route.includes('/v1/'))),
    );
    expect(paths['/v1/rounds'].get.parameters.map(({ name }) => name)).toContain('status');
  });

  test('a request is logged under its id, and counted', async () => {
    const { headers } = await platform.operator.send('GET', '/v1/me', undefined, {
      'X-Request-Id': 'trace-1',
    });
    expect(headers.get('x-request-id')).toBe('trace-1');
    const line = await eventually('the log line', () =>
      platform.serve.logs.find(({ requestId }) => requestId === 'trace-1'),
    );
    expect(line).toMatchObject({ method: 'GET', route: '/v1/me', status: 200 });
    const metrics = await platform.operator.get('/metrics');
    expect(metrics).toMatch(
      /^powergavel_http_request_duration_seconds_count\{method="GET",route="\/v1\/me",status="200"\} [1-9]/m,
    );
    expect(metrics).toMatch(/^powergavel_rounds\{status="cleared"\} [1-9]/m);
  });
}
