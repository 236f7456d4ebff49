import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { mock, validate } from '../../dist/index.js';
import { photos, RESOURCE, record, snapshotOf } from '../builders.js';
import { ROOT, sandbox } from '../support.js';
import { V2 } from './requests.js';
import { harbourIdl, SCHEMAS, started } from './support.js';

const inputs = harbourIdl();
const V1 = {};
const BATCH_CREATE = { ...V2, 'X-RestLi-Method': 'batch_create' };
const GULL = { id: 1, registeredAt: 5, name: 'Gull', callSign: 'AB1' };
const withGull = (more = {}) => started({ inputs, data: { '/boats/1': { ...GULL, ...more } } });

const faultsOf = async (type, data) =>
  (await validate({ type: `com.example.harbour.${type}`, resolverPath: SCHEMAS, data })).faults;

describe('entities', () => {
  test('are created, read, replaced, patched and deleted', async () => {
    const { send, json } = await started({ inputs, validate: true });
    const created = await send('POST /boats {"name":"Gull","hull":{"length":9,"draught":1}}');
    expect(created).toMatchObject({ status: 201, operation: 'boats.create', json: { id: 1, name: 'Gull' } });
    expect(await faultsOf('Boat', created.json)).toEqual([]);
    expect(await json('GET /boats/01')).toEqual(created.json);
    const patched = await send('POST /boats/1 {"patch":{"$set":{"name":"Tern"},"hull":{"$delete":["draught"]}}}');
    expect([patched.status, patched.json]).toEqual([200, { ...created.json, name: 'Tern', hull: { length: 9 } }]);
    await send('PUT /boats/1 {"name":"Skua"}');
    expect(await json('GET /boats/1')).toEqual({ id: 1, registeredAt: 1, name: 'Skua' });
    expect((await send('DELETE /boats/1')).status).toBe(204);
    for (const line of ['GET /boats/1', 'DELETE /boats/1', 'POST /boats/1 {"patch":{}}'])
      expect(await send(line)).toMatchObject({ status: 404, operation: expect.any(String) });
  });

  test('keep their read-only fields over an update, and every digit of a long', async () => {
    const { send } = await withGull();
    await send('PUT /boats/1 {"name":"Skua","cargo":{"rum":9223372036854775807}}');
    expect((await send('GET /boats/1')).body).toBe(
      '{"name":"Skua","cargo":{"rum":9223372036854775807},"id":1,"registeredAt":5}',
    );
  });

  test('a patch that fails changes nothing', async () => {
    const { send, json } = await withGull();
    expect((await send('POST /boats/1 {"patch":{"$delete":["callSign"],"name":{"$set":{"a":1}}}}')).status).toBe(422);
    expect(await json('GET /boats/1')).toEqual(GULL);
  });

  test('a simple resource has one, and a sub-resource has its own under each parent', async () => {
    const { send, json } = await started({ inputs });
    expect((await send('GET /office')).status).toBe(404);
    await send('PUT /office {"text":"open"}');
    expect(await send('POST /office {"patch":{"$set":{"text":"shut"}}}')).toMatchObject({ status: 204, body: '' });
    expect(await json('GET /office')).toEqual({ text: 'shut' });
    await send('PUT /boats/1/logs/a {"text":"calm"}');
    expect(await json('GET /boats/01/logs/a')).toEqual({ text: 'calm' });
    expect((await send('GET /boats/2/logs/a')).status).toBe(404);
  });

  test.each(['boats/1/logs', 'soundings', 'rigs', 'berths', 'moorings'])(
    'one created in %s is at its location, in both protocols',
    async (path) => {
      const { send, json } = await started({ inputs });
      const first = await send(`POST /${path} {"text":"first"}`, V2);
      const second = await send(`POST /${path} {"text":"second"}`, V1);
      expect(await json(`GET ${first.headers.location}`, V2)).toEqual({ text: 'first' });
      expect(await json(`GET ${second.headers.location}`, V1)).toEqual({ text: 'second' });
    },
  );

  test('a new key is free, is taken from the entity that holds one, and may run out', async () => {
    const { send } = await withGull();
    expect((await send('POST /boats {"name":"Tern","id":77}')).json.id).toBe(2);
    const berth = 'POST /berths {"place":{"pier":"é,","number":2},"depth":1}';
    expect((await send(berth)).headers['x-restli-id']).toBe('(number:2,pier:%C3%A9%2C)');
    expect((await send(berth)).headers['x-restli-id']).toContain('pier:pier-1');
    const statuses = [];
    for (let count = 0; count < 3; count++) statuses.push((await send('POST /rigs {"text":"a"}')).status);
    expect(statuses).toEqual([201, 201, 409]);
  });

  test('a key is the same in either protocol, in any order and with any $params', async () => {
    const { send, json } = await started({ inputs });
    await send('PUT /berths/(pier:a%20b,number:1,$params:(version:1)) {"depth":3}');
    expect(await json('GET /berths/number=1&pier=a+b', V1)).toEqual({ depth: 3 });
  });

  test('an alternative key is looked up in the field of its name', async () => {
    const { send, json } = await withGull();
    expect((await json('GET /boats?ids=List(AB1)&altkey=callSign')).results).toEqual({ AB1: GULL });
    await send('POST /boats/AB1?altkey=callSign {"patch":{"$set":{"name":"Tern"}}}');
    expect(await json('GET /boats/1')).toEqual({ ...GULL, name: 'Tern' });
    expect((await send('GET /boats/1?altkey=callSign')).status).toBe(404);
    const { headers } = await send('POST /boats?altkey=callSign {"name":"Skua","callSign":"CD2"}');
    expect(headers.location).toBe('/boats/CD2?altkey=callSign');
  });

  test('unstructured data comes back byte for byte, with its type', async () => {
    const { fetch } = await mock({ inputs });
    const body = Uint8Array.from([0, 255, 200, 10]);
    const created = await fetch('/charts', { method: 'POST', body, headers: { 'Content-Type': 'image/png' } });
    const read = await fetch(`http://mock${created.headers.get('Location')}`);
    expect(read.headers.get('Content-Type')).toBe('image/png');
    expect(new Uint8Array(await read.arrayBuffer())).toEqual(body);
    expect((await fetch(new Request('http://mock/charts/1', { method: 'PUT', body: 'ink' }))).status).toBe(204);
    expect(await (await fetch(new URL('http://mock/charts/1'))).text()).toBe('ink');
  });
});

