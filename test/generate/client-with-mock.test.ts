// The generated client against the mock server, whose router is held to what a real Rest.li server does.
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { mock, serve } from '../../dist/index.js';
import { importClient, KINDS, PHOTOS } from './support.js';

const inputs = [PHOTOS, KINDS];
let generated: Record<string, CallableFunction>;

beforeAll(async () => {
  generated = await importClient(...inputs);
});

async function connect(options = {}, clientOptions = {}) {
  const { fetch } = await mock({ inputs, validate: true, ...options });
  return generated.createClient({ baseUrl: 'http://mock', fetch, ...clientOptions });
}

const MAX = 2n ** 63n - 1n;
const ODD = "a b/é(%):,'&+=?#";

const edition = (title, more = {}) => ({
  title,
  printed: { year: 1999, weight: 0.123456789 },
  languages: ['en', ODD],
  mark: { $type: 'int', value: 1 },
  ...more,
});

const statusOf = (promise) =>
  promise.then(
    () => 'no error',
    ({ status }) => status,
  );
const outcomesOf = (items) => items.map((item) => (item.ok ? (item.entity ?? item.status) : item.error.status));

const KEYS = [
  ['shelves', [1n, -MAX, MAX]],
  ['words', [ODD, '', '__proto__']],
  ['scales', [0.123456789, 1e21, -2]],
  ['editions', [edition(ODD), edition('', { note: 'n' }), edition('b', { $params: { version: 2 } })]],
  ['links', [ODD, '', 'b'].map((to) => ({ from: MAX, to }))],
];

describe.each([
  ['in the URL', {}],
  ['tunnelled', { maxUrlLength: 1 }],
])('with the query %s', (_, clientOptions) => {
  test.each(KEYS)('%s: an entity is written, patched, read and deleted', async (name, keys) => {
    const resource = (await connect({}, clientOptions))[name];
    for (const key of keys) {
      await resource.update(key, { name: ODD, size: 1n, maker: { name: 'm' } });
      await resource.partialUpdate(key, { $delete: ['size'], maker: { $set: { city: 'c' } } });
      expect(await resource.get(key)).toEqual({ name: ODD, maker: { name: 'm', city: 'c' } });
      expect(await resource.get(key, { fields: { maker: ['city'] } })).toEqual({ maker: { city: 'c' } });
      expect(await resource.delete(key)).toEqual({ status: 204 });
      expect(await statusOf(resource.get(key))).toBe(404);
    }
  });

  test.each(KEYS)('%s: each item of a batch gets its own outcome', async (name, keys) => {
    const resource = (await connect({}, clientOptions))[name];
    const [first, second, third] = keys;
    const written = await resource.batchUpdate([first, second].map((key, index) => [key, { name: `n${index}` }]));
    expect(written.map(({ key, ok }) => [key, ok])).toEqual([first, second].map((key) => [key, true]));
    const patches = [second, third].map((key) => [key, { $set: { size: MAX } }]);
    expect(outcomesOf(await resource.batchPartialUpdate(patches))).toEqual([204, 404]);
    expect(outcomesOf(await resource.batchGet(keys))).toEqual([{ name: 'n0' }, { name: 'n1', size: MAX }, 404]);
    expect(outcomesOf(await resource.batchDelete([third, first]))).toEqual([404, 204]);
    expect((await resource.getAll()).elements).toEqual([{ name: 'n1', size: MAX }]);
  });
});

test.each(['shelves', 'words', 'scales', 'editions'])('%s: a created entity is found by its new key', async (name) => {
  const resource = (await connect())[name];
  const made = [await resource.create({ name: 'a' }), ...(await resource.batchCreate([{ name: 'b' }, { name: 'c' }]))];
  expect(made.map(({ status }) => status)).toEqual([201, 201, 201]);
  const found = await resource.batchGet(made.map(({ id }) => id));
  expect(outcomesOf(found)).toEqual([{ name: 'a' }, { name: 'b' }, { name: 'c' }]);
});

test('a write returns its entity, projected, unless told not to', async () => {
  const { photos } = await connect();
  const { id, entity } = await photos.create({ title: 'a', thumbnail: Uint8Array.of(0, 255) });
  expect(entity).toMatchObject({ title: 'a', format: 'JPG', thumbnail: Uint8Array.of(0, 255) });
  const patch = { $set: { title: 'b' } };
  expect((await photos.partialUpdate(id, patch, { fields: ['title'] })).entity).toEqual({ title: 'b' });
  expect(outcomesOf(await photos.batchPartialUpdate([[id, patch]], { fields: ['title'] }))).toEqual([{ title: 'b' }]);
  expect(outcomesOf(await photos.batchCreate([{ title: 'c' }], { fields: ['title'] }))).toEqual([{ title: 'c' }]);
  expect((await photos.create({ title: 'd' }, { $returnEntity: false })).entity).toBeUndefined();
});

test('a projection of no fields gives no others', async () => {
  const { words } = await connect({ data: { '/words/a': { name: 'a', size: 1, maker: { name: 'm' } } } });
  expect(await words.get('a', { fields: { maker: [] } })).toEqual({ maker: {} });
  expect(await words.get('a', { fields: [] })).toEqual({});
});

describe('one key with two $params', () => {
  const [older, newer] = [1, 2].map((version) => edition('a', { $params: { version } }));

  test('gets a result for each', async () => {
    const handlers = { 'editions.batch_get': ({ key }) => ({ name: `${key.title} ${key.$params?.version}` }) };
    const { editions } = await connect({ handlers });
    const names = (await editions.batchGet([older, newer, edition('b'), older])).map(({ entity }) => entity.name);
    expect(names).toEqual(['a 1', 'a 2', 'b undefined', 'a 1']);
  });

  test('is refused in a write, whose response could not tell them apart', async () => {
    const { editions } = await connect();
    await expect(editions.batchDelete([older, newer])).rejects.toThrow('the same key twice');
    await expect(editions.batchUpdate([older, newer].map((key) => [key, { name: 'a' }]))).rejects.toThrow('twice');
  });
});

