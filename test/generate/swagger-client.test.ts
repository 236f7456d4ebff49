// The mapping `swagger`, called through the library that Swagger UI uses, against `serve`.
import SwaggerClient from 'swagger-client';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../dist/index.js';
import { sandbox } from '../support.js';
import { generate, KINDS, PHOTOS, snapshotOf } from './support.js';
import { operationsIn, prefilled, sampleCall } from './swagger.js';

const inputs = [PHOTOS, KINDS];

async function connect(options = {}, mapping = 'swagger') {
  const reached = [];
  const server = await serve({ inputs, port: 0, onRequest: (entry) => reached.push(entry), ...options });
  onTestFinished(server.close);
  const box = sandbox();
  generate(box.root, 'openapi', ...inputs, '--out', '.', '--mapping', mapping, '--server', server.url);
  const document = JSON.parse(box.read('openapi.json'));
  const client = await new SwaggerClient({ spec: structuredClone(document) });
  const send = (call) =>
    client
      .execute({ ...call, parameters: { ...prefilled(document, call.operationId), ...call.parameters } })
      .catch((error) => error.response ?? Promise.reject(error));
  return { server, document, reached, send };
}

/** The operations that sample calls reach, in the document's order. */
async function operationsReached(mapping, isWanted) {
  const { server, document, reached, send } = await connect({}, mapping);
  for (const operation of operationsIn(document)) await send(sampleCall(document, operation, isWanted));
  return { all: server.operations.toSorted(), reached: reached.map(({ operation }) => operation).sort() };
}

test.each([
  ['what is required', () => false],
  ['every parameter', ({ name }) => !/^(?:fields|metadataFields|altkey)$/.test(name)],
])('every operation is reached once, given %s', async (_, isWanted) => {
  const { all, reached } = await operationsReached('swagger', isWanted);
  expect(all.length).toBeGreaterThan(80);
  expect(reached).toEqual(all);
});

test('with the mapping fragment, no finder is', async () => {
  const { all, reached } = await operationsReached('fragment');
  expect([all.includes('photos.search'), reached.includes('photos.search')]).toEqual([true, false]);
});

test('the server gets the values that were typed', async () => {
  const seen = [];
  const note = ({ key, alternativeKey, parameters }) => {
    seen.push({ key, alternativeKey, ...parameters });
    return [];
  };
  const names = ['photos.search', 'links.from', 'words.batch_delete', 'editions.delete', 'shelves.delete'];
  const { send } = await connect({ handlers: Object.fromEntries(names.map((name) => [name, note])) });
  const text = "a b/é(%):,'&+=?#";
  const calls = {
    photosFinderSearch: { keyword: text, formats: ['JPG', 'PNG'] },
    linksFinderFrom: { 'linksId.from': 7, maker: '(name:é b)', sizes: 'List(1,2)' },
    wordsBatchDelete: { ids: [text, 'b'] },
    editionsDelete: {
      'editionsId.title': text,
      'editionsId.printed.year': 1999,
      'editionsId.printed.weight': 0.5,
      'editionsId.languages': ['en', text],
      'editionsId.mark.member': 'string',
      'editionsId.mark': 'm',
    },
    shelvesDelete: { shelvesId: 'top', altkey: 'code' },
  };
  for (const [operationId, parameters] of Object.entries(calls)) await send({ operationId, parameters });
  expect(seen).toEqual([
    { keyword: text, formats: ['JPG', 'PNG'], minIso: 100 },
    { key: { from: 7 }, maker: { name: 'é b' }, sizes: [1, 2] },
    { key: text },
    { key: 'b' },
    { key: { title: text, printed: { year: 1999, weight: 0.5 }, languages: ['en', text], mark: { string: 'm' } } },
    { key: 'top', alternativeKey: 'code' },
  ]);
});

test('a projection works in both protocols', async () => {
  const { send } = await connect({ data: { '/words/a': { name: 'a', maker: { name: 'm', city: 'c' } } } });
  const fields = 'name,maker:(city)';
  const one = await send({ operationId: 'wordsGet', parameters: { wordsId: 'a', fields } });
  const batch = await send({ operationId: 'wordsBatchGet', parameters: { ids: ['a'], fields } });
  expect([one.body, batch.body.results.a]).toEqual(Array(2).fill({ name: 'a', maker: { city: 'c' } }));
});

test('a key that cannot be spelled out in a path gets a warning', () => {
  const key = { type: 'record', name: 'K', fields: [{ name: 'parts', type: { type: 'map', values: 'int' } }] };
  const box = sandbox({ 'a.snapshot.json': snapshotOf([key], {}, { identifier: { name: 'id', type: 'K' } }) });
  const { status, stderr } = box.run('generate', 'openapi', '.', '--out', 'out', '--mapping', 'swagger');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^warning: a.snapshot.json:.* has no fixed shape.*\n$/)]);
  expect(Object.keys(JSON.parse(box.read('out/openapi.json')).paths)).toEqual(['/things/{id}']);
});