describe('envelopes', () => {
  test.each([
    [V2, '2.0.0', 'x-restli', '(boat:1,pier:pier-1)'],
    [V1, '1.0.0', 'x-linkedin', 'boat=1&pier=pier-1'],
  ])('headers follow the protocol (%o)', async (sent, version, prefix, key) => {
    const { send } = await started({ inputs });
    const always = { 'x-restli-protocol-version': version };
    expect((await send('POST /moorings {"text":"a"}', sent)).headers).toEqual({
      ...always,
      'content-length': '0',
      location: `/moorings/${key}`,
      [`${prefix}-id`]: key,
    });
    const { headers, body, json } = await send('GET /é', sent);
    expect(headers).toEqual({
      ...always,
      'content-length': String(Buffer.byteLength(body)),
      'content-type': 'application/json',
      [`${prefix}-error-response`]: 'true',
    });
    expect(json).toMatchObject({ status: 404, exceptionClass: 'com.linkedin.restli.server.RestLiServiceException' });
  });

  test('each item of a batch has its own outcome', async () => {
    const { json } = await withGull();
    const missing = expect.objectContaining({ status: 404 });
    expect(await json('GET /boats?ids=1&ids=2&ids=x&fields=name', V1)).toEqual({
      statuses: {},
      results: { 1: { name: 'Gull' } },
      errors: { 2: missing, x: expect.objectContaining({ status: 400 }) },
    });
    expect(await json('POST /boats?fields=id {"elements":[{"name":"Tern"}]}', BATCH_CREATE)).toEqual({
      elements: [{ status: 201, id: '2', location: '/boats/2', entity: { id: 2 } }],
    });
    expect(await json('PUT /boats?ids=List(2,3) {"entities":{"3":{"name":"Auk"},"2":{"name":"Skua"}}}')).toEqual({
      results: { 2: { status: 204 }, 3: { status: 204 } },
      errors: {},
    });
    expect(
      await json('POST /boats?ids=List(3,4)&fields=name {"entities":{"3":{"patch":{}},"4":{"patch":{}}}}'),
    ).toEqual({
      results: { 3: { status: 200, entity: { name: 'Auk' } } },
      errors: { 4: missing },
    });
    expect(await json('DELETE /boats?ids=List(1,4)')).toEqual({
      results: { 1: { status: 204 }, 4: { status: 404 } },
      errors: {},
    });
  });

  test("a batch's keys come back as the server reads them", async () => {
    const { json } = await started({ inputs });
    const keys = async (line, headers?) => Object.keys((await json(line, headers)).errors);
    expect(await keys('GET /soundings?ids=List(0.123456789,1)')).toEqual(['0.12345679', '1.0']);
    expect(await keys('GET /berths?ids=List((pier:a%3Ab,number:1,$params:(version:1)))')).toEqual([
      '(number:1,pier:a%3Ab)',
    ]);
    expect(await keys('GET /berths?ids[0].pier=a:b&ids[0].number=1', V1)).toEqual(['number=1&pier=a%3Ab']);
  });

  test('the declared success codes are used', async () => {
    const { send } = await withGull();
    expect((await send('PUT /boats/1 {"name":"Tern"}')).status).toBe(200);
    expect((await send('PUT /boats/2 {"name":"Tern"}')).status).toBe(201);
    expect(await send('POST /boats/1?action=launch {"rig":"KETCH"}')).toMatchObject({ status: 202, body: '' });
  });

  test('$returnEntity=false leaves the entity out, and a bad value writes nothing', async () => {
    const { send } = await started({ inputs });
    expect(await send('POST /boats?$returnEntity=false {"name":"Gull"}')).toMatchObject({ status: 201, body: '' });
    expect((await send('POST /boats?$returnEntity=no {"name":"Tern"}')).status).toBe(400);
    expect((await send('GET /boats')).json.paging.total).toBe(1);
  });

  test('$fillInDefaults fills required and optional fields', async () => {
    const { json } = await withGull({ hull: { length: 9 } });
    expect(await json('GET /boats/1?$fillInDefaults=true&fields=rig,hull')).toEqual({
      rig: 'SLOOP',
      hull: { length: 9, material: 'oak' },
    });
  });

  const hull = { length: 9, draught: 1 };
  const crew = [{ name: 'a', age: 1 }, { name: 'b', age: 2 }, { name: 'c' }];
  test.each([
    ['', {}],
    ['name,mast', { name: 'Gull' }],
    ['hull:(length)', { hull: { length: 9 } }],
    ['-crew,-cargo,hull:(-length)', { ...GULL, hull: { draught: 1 } }],
    ['name,hull:(-length)', { name: 'Gull' }],
    ['crew:($*:(name),$start:1,$count:1)', { crew: [{ name: 'b' }] }],
    ['crew:($start:1)', { crew: crew.slice(1) }],
    ['cargo:(rum)', { cargo: { rum: 1 } }],
    ['cargo:($*,-rum)', { cargo: { tea: 2 } }],
    ['-$*,hull', { hull }],
  ])('fields=%s', async (fields, expected) => {
    const { json } = await withGull({ hull, crew, cargo: { rum: 1, tea: 2 } });
    expect(await json(`GET /boats/1?fields=${fields}`)).toEqual(expected);
  });

  test('a projection into a scalar is a 400', async () => {
    expect(await (await withGull()).send('GET /boats/1?fields=name:(first)')).toMatchObject({
      status: 400,
      reason: '/name: This value has no parts to project.',
    });
  });

  test('get_all pages, with links to follow', async () => {
    const { json } = await started({ inputs, data: { '/boats': ['aa', 'bb', 'cc'].map((name) => ({ name })) } });
    const link = (rel, start) => ({ rel, href: `/boats?fields=name&start=${start}&count=2`, type: 'application/json' });
    expect(await json('GET /boats?count=2&fields=name')).toEqual({
      elements: [{ name: 'aa' }, { name: 'bb' }],
      paging: { start: 0, count: 2, total: 3, links: [link('next', 2)] },
    });
    expect(await json(`GET ${link('next', 2).href}`)).toEqual({
      elements: [{ name: 'cc' }],
      paging: { start: 2, count: 2, total: 3, links: [link('prev', 0)] },
    });
    expect(await json('GET /boats?count=0&pagingFields=total')).toEqual({ elements: [], paging: { total: 3 } });
  });

  test("part of an association's key narrows get_all", async () => {
    const data = { '/moorings/(boat:1,pier:a)': { text: 'a' }, '/moorings/(boat:1,pier:b)': { text: 'b' } };
    expect((await (await started({ inputs, data })).json('GET /moorings/(pier:b)')).elements).toEqual([{ text: 'b' }]);
  });

  test.each([
    [V2, 'criteria=List((rig:SLOOP),(rig:KETCH))', 'criteria=List((rig:KETCH))'],
    [V1, 'criteria[0].rig=SLOOP&criteria[1].rig=KETCH', 'criteria%5B0%5D.rig=KETCH'],
  ])('a batch finder has a page for each criterion (%o)', async (headers, both, second) => {
    const { elements } = await (await started({ inputs })).json(`GET /boats?bq=byRig&${both}&count=1`, headers);
    expect(elements.map((page) => page.elements.length)).toEqual([1, 1]);
    expect(elements[1].paging.links[0].href).toBe(`/boats?bq=byRig&${second}&start=1&count=1`);
  });
});