test('finders get their key parts and parameters, and give pages', async () => {
  const seen = [];
  const find = ({ key, parameters }) => {
    seen.push({ key, parameters });
    return [{ name: 'found' }];
  };
  const { links, photos } = await connect({ handlers: { 'links.from': find } });
  const parameters = { maker: { name: ODD, city: '' }, sizes: [MAX, 1], counts: { [ODD]: 2 } };
  expect((await links.finders.from({ from: 7 }, parameters)).elements).toEqual([{ name: 'found' }]);
  expect(seen).toEqual([{ key: { from: 7 }, parameters }]);
  const page = await photos.finders.search({ keyword: 'a', start: 10, count: 5, fields: ['id'] });
  expect(page).toMatchObject({ paging: { start: 10, total: 12 }, metadata: { tookMillis: expect.any(BigInt) } });
  expect(page.elements).toEqual([{ id: expect.any(BigInt) }, { id: expect.any(BigInt) }]);
});

test('a batch finder gives a page or an error for each criterion', async () => {
  const byTitle = ({ criterion, fail }) => (criterion.title ? [{ ...criterion, id: 1, createdAt: 2 }] : fail(400));
  const { photos } = await connect({ handlers: { 'photos.byTitle': byTitle } });
  const [found, failed] = await photos.batchFinders.byTitle({ criteria: [{ title: ODD }, { title: '' }] });
  expect([found.elements[0].title, failed.error.status]).toEqual([ODD, 400]);
});

test('actions work on an action set, a resource and an entity', async () => {
  const handlers = {
    'tools.echo': ({ parameters: { item, data } }) => ({ ...item, name: data }),
    'photos.purge': ({ parameters }) => parameters.before,
    'links.entity.follow': ({ key }) => ({ name: key.to }),
  };
  const { tools, photos, links, settings } = await connect({ handlers });
  const data = Uint8Array.of(97, 255);
  expect(await tools.actions.echo({ item: { name: '', size: MAX }, data })).toEqual({ name: 'aÿ', size: MAX });
  expect(await photos.actions.purge({ before: MAX })).toBe(MAX);
  expect(await links.entity({ from: 1, to: ODD }).actions.follow()).toEqual({ name: ODD });
  expect(await settings.actions.reset()).toBeUndefined();
});

test('a simple resource is written, patched, read and deleted', async () => {
  const { settings } = await connect();
  await settings.update({ name: 'a' });
  await settings.partialUpdate({ $set: { size: 1n } });
  expect(await settings.get()).toEqual({ name: 'a', size: 1n });
  await settings.delete();
  expect(await statusOf(settings.get())).toBe(404);
});

test('a sub-resource keeps its entities under its own parent', async () => {
  const { editions, settings } = await connect();
  await editions.entity(edition(ODD)).copies.update(1, { name: 'copy' });
  await settings.presets.update(ODD, { name: 'preset' });
  expect(await editions.entity(edition(ODD)).copies.get(1)).toEqual({ name: 'copy' });
  expect(await statusOf(editions.entity(edition('other')).copies.get(1))).toBe(404);
  expect(await settings.presets.get(ODD)).toEqual({ name: 'preset' });
});

test('under an alternative key, a sub-resource offers only what the server can route', async () => {
  const get = ({ alternativeKey, parentKeys, key }) => ({ name: [alternativeKey, ...parentKeys, key].join(' ') });
  const { shelves } = await connect({ handlers: { 'shelves.get': get, 'shelves/books.get': get } });
  const { books, labels } = shelves.byAlternativeKey.code.entity('s');
  expect(await shelves.byAlternativeKey.code.get('s')).toEqual({ name: 'code s' });
  expect(await books.get('b')).toEqual({ name: 'code s b' });
  expect((await labels.getAll()).elements).toEqual([]);
  expect([Object.keys(labels), Object.keys(books.byAlternativeKey)]).toEqual([['getAll'], ['code']]);
  expect(shelves.entity(1).books.byAlternativeKey).toBeUndefined();
});

test('a declared error comes with its details, and a refusal with its reason', async () => {
  const { photos } = await connect();
  const options = { headers: { 'X-Mock-Error': 'QUOTA_EXCEEDED' } };
  const error = await photos.create({ title: 'a' }, {}, options).catch((thrown) => thrown);
  expect([photos.create.isError(error), error.status, typeof error.details.usedBytes]).toEqual([true, 429, 'bigint']);
  await expect(photos.create({ title: '' })).rejects.toThrow(/HTTP 422.*title/);
});

test('unstructured data, and keys that a URL could respell, cross a real socket', async () => {
  const { url, close } = await serve({ inputs, port: 0 });
  onTestFinished(close);
  const { scans, words } = generated.createClient({ baseUrl: url });
  const { id } = await scans.create({ contentType: 'text/plain', body: 'first' });
  await scans.update(id, { contentType: 'image/png', body: Uint8Array.of(0, 255) });
  const response = await scans.get(id);
  expect([response.headers.get('Content-Type'), ...new Uint8Array(await response.arrayBuffer())]).toEqual([
    'image/png',
    0,
    255,
  ]);
  await scans.delete(id);
  expect(await statusOf(scans.get(id))).toBe(404);

  await words.update(ODD, { name: ODD });
  await words.batchUpdate([['', { name: '' }]]);
  expect(outcomesOf(await words.batchGet([ODD, '']))).toEqual([{ name: ODD }, { name: '' }]);
});
