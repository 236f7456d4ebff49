// The generated client, compiled and run against a loopback server.
import { beforeAll, describe, expect, test } from 'vitest';
import { importClient, PHOTOS, serve } from './support.js';

let generated: Record<string, CallableFunction>;

beforeAll(async () => {
  generated = await importClient(PHOTOS);
});

async function connect(reply = { body: {} }, options = {}) {
  const { baseUrl, requests } = await serve(reply);
  return { ...generated.createClient({ baseUrl, ...options }), requests };
}

const MAX = 2n ** 63n - 1n;
const ODD = "a b/é(%):,'&+";
const TITLE = { $set: { title: 'a' } };

describe('requests', () => {
  // biome-ignore format: one request to a line
  const requests = [
    [(api) => api.photos.get(MAX), 'GET /photos/9223372036854775807'],
    [(api) => api.photos.delete(1), 'DELETE /photos/1'],
    [(api) => api.photos.getAll({ start: 10, count: 5 }), 'GET /photos?count=5&start=10'],
    [(api) => api.photos.create({ title: 'a' }, { $returnEntity: false }), 'POST /photos?$returnEntity=false', 'create', '{"title":"a"}'],
    [(api) => api.photos.update(1, { id: MAX, thumbnail: Uint8Array.of(0, 255), caption: undefined }), 'PUT /photos/1', undefined, '{"id":9223372036854775807,"thumbnail":"\\u0000ÿ"}'],
    [(api) => api.photos.update(1, { source: { $type: 'url', value: 'u' }, exif: { exposure: Infinity } }), 'PUT /photos/1', undefined, '{"source":{"url":"u"},"exif":{"exposure":"Infinity"}}'],
    [(api) => api.photos.partialUpdate(1, { $delete: ['exif'], views: { $set: { a: MAX } } }), 'POST /photos/1', 'partial_update', '{"patch":{"$delete":["exif"],"views":{"$set":{"a":9223372036854775807}}}}'],
    [(api) => api.photos.batchCreate([{ title: 'a' }]), 'POST /photos', 'batch_create', '{"elements":[{"title":"a"}]}'],
    [(api) => api.photos.batchGet([1, 1n, 2, 3]), 'GET /photos?ids=List(1,2,3)'],
    [(api) => api.photos.batchDelete(new Set([1, 2])), 'DELETE /photos?ids=List(1,2)'],
    [(api) => api.photos.batchPartialUpdate(new Map([[1, TITLE]])), 'POST /photos?ids=List(1)', 'batch_partial_update', '{"entities":{"1":{"patch":{"$set":{"title":"a"}}}}}'],
    [(api) => api.photos.finders.search({ keyword: ODD, formats: ['JPG'] }), 'GET /photos?formats=List(JPG)&keyword=a%20b/%C3%A9%28%25%29%3A%2C%27%26%2B&q=search'],
    [(api) => api.photos.finders.search({ keyword: 'a', metadataFields: ['suggestion'] }), 'GET /photos?keyword=a&metadataFields=suggestion&q=search'],
    [(api) => api.photos.batchFinders.byTitle({ criteria: [{ title: 'a' }] }), 'GET /photos?bq=byTitle&criteria=List((title:a))'],
    [(api) => api.photos.get(1, { fields: { id: true, faces: { '$*': ['name'], $count: 2 }, views: ['a$'] } }), 'GET /photos/1?fields=id,faces:($*:(name),$count:2),views:(a$$)'],
    [(api) => api.photos.get(1, { fields: { title: true, exif: [] } }), 'GET /photos/1?fields=title,exif'],
    [(api) => api.photos.actions.purge({ before: MAX }), 'POST /photos?action=purge', 'action', '{"before":9223372036854775807}'],
    [(api) => api.photos.entity(1).actions.rotate({ degrees: 90 }), 'POST /photos/1?action=rotate', 'action', '{"degrees":90}'],
    [(api) => api.photos.entity(1).comments.get(ODD), 'GET /photos/1/comments/a%20b%2F%C3%A9%28%25%29%3A%2C%27&+'],
    [(api) => api.photos.entity(1).comments.batchUpdate([['__proto__', { text: 'a' }]]), 'PUT /photos/1/comments?ids=List(__proto__)', undefined, '{"entities":{"__proto__":{"text":"a"}}}'],
    [(api) => api.photos.byAlternativeKey.slug.get('quay'), 'GET /photos/quay?altkey=slug'],
    [(api) => api.photos.byAlternativeKey.slug.batchGet(['quay']), 'GET /photos?altkey=slug&ids=List(quay)'],
    [(api) => api.photos.byAlternativeKey.slug.entity('quay').actions.rotate({ degrees: 1 }), 'POST /photos/quay?action=rotate&altkey=slug', 'action', '{"degrees":1}'],
    [(api) => api.tags.get({ photoId: 1, label: '' }), "GET /tags/(label:'',photoId:1)"],
    [(api) => api.tags.finders.ofPhoto({ photoId: 1 }), 'GET /tags/(photoId:1)?q=ofPhoto'],
    [(api) => api.tags.batchUpdate([[{ photoId: 1, label: 'é:' }, { text: 'a' }]]), 'PUT /tags?ids=List((label:%C3%A9%3A,photoId:1))', undefined, '{"entities":{"(label:é%3A,photoId:1)":{"text":"a"}}}'],
    [(api) => api.prints.get({ shop: 'a', number: 1n, $params: { version: 2 } }), 'GET /prints/($params:(version:2),number:1,shop:a)'],
  ];

  test.each(requests.map(([call, line, method, body = '']) => ({ call, line, method, body })))(
    '$line',
    async ({ call, ...expected }) => {
      const api = await connect();
      await call(api);
      const [{ line, headers, body }] = api.requests;
      expect({ line, method: headers['x-restli-method'], body }).toEqual(expected);
      expect(headers['x-restli-protocol-version']).toBe('2.0.0');
    },
  );

  test.each([
    ['photos.batchGet takes at most 3 items, not 4', (api) => api.photos.batchGet([1, 2, 3, 4])],
    ['photos.batchCreate takes at most 2 items, not 3', (api) => api.photos.batchCreate([{}, {}, {}])],
    ['byTitle takes at most 2 items, not 3', (api) => api.photos.batchFinders.byTitle({ criteria: [{}, {}, {}] })],
    ['the same key twice', (api) => api.photos.batchPartialUpdate([1, 1n].map((key) => [key, TITLE]))],
    ['key must be a 64-bit integer, and a bigint if beyond 2^53', (api) => api.photos.get(2 ** 53)],
    ['key must be a 64-bit integer', (api) => api.photos.get(MAX + 1n)],
    ['key.label must be a string, not undefined', (api) => api.tags.get({ photoId: 1 })],
    ['entity.faces[0].name must be a string, not 1', (api) => api.photos.create({ faces: [{ name: 1 }] })],
    ['entity.source must be a union', (api) => api.photos.create({ source: { url: 'u' } })],
    ['patch.title must be a patch', (api) => api.photos.partialUpdate(1, { title: 'a' })],
    ['needs the parameter keyword', (api) => api.photos.finders.search({})],
    ['photos.get has no parameter headers', (api) => api.photos.get(1, { headers: {} })],
    ['The key ".." cannot be part of a URL', (api) => api.photos.entity(1).comments.get('..')],
  ])('sends nothing: %s', async (message, call) => {
    const api = await connect();
    await expect(call(api)).rejects.toThrow(message);
    expect(api.requests).toEqual([]);
  });
});