describe('samples', () => {
  test("a finder's are valid, distinct, full, and the same on every run", async () => {
    const find = async () => (await started({ inputs })).json('GET /boats?q=search&name=a&count=20');
    const found = await find();
    expect(await find()).toEqual(found);
    expect(new Set(found.elements.map(({ id }) => id)).size).toBe(12);
    for (const boat of found.elements) expect(await faultsOf('Boat', boat)).toEqual([]);
    expect(found.elements[0]).toMatchObject({ name: 'name-1', callSign: expect.any(String), crew: [{ age: 1 }] });
    expect(found.metadata).toEqual({ hits: 1, hint: 'hint-1' });
  });

  test('an action returns one', async () => {
    const { json } = await started({ inputs });
    expect(await faultsOf('Boat', (await json('POST /radio?action=hail')).value)).toEqual([]);
    expect(await json('POST /boats?action=count {"since":0}')).toEqual({ value: 1 });
  });

  test('a type with no valid value is a 501 that says so', async () => {
    const endless = record('Photo', [{ name: 'next', type: 'com.example.Photo' }]);
    const box = sandbox({ 'photos.snapshot.json': snapshotOf(photos({ finders: [{ name: 'all' }] }), [endless]) });
    expect(await (await started({ inputs: box.root })).send('GET /photos?q=all')).toMatchObject({
      status: 501,
      reason: 'The mock cannot make up a valid com.example.Photo. Give photos.all a handler.',
    });
  });
});

