import { allItems, answerOf, ApiError, createClient } from '@powergavel/client';
import * as contracts from '@powergavel/contracts';
import { freePort, type Platform } from '@powergavel/testing';
import { TERMS } from '../api/common';

export function describeClient(platform: Platform) {
  const clientOf = (key?: string) => createClient({ url: platform.url, key });
  let document: any;
  const operations = () => Object.values<any>(document.paths).flatMap((verbs) => Object.values<any>(verbs));
  beforeAll(async () => void (document = await platform.anonymous.get('/openapi.json')));

  test('the OpenAPI document has plain, unique operation ids, and names every JSON body and answer', () => {
    const ids = operations().map(({ operationId }) => operationId);
    expect(ids.filter((id) => !/^[a-z]+([A-Z][a-z]+)+$/.test(id))).toEqual([]);
    expect(new Set(ids).size).toBe(ids.length);
    const unnamed = operations().filter(({ requestBody, responses, tags }) =>
      [requestBody, ...Object.values<any>(responses)]
        .map((part) => part?.content?.['application/json']?.schema)
        .some((schema) => schema && !schema.$ref && !tags.includes('Health')),
    );
    expect(unnamed.map(({ operationId }) => operationId)).toEqual([]);
    const referred = [
      ...JSON.stringify(document).matchAll(/"\$ref":"#\/(?:components\/schemas\/)?([^"]+)"/g),
    ].map(([, name]) => name);
    expect([...new Set(referred)].sort()).toEqual(Object.keys(document.components.schemas).sort());
  });

  test('its examples hold to their contracts, and it shows how files are sent', () => {
    const withExample = Object.entries<any>(document.components.schemas).filter(([, { example }]) => example);
    expect(withExample.length).toBeGreaterThanOrEqual(12);
    for (const [name, { example }] of withExample)
      contracts[`${name[0].toLowerCase()}${name.slice(1).replace(/Input$/, '')}Schema`].parse(example);
    const { content } = document.paths['/v1/rounds/{id}/bids'].post.requestBody;
    expect(content['multipart/form-data'].schema.properties.file).toEqual({
      type: 'string',
      format: 'binary',
    });
    expect(document.components.schemas.BidValuesInput.required).toEqual(['c', 'D', 'pMin', 'pMax']);
  });

  test('the client sends JSON, a file and a form, and reads every page', async () => {
    const [operator, firm] = [
      clientOf(platform.operator.key),
      clientOf((await platform.bidder('Typed')).key),
    ];
    const terms = JSON.stringify({ name: 'Typed', reservePrice: TERMS.reservePrice });
    const file = new Blob(['time,load (MW)\n2030-01-01 00:00,5\n2030-01-01 01:00,7\n2030-01-01 02:00,6\n']);
    const { id, periods } = await answerOf(operator.POST('/v1/rounds', { body: { terms, file } }));
    expect(periods).toBe(3);

    const path = { id };
    const rows = Array.from({ length: 3 }, (_, unit) => `u${unit},3,600,2,10`);
    await answerOf(
      firm.POST('/v1/rounds/{id}/bids', {
        params: { path },
        body: new Blob([['unit,c,D,pMin,pMax', ...rows].join('\n')]),
      }),
    );
    await answerOf(
      firm.PUT('/v1/rounds/{id}/bids/{unit}', {
        params: { path: { id, unit: 'z/?#%' } },
        body: { c: 3, D: 1, pMin: 0, pMax: 1 },
      }),
    );
    const bids = await allItems((page) =>
      firm.GET('/v1/rounds/{id}/bids', { params: { path, query: { ...page, limit: 3 } } }),
    );
    expect(bids.map(({ unit }) => unit)).toEqual(['u0', 'u1', 'u2', 'z/?#%']);
  });

  test('a refusal names its field, and silence is told apart from it', async () => {
    const refusal = await answerOf(
      clientOf(platform.operator.key).POST('/v1/me/keys', { body: { name: '' } }),
    ).catch((error) => error);
    expect(refusal).toBeInstanceOf(ApiError);
    expect(refusal).toMatchObject({ status: 400, isTransient: false, issues: [{ field: 'name' }] });
    const nobody = createClient({ url: `http://127.0.0.1:${await freePort()}` });
    await expect(answerOf(nobody.GET('/healthz'))).rejects.toMatchObject({ status: 0, isTransient: true });
  });
}