describe('responses', () => {
  test('are typed values, with their defaults and with what a newer server added', async () => {
    const body = `{"id":${MAX},"createdAt":1,"thumbnail":"\\u0000ÿ","source":{"camera":{"serial":-${MAX}}},"views":{"__proto__":2},"exif":{"exposure":"NaN"},"added":${MAX}}`;
    const photo = await (await connect({ body })).photos.get(1);
    expect(photo).toEqual({
      id: MAX,
      createdAt: 1n,
      format: 'JPG',
      thumbnail: Uint8Array.of(0, 255),
      source: { $type: 'camera', value: { serial: -MAX } },
      views: { ['__proto__']: 2n },
      exif: { exposure: Number.NaN },
      added: MAX,
    });
    expect(generated.toJson('com.example.photos.Photo', photo)).toBe(body.replace(/}$/, ',"format":"JPG"}'));
  });

  test('a projection gets only the defaults that it selects', async () => {
    const { photos } = await connect({ body: { title: 'a' } });
    expect(await photos.get(1, { fields: ['title'] })).toEqual({ title: 'a' });
    expect(await photos.get(1, { fields: ['title', 'format'] })).toEqual({ title: 'a', format: 'JPG' });
  });

  test('a projection of no fields of a value gives it empty', async () => {
    const { photos } = await connect({ body: { exif: { iso: 1 }, faces: [{ name: 'Ann' }] } });
    expect(await photos.get(1, { fields: { exif: [], faces: { '$*': {} } } })).toEqual({ exif: {}, faces: [{}] });
  });

  test('a key that the server respells is not reported as missing', async () => {
    const { photos } = await connect({ body: { results: { QUAY: { status: 204 } } } });
    const [{ error }] = await photos.byAlternativeKey.slug.batchDelete(['quay']);
    expect([error.status, error.body.message]).toEqual([502, expect.stringContaining('outcome is not known')]);
  });

  test('create gives the new key, and the entity where it is returned', async () => {
    const headers = { 'X-RestLi-Id': String(MAX), Location: '/photos/x' };
    const { photos } = await connect({ status: 201, headers, body: { id: 1 } });
    expect(await photos.create({})).toEqual({
      status: 201,
      id: MAX,
      location: '/photos/x',
      entity: { id: 1n, format: 'JPG' },
    });
    const { prints } = await connect({ status: 201, headers: { 'X-RestLi-Id': '(number:1,shop:a%3Ab)' } });
    expect((await prints.create({})).id).toEqual({ number: 1n, shop: 'a:b', scale: 1 });
  });

  test('a batch is in the order of its keys, however the server spells them', async () => {
    const results = { '(shop:b,scale:2.0,number:2)': { text: 'b' }, '(number:1,scale:1.0,shop:a)': { text: 'a' } };
    const { prints } = await connect({ body: { results, errors: { '(number:3,shop:c)': { status: 403 } } } });
    const keys = [
      { shop: 'a', number: 1n, $params: { version: 1 } },
      { shop: 'b', number: 2n, scale: 2 },
      { shop: 'c', number: 3n },
      { shop: 'd', number: 4n },
    ];
    const items = await prints.batchGet(keys);
    expect(items.map((item) => (item.ok ? item.entity.text : item.error.status))).toEqual(['a', 'b', 403, 404]);
    expect(items.map(({ key }) => key)).toEqual(keys);
  });

  test('batch writes give entities and declared errors', async () => {
    const elements = [
      { status: 201, id: '1', entity: { id: 1 } },
      { status: 422, error: { code: 'BAD_TITLE' } },
    ];
    const { photos } = await connect({ body: { elements, results: { 1: { status: 200, entity: { id: 1 } } } } });
    const [made, refused] = await photos.batchCreate([{}, {}], { fields: ['id'] });
    expect(made).toEqual({ ok: true, status: 201, id: 1n, entity: { id: 1n } });
    expect([refused.ok, refused.error.status, photos.batchCreate.isError(refused.error)]).toEqual([false, 422, true]);
    const patched = await photos.batchPartialUpdate([[1, TITLE]], { fields: ['id'] });
    expect(patched).toEqual([{ key: 1, ok: true, status: 200, entity: { id: 1n } }]);
  });

  test('finders give pages', async () => {
    const page = { elements: [{ id: 1 }], paging: { start: 0, count: 1, total: 9, links: [] } };
    const decoded = { ...page, elements: [{ id: 1n, format: 'JPG' }] };
    const one = await connect({ body: { ...page, metadata: { tookMillis: 3 } } });
    expect(await one.photos.finders.search({ keyword: 'a' })).toEqual({ ...decoded, metadata: { tookMillis: 3n } });
    const many = await connect({ body: { elements: [page, { isError: true, elements: [], error: { status: 400 } }] } });
    const [found, failed] = await many.photos.batchFinders.byTitle({ criteria: [{}, {}] });
    expect([found, failed.error.status]).toEqual([{ ok: true, ...decoded }, 400]);
  });
});