describe('X-Mock-Error', () => {
  const failing = (code) => ({ ...V2, 'X-Mock-Error': code });

  test("gives the resource's or the method's error, and writes nothing", async () => {
    const { send } = await started({ inputs });
    expect(await send('POST /boats {"name":"Gull"}', failing('HARBOUR_FULL'))).toMatchObject({
      status: 429,
      operation: 'boats.create',
      headers: { 'x-restli-error-response': 'true' },
      json: {
        code: 'HARBOUR_FULL',
        message: 'No berth is free.',
        errorDetailType: 'com.example.harbour.Congestion',
        errorDetails: { waitMinutes: 1 },
      },
    });
    expect((await send('POST /boats {"name":"Gull"}', failing('UNSEAWORTHY'))).status).toBe(422);
    expect((await send('GET /boats')).json.elements).toEqual([]);
  });

  test('names the declared codes when it is given another', async () => {
    expect(await (await started({ inputs })).send('GET /boats/1', failing('UNSEAWORTHY'))).toMatchObject({
      status: 400,
      reason: 'boats.get declares no service error "UNSEAWORTHY". It has HARBOUR_FULL.',
    });
  });
});

describe('handlers', () => {
  const handled = (handlers) => started({ inputs, data: { '/boats/1': GULL }, handlers });

  test('get plain values, and may return a promise', async () => {
    const { send } = await handled({
      'boats.count': async ({ parameters }) => parameters.since - 1n,
      'boats/logs.get': ({ key, parentKeys, headers }) => ({ text: `${parentKeys} ${key} ${headers.who}` }),
      'boats.partial_update': ({ patch }) => ({ ...GULL, ...patch.$set }),
      'charts.get': () => ({ contentType: 'application/json', bytes: Buffer.from('[1]') }),
    });
    const counted = await send('POST /boats?action=count {"since":9223372036854775807}');
    expect(counted.body).toBe('{"value":9223372036854775806}');
    expect((await send('GET /boats/7/logs/a', { Who: 'me' })).json).toEqual({ text: '7 a me' });
    expect((await send('POST /boats/1?fields=name {"patch":{"$set":{"name":"Tern"}}}')).json).toEqual({ name: 'Tern' });
    expect((await send('GET /charts/1')).json).toEqual([1]);
  });

  test("a finder's list is paged and projected, and its own page is left as it is", async () => {
    const { json } = await handled({
      'boats.search': ({ stored }) => [{ name: 'Auk' }, ...stored().map(({ entity }) => entity)],
      'boats.get_all': ({ paging }) => ({ elements: [{ id: paging.start }], total: 50 }),
    });
    const found = await json('GET /boats?q=search&name=a&start=1&fields=name');
    expect([found.elements, found.paging.total]).toEqual([[{ name: 'Gull' }], 2]);
    expect(await json('GET /boats?start=30')).toMatchObject({ elements: [{ id: 30 }], paging: { total: 50 } });
  });

  test('a batch calls one for each item, which may fail alone', async () => {
    const { json } = await handled({
      'boats.batch_get': ({ key }) => (key === 1 ? GULL : undefined),
      'boats.batch_create': ({ entity, fail, setStatus }) => {
        if (entity.name === 'Tub') fail('HARBOUR_FULL', { details: { waitMinutes: 9 } });
        setStatus(202);
        return { key: 5 };
      },
      'boats.byRig': ({ criterion, fail }) => (criterion.rig === 'SLOOP' ? [GULL] : fail(503, { message: 'Fog.' })),
    });
    expect(await json('GET /boats?ids=List(1,2)')).toMatchObject({
      results: { 1: GULL },
      errors: { 2: { status: 404 } },
    });
    expect(
      (await json('POST /boats {"elements":[{"name":"Auk"},{"name":"Tub"}]}', BATCH_CREATE)).elements,
    ).toMatchObject([
      { status: 202, id: '5', entity: { name: 'Auk' } },
      { status: 429, error: { code: 'HARBOUR_FULL', errorDetails: { waitMinutes: 9 } } },
    ]);
    expect((await json('GET /boats?bq=byRig&criteria=List((rig:SLOOP),(rig:KETCH))')).elements).toMatchObject([
      { elements: [GULL] },
      { isError: true, error: { status: 503, message: 'Fog.' } },
    ]);
  });

  const circle = { tender: {} };
  circle.tender = circle;
  test.each([
    [() => Promise.reject(new Error('Aground.')), 'Aground.'],
    [() => 'Gull', 'An entity must be an object.'],
    [() => ({ registeredAt: new Date() }), 'a value that JSON lacks: Date'],
    [() => circle, 'nested deeper than'],
    [({ fail }) => fail('SUNK'), 'declares no service error "SUNK"'],
    [({ setStatus }) => setStatus(7), '7 is not a status'],
  ])("a handler's own fault is a 500 (%#)", async (handler, reason) => {
    const answer = await (await handled({ 'boats.get': handler })).send('GET /boats/1');
    expect([answer.status, answer.reason]).toEqual([500, expect.stringContaining(reason)]);
  });

  test('one for no operation is refused', async () => {
    await expect(handled({ 'boats.serach': () => [] })).rejects.toThrow('Did you mean boats.search?');
  });

  test('fetch gives up on one when its signal says so', async () => {
    const aborter = new AbortController();
    const { fetch } = await handled({ 'boats.get': () => new Promise(() => aborter.abort(new Error('Too slow.'))) });
    await expect(fetch('http://mock/boats/1', { signal: aborter.signal })).rejects.toThrow('Too slow.');
  });
});

