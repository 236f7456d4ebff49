import { beforeAll, describe, expect, test } from 'vitest';
import { surviveMutations } from '../../scripts/mock-suite/mutations.js';
import { CRASH, ROUTES, request, V2 } from './requests.js';
import { harbourIdl, started } from './support.js';

const inputs = harbourIdl();
let plain: Awaited<ReturnType<typeof started>>;
let validating: typeof plain;
beforeAll(async () => {
  plain = await started({ inputs });
  validating = await started({ inputs, validate: true });
});

async function expectOutcome(server, sent, expected) {
  const { operation, status } = await server.handle(sent);
  if (expected !== CRASH) return expect(operation ?? status).toBe(expected);
  expect(operation).toBeUndefined();
  expect([400, 422]).toContain(status);
}

describe.each(Object.entries(ROUTES))('%s', (_, routes) => {
  for (const [sent, outcome, whenValidating = outcome] of routes)
    test(JSON.stringify(Object.values(sent)), async () => {
      await expectOutcome(plain, sent, outcome);
      await expectOutcome(validating, sent, whenValidating);
    });
});

test.each([
  ['GET /boat/1', V2, 'There is no resource "boat". Did you mean boats?'],
  ['GET /boats?q=serach', V2, 'boats has no finder "serach". Did you mean search?'],
  ['GET /boats?q=search', V2, 'The parameter name is required.'],
  ['GET /boats?ids=List(1,2,3,4)', V2, 'The batch has 4 items, and boats.batch_get takes at most 3.'],
  ['GET /moorings/(pier:a,boat:1)', {}, 'needs the header X-RestLi-Protocol-Version: 2.0.0'],
  ['POST /boats {"name":"Gull","hull":{}}', V2, '/hull/length: This required field is missing.'],
])('the refusal of %s says why', async (line, headers, reason) => {
  expect((await validating.send(line, headers)).json.message).toContain(reason);
});

test.each([
  [V2, "/boats?q=search&name=a%2Cb+c&near=(pier:'',number:07,tags:List(x,y))&crew=List((name:n))&length=1.5f&rig=YAWL"],
  [
    {},
    '/boats?q=search&name=a,b%2Bc&near.pier=&near.number=07&near.tags[5]=y&near.tags[1]=x&crew[0].name=n&length=1.5&rig=YAWL',
  ],
])('parameters are decoded to their types, with their defaults (%o)', async (headers, url) => {
  const calls = [];
  const server = await started({ inputs, handlers: { 'boats.search': (call) => calls.push(call.parameters) && [] } });
  await server.send(`GET ${url}`, headers);
  const near = { pier: '', number: 7, tags: ['x', 'y'] };
  expect(calls).toEqual([{ name: 'a,b+c', minCrew: 2, near, crew: [{ name: 'n' }], length: 1.5, rig: '$UNKNOWN' }]);
});

describe('no request crashes it', () => {
  const requests = [
    ...Object.values(ROUTES).flatMap((routes) => routes.map(([sent]) => sent)),
    ...['PUT /charts/1 ink', 'POST /charts ink', 'GET /charts/1'].map((line) => request(line, V2)),
    ...['berths', 'moorings', 'rigs', 'soundings'].map((name) => request(`POST /${name} {"text":"a","depth":1}`)),
  ];

  test.each([false, true])('seeded mutations, with validate %s', { timeout: 60_000 }, async (validate) => {
    const { called, refused } = await surviveMutations(await started({ inputs, validate }), requests, 6000, 1);
    expect(called).toBeGreaterThan(600);
    expect(refused).toBeGreaterThan(600);
  });

  const many = (text) => text.repeat(100_000);
  test.each([
    ['a deep body', `PUT /office ${many('{"a":')}`, V2],
    ['a deep value', `GET /office?x=${many('List(')}`, V2],
    ['a deep name', `GET /office?${many('a.')}a=1`, {}],
    ['a deep projection', `GET /office?fields=${many('a:(')}`, V2],
    ['many escapes', `GET /boats/${'%41'.repeat(2_000_000)}`, V2],
    ['a long content type', 'GET /office', { 'Content-Type': `a/b;c="${'\\x'.repeat(4_000_000)}` }],
    ['an open comment', `PUT /office ${many('/* ')}`, V2],
  ])('%s is refused', { timeout: 60_000 }, async (_, line, headers) => {
    expect((await plain.send(line, headers)).status).toBe(400);
  });
});