describe('errors', () => {
  const failureOf = (promise) => promise.catch((error) => error);

  test('a declared one has its code and typed details, for its own operation only', async () => {
    const body = { status: 429, code: 'QUOTA_EXCEEDED', message: 'Full.', errorDetails: { usedBytes: 5 } };
    const { photos } = await connect({ status: 429, headers: { 'Retry-After': '3' }, body });
    const error = await failureOf(photos.create({}));
    expect(error).toBeInstanceOf(generated.RestliError);
    expect(error).toMatchObject({
      message: 'HTTP 429: QUOTA_EXCEEDED: Full.',
      status: 429,
      details: { usedBytes: 5n },
      body,
    });
    expect(error.headers.get('Retry-After')).toBe('3');
    expect([photos.create.isError(error), photos.batchCreate.isError(error)]).toEqual([true, false]);
  });

  test('an undeclared code does not pass for a declared one', async () => {
    const { photos } = await connect({ status: 500, body: { code: 'OTHER' } });
    const error = await failureOf(photos.create({}));
    expect([error.code, photos.create.isError(error)]).toEqual(['OTHER', false]);
  });

  test('a page that is not JSON is quoted', async () => {
    const [failing, passing] = [
      await connect({ status: 502, body: '<h1>Down' }),
      await connect({ body: '<h1>Log in' }),
    ];
    await expect(failing.photos.get(1)).rejects.toThrow('HTTP 502: <h1>Down');
    await expect(passing.photos.get(1)).rejects.toThrow(
      'photos.get got HTTP 200 with no JSON object in its body. <h1>Log in',
    );
  });
});