describe('data', () => {
  test('a list gets keys around the named ones, and keeps the ids that it has', async () => {
    const data = {
      '/boats': [{ name: 'Auk' }, { name: 'Tern', id: 2 }, { name: 'Skua' }],
      '/boats/1': { name: 'Gull' },
      '/charts/1': { contentType: 'application/json', base64: 'WzFd' },
    };
    const { json } = await started({ inputs, data });
    const { elements } = await json('GET /boats');
    expect(elements.map(({ id, name }) => `${id} ${name}`).sort()).toEqual(['1 Gull', '2 Tern', '3 Auk', '4 Skua']);
    expect(await json('GET /charts/1')).toEqual([1]);
  });

  test.each([
    [{ '/boat/1': {} }, '/boat/1: There is no such resource. Did you mean boats?'],
    [{ '/boats/1/sails/1': {} }, 'boats has no such sub-resource.'],
    [{ '/boats/x': GULL }, '"x" is not of type long.'],
    [{ '/rigs/YAWL': { text: 'a' } }, '"YAWL" is not a key of rigs.'],
    [{ '/moorings/(boat:1)': { text: 'a' } }, 'pier: This part is missing.'],
    [{ '/boats': GULL }, 'Add a key to this URL, or give a list of entities.'],
    [{ '/boats': [GULL, { name: 'G' }] }, '/boats[1]: /name: '],
    [{ '/boats': [GULL, GULL] }, 'This entity is given twice.'],
    [{ '/boats/1': GULL, '/boats/01': GULL }, 'This entity is given twice.'],
    [{ '/boats/2': GULL }, '/boats/2: Its id is 1, but its key makes it 2.'],
    [{ '/office': [] }, 'An entity must be an object.'],
    [{ '/radio': {} }, 'an action set'],
    [{ '/charts/1': { txt: 'a' } }, 'either its "text" or its bytes'],
    [[], 'The data must be an object'],
  ])('%j is refused', async (data, message) => {
    await expect(mock({ inputs, data })).rejects.toThrow(message);
  });

  test('a field that the schema lacks is kept, with a warning', async () => {
    const { warnings, json } = await withGull({ hull: { length: 9, drauhgt: 1 } });
    expect(warnings).toEqual([expect.stringContaining('/hull/drauhgt is not in the schema. Did you mean draught?')]);
    expect((await json('GET /boats/1')).hull.drauhgt).toBe(1);
  });
});

describe('limits', { timeout: 60_000 }, () => {
  const MEGABYTE = 1024 * 1024;

  test('a body or a store over its limit is refused, and a delete makes room', async () => {
    const { handle } = await mock({ inputs });
    const put = async (key, megabytes) => {
      const body = `{"text":"${'a'.repeat(megabytes * MEGABYTE)}"}`;
      return (await handle({ method: 'PUT', url: `/soundings/${key}`, body })).status;
    };
    expect(await put(0, 8)).toBe(413);
    for (let key = 1; key <= 9; key++) expect(await put(key, 7)).toBe(204);
    expect(await put(10, 7)).toBe(507);
    expect(await put(9, 7)).toBe(204);
    await handle({ method: 'DELETE', url: '/soundings/1' });
    expect(await put(10, 7)).toBe(204);
  });

  test('so is a small body with too many values', async () => {
    const { send } = await started({ inputs });
    expect((await send(`PUT /office {"a":[${'0,'.repeat(500_000)}0]}`)).reason).toContain('limit of 500000 values');
  });

  test('a small request cannot ask for an endless answer', async () => {
    const { send } = await started({ inputs });
    await send(`PUT /berths/(pier:a,number:1) {"note":"${'a'.repeat(7 * MEGABYTE)}"}`);
    const ids = Array.from({ length: 20 }, (_, version) => `(pier:a,number:1,$params:(version:${version}))`);
    expect((await send(`GET /berths?ids=List(${ids})`)).status).toBe(413);
  });
});

describe('inputs', () => {
  test('restspecs find their schemas among the inputs, or on the resolver path', async () => {
    const restspec = {
      name: 'office',
      path: '/office',
      schema: 'com.example.harbour.Note',
      simple: { supports: ['get'] },
    };
    const file = sandbox({ 'office.restspec.json': restspec }).path('office.restspec.json');
    expect(await mock({ inputs: [file, SCHEMAS] })).toMatchObject({ operations: ['office.get'], warnings: [] });
    expect((await mock({ inputs: file, resolverPath: SCHEMAS })).warnings).toEqual([]);
    expect((await mock({ inputs: file })).warnings).toEqual([expect.stringContaining('com.example.harbour.Note')]);
  });

  test('with none, the project is served as its sources have it', async () => {
    const box = sandbox().copy('photos');
    box.replace(RESOURCE, 'value = 50', 'value = 1');
    box.replace(RESOURCE, '@PagingContextParam', '@PagingContextParam(defaultCount = 4)');
    const { send, json } = await started({ cwd: box.root });
    expect((await json('GET /photos?q=search&words=a')).elements).toHaveLength(4);
    expect((await send('GET /photos?ids=List(1,2)')).reason).toContain('takes at most 1.');
  });

  test('a resource whose URL is taken is warned of, and its own other file is not', async () => {
    const box = sandbox({ 'a.photos.snapshot.json': snapshotOf(), 'b.photos.snapshot.json': snapshotOf() });
    expect((await mock({ inputs: box.root })).warnings).toEqual([expect.stringContaining('/photos is taken by')]);
    expect((await mock({ inputs: ['idl', 'snapshot'].map((name) => join(inputs, name)) })).warnings).toEqual([]);
  });

  test('a folder with nothing to serve is refused', async () => {
    await expect(mock({ inputs: SCHEMAS })).rejects.toThrow('There is no resource to serve.');
    await expect(mock({ inputs: join(ROOT, 'bin') })).rejects.toThrow(
      'There is no restspec, snapshot or schema in here.',
    );
  });
});