describe('transport', () => {
  test('a long query goes in the body', async () => {
    const { photos, requests } = await connect();
    await photos.finders.search({ keyword: 'a'.repeat(4000) });
    expect(requests).toMatchObject([
      {
        line: 'POST /photos',
        headers: { 'x-http-method-override': 'GET', 'content-type': 'application/x-www-form-urlencoded' },
        body: `keyword=${'a'.repeat(4000)}&q=search`,
      },
    ]);
  });

  test('so does an empty string, which a URL would respell', async () => {
    const { photos, requests } = await connect();
    await photos.finders.search({ keyword: '' });
    expect(requests).toMatchObject([{ line: 'POST /photos', body: "keyword=''&q=search" }]);
  });

  test('a tunnelled request with a body has two parts', async () => {
    const { photos, requests } = await connect({ body: {} }, { maxUrlLength: 1 });
    await photos.batchUpdate([[1, { title: 'é' }]]);
    const [{ headers, body }] = requests;
    const [, boundary] = /^multipart\/mixed; boundary=(\w+)$/.exec(headers['content-type']);
    expect(headers['x-http-method-override']).toBe('PUT');
    expect(body.split(`--${boundary}`)).toEqual([
      '',
      '\r\nContent-Type: application/x-www-form-urlencoded\r\n\r\nids=List(1)\r\n',
      '\r\nContent-Type: application/json\r\n\r\n{"entities":{"1":{"title":"é"}}}\r\n',
      '--\r\n',
    ]);
  });

  test('unstructured data goes as it is, both ways', async () => {
    const bytes = Buffer.from([0, 255, 128]);
    const { photos, requests } = await connect({ headers: { 'Content-Type': 'image/png' }, body: bytes });
    const response = await photos.entity(1).original.get();
    expect(await photos.entity(2).original.update({ contentType: 'image/png', body: response.body })).toEqual({
      status: 200,
    });
    expect(requests[1]).toMatchObject({
      line: 'PUT /photos/2/original',
      headers: { 'content-type': 'image/png' },
      bytes,
    });
  });

  test("takes the caller's headers, fetch and signal", async () => {
    const seen = [];
    const { photos, requests } = await connect(undefined, {
      headers: async () => ({ A: 'client', B: 'client' }),
      fetch: (url, init) => fetch(`${url}?own`, init),
      onResponse: ({ status }) => seen.push(status),
    });
    await photos.get(1, {}, { headers: { b: 'call' } });
    await expect(photos.get(1, {}, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
    expect(requests).toMatchObject([{ line: 'GET /photos/1?own', headers: { a: 'client', b: 'call' } }]);
    expect(seen).toEqual([200]);
  });
});
