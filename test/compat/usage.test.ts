import { describe, expect, test } from 'vitest';
import { check } from '../../dist/index.js';
import {
  commitAll,
  committedProject,
  compareFolders,
  lowerLimit,
  PHOTO,
  photos,
  publishedProject,
  RESOURCE,
  record,
  snapshotOf,
} from '../builders.js';

const line = (request, { day = '01', agent = 'web' } = {}) =>
  `10.0.0.1 - - [${day}/Dec/2026:10:00:00 +0000] "${request} HTTP/1.1" 200 5 "-" "${agent}"`;

/** A request is `GET /photos/1` for a combined line, or an object for a JSON line. */
const logOf = (requests) =>
  requests.map((request) => (typeof request === 'string' ? line(request) : JSON.stringify(request))).join('\n');

const checkWith = ([previous, current], log, more = {}) =>
  compareFolders(
    { 'old/photos.snapshot.json': previous, 'new/photos.snapshot.json': current, 'access.log': log, ...more },
    { traffic: ['access.log'], failOn: 'used' },
  );

/** Holds the one break to hitting each of `hits` and none of `misses`, alone and in one log. */
function counts(versions, { hits, misses }) {
  async function hitsIn(requests) {
    const breaks = (await checkWith(versions, logOf(requests))).findings.filter(({ impact }) => impact);
    expect(breaks).toHaveLength(1);
    return breaks[0].usage.requests;
  }
  test.each(hits)('hits %j', async (request) => expect(await hitsIn([request])).toBe(1));
  test.each(misses)('misses %j', async (request) => expect(await hitsIn([request])).toBe(0));
  test('in any order', async () => {
    const all = [...misses, ...hits];
    expect([await hitsIn(all), await hitsIn(all.toReversed())]).toEqual([hits.length, hits.length]);
  });
}

const methods = (...names) => names.map((method) => ({ method }));
const api = (body, models) => snapshotOf(photos({ methods: methods('get', 'get_all', 'create'), ...body }), models);

const tags = (supports, path = '/photos/{photoId}/tags') => ({
  name: 'tags',
  path,
  schema: 'com.example.Photo',
  collection: { identifier: { name: 'tagId', type: 'long' }, supports, entity: { path: `${path}/{tagId}` } },
});

const limited = (method) =>
  [5, 2].map((value) =>
    api({
      methods: [...methods('get', 'get_all', 'create'), { method, maxBatchSize: { value, validate: true } }],
      actions: [{ name: 'purge' }],
    }),
  );
const LOWERED = limited('batch_get');

const post = (headers, body) => ({ method: 'POST', url: '/photos', headers, body });
const TUNNEL = { 'X-HTTP-Method-Override': 'GET', 'Content-Type': 'application/x-www-form-urlencoded' };

describe('a lowered limit', () =>
  counts(LOWERED, {
    hits: [
      'GET /photos?ids=List(1,2,3)',
      'GET /photos?ids=1&ids=2&ids=3',
      'GET /photos?ids=List(0,01,2)',
      'GET /%70hotos?ids=1&fields=a&ids=2&ids=3',
      'GET /api/v2/photos/?ids=List(1,2,3)',
      'GET /photos/photos?ids=List(1,2,3)',
      'GET https://photos/photos?ids=List(1,2,3)',
      'GET /photos?ids=List(1,2',
      'GET /photos?q=unknown',
      'GET /photos/1/2/3',
      'POST /photos',
      post({ 'User-Agent': 'web' }),
      post({ 'X-RestLi-Method': 'batch_get' }),
      post(TUNNEL),
      post(TUNNEL, 'ids=1&ids=2&ids=3'),
      { method: 'GET', path: '/photos' },
    ],
    misses: [
      'GET /photos?ids=List(1,2)',
      'GET /photos?ids=List(1,2,2,1)&fields=a,b',
      'GET /photos?ids=1&ids=2',
      'GET /photos?ids=List(1,01,2)',
      'GET /photos?ids=List(1)&other_ids=List(1,2,3)',
      'GET /photos/1',
      'GET /photos',
      'POST /photos/1',
      'POST /photos?action=purge',
      'GET /myphotos?ids=List(1,2,3)',
      'GET /other?next=/photos?ids=List(1,2,3)',
      post({ 'X-RestLi-Method': 'create' }),
      post({ 'Content-Type': 'application/json' }),
      post(TUNNEL, 'ids=1&ids=2'),
    ],
  }));

const elements = (length) => post({ 'X-RestLi-Method': 'batch_create' }, { elements: Array(length).fill({}) });

describe('a lowered limit on what is in the body', () =>
  counts(limited('batch_create'), {
    hits: ['POST /photos', 'POST /photos?trace=1', post({ 'X-RestLi-Method': 'batch_create' }), elements(3)],
    misses: ['GET /photos', elements(2)],
  }));

const search = (...sides) =>
  sides.map((year) =>
    api({ finders: [{ name: 'search', parameters: year && [{ name: 'year', ...year }] }, { name: 'top' }] }),
  );
const INT = { type: 'int', optional: true };

describe('a removed finder', () =>
  counts([search(INT)[0], api({ finders: [{ name: 'top' }] })], {
    hits: ['GET /photos?q=search', 'POST /photos'],
    misses: ['GET /photos?q=top', 'GET /photos', 'GET /photos/1?q2=search'],
  }));

describe('a removed parameter', () =>
  counts(search(INT, undefined), {
    hits: ['GET /photos?year=1&q=search', 'GET /photos?%71=search&%79ear=1', 'GET /photos?q=search&year[0]=1'],
    misses: ['GET /photos?q=search&years=1', 'GET /photos?q=top&year=1', 'GET /photos?%71=top&%79ear=1'],
  }));

describe('a parameter that is now required', () =>
  counts(search(INT, { type: 'int' }), { hits: ['GET /photos?q=search'], misses: ['GET /photos?q=search&year=1'] }));

describe('a parameter of another type', () =>
  counts(search({ ...INT, type: 'string' }, INT), {
    hits: ['GET /photos?q=search&year=last', 'GET /photos?q=search&year=007', 'GET /photos?q=search&year=List(1)'],
    misses: ['GET /photos?q=search&year=2026', 'GET /photos?q=search'],
  }));

describe('a key of another type', () =>
  counts(
    ['long', 'int'].map((type) => api({ identifier: { name: 'photoId', type } })),
    { hits: ['GET /photos/3000000000', 'POST /photos'], misses: ['GET /photos/7', 'GET /photos'] },
  ));

describe('a key of another type, in batches and in the paths of sub-resources', () =>
  counts(
    ['string', 'int'].map((type) => {
      const entity = { path: '/photos/{photoId}', subresources: [tags(['get'])] };
      return api({ identifier: { name: 'photoId', type }, methods: methods('get', 'batch_get'), entity });
    }),
    {
      hits: [
        'GET /photos/07',
        'GET /photos/%61',
        'GET /v1/photos/a/tags/1',
        'GET /photos?ids=List(1,a)',
        'GET /photos?ids=1&ids=3000000000',
        'GET /photos?ids=1&%69ds=a',
        'GET /photos?ids[0]=a',
      ],
      misses: [
        'GET /photos/0',
        'GET /photos/%31',
        'GET /v1/photos/1/tags/3000000000',
        'GET /photos?ids=1&ids=-2&idsx=a',
      ],
    },
  ));

describe('a removed alternative key', () =>
  counts([api({ alternativeKeys: [{ name: 'slug', type: 'string', keyCoercer: 'a.B' }] }), api()], {
    hits: ['GET /photos/sunset?altkey=slug'],
    misses: ['GET /photos/1'],
  }));

describe('a removed method of an entity', () =>
  counts([api({ methods: methods('get', 'delete') }), api({ methods: methods('get') })], {
    hits: ['DELETE /photos/1', 'POST /photos/1', 'GET /photos/not-a-long', 'PATCH /photos/1'],
    misses: ['GET /photos/1', 'GET /photos/3000000000', 'POST /photos'],
  }));

describe('a new error of one operation', () =>
  counts(
    [
      api(),
      api({
        methods: [{ method: 'get', serviceErrors: [{ status: 410, code: 'GONE' }] }, ...methods('get_all', 'create')],
      }),
    ],
    {
      hits: ['GET /photos/1'],
      misses: ['GET /photos'],
    },
  ));

const title = (more) => [record('Photo', [{ name: 'title', type: 'string', ...more }])];
const create = (body) => post({ 'X-RestLi-Method': 'create' }, body);

describe('a change in the entity', () =>
  counts(
    [{}, { validate: { strlen: { max: 3 } } }].map((more) =>
      api({ methods: methods('get', 'create', 'delete') }, title(more)),
    ),
    {
      hits: ['GET /photos/1', create(), create({ title: 'long' })],
      misses: ['DELETE /photos/1', create({ title: 'ok' })],
    },
  ));

describe('a field that is now read-only', () =>
  counts(
    [undefined, { readOnly: { value: ['title'] } }].map((annotations) =>
      snapshotOf(photos({ supports: ['get', 'create', 'update'] }, { annotations }), title({ optional: true })),
    ),
    { hits: [create(), create({ title: 'a' })], misses: ['GET /photos/1', 'PUT /photos/1', create({})] },
  ));

const formats = (symbols) => ({ type: 'enum', name: 'com.example.Format', symbols });

describe('a symbol that only a parameter carries', () =>
  counts(
    [['PNG', 'GIF'], ['PNG']].map((symbols) =>
      api(
        { finders: [{ name: 'search', parameters: [{ name: 'format', type: 'com.example.Format', optional: true }] }] },
        [PHOTO, formats(symbols)],
      ),
    ),
    {
      hits: ['GET /photos?q=search&format=GIF'],
      misses: ['GET /photos?q=search&format=PNG', 'GET /photos?q=search', 'GET /photos/1'],
    },
  ));

const withTags = (...subresources) => api({ entity: { path: '/photos/{photoId}', subresources } });

describe('a removed sub-resource', () =>
  counts([withTags(tags(['get', 'get_all'])), withTags()], {
    hits: ['GET /v1/photos/1/tags', 'GET /photos/1/tags/2'],
    misses: ['GET /photos/1', 'GET /tags/2'],
  }));

describe('a new part in the key of a parent', () => {
  const links = (...names) =>
    snapshotOf({
      ...photos(),
      collection: undefined,
      association: {
        assocKeys: names.map((name) => ({ name, type: 'int' })),
        supports: ['get_all'],
        entity: { path: '/photos/{photoId}', subresources: [tags(['get'])] },
      },
    });
  counts([links('a'), links('a', 'b')], {
    hits: ['GET /photos/(a:1)/tags/2', 'GET /photos/a=1/tags/2'],
    misses: ['GET /photos'],
  });
});

describe('a symbol that a key carries', () =>
  counts(
    [['PNG', 'GIF'], ['PNG']].map((symbols) =>
      api({ identifier: { name: 'photoId', type: 'com.example.Format' }, methods: methods('get', 'batch_get') }, [
        PHOTO,
        formats(symbols),
      ]),
    ),
    {
      hits: ['GET /photos/GIF', 'GET /photos/%47IF', 'GET /photos?ids=List(PNG,GIF)'],
      misses: ['GET /photos/PNG', 'GET /photos?ids=PNG', 'GET /GIF/photos/PNG'],
    },
  ));

describe('a required field that is no longer read-only', () =>
  counts(
    [{ readOnly: { value: ['title'] } }, undefined].map((annotations) =>
      snapshotOf(photos({ supports: ['get', 'create', 'update', 'partial_update'] }, { annotations })),
    ),
    {
      hits: [create({}), 'PUT /photos/1', { method: 'PUT', url: '/photos/1', body: {} }],
      misses: ['GET /photos/1', 'POST /photos/1?a=b', { method: 'PUT', url: '/photos/1', body: { title: 'a' } }],
    },
  ));

describe('a new required field that only requests carry', () =>
  counts(
    [[record('Photo')], title()].map((models) => api({ methods: methods('create', 'delete') }, models)),
    { hits: [create(), create({})], misses: ['DELETE /photos/1', create({ title: 'a' })] },
  ));

describe('a new required field that is read-only', () =>
  counts(
    [[record('Photo')], title()].map((models) =>
      snapshotOf(photos({ supports: ['create', 'get'] }, { annotations: { readOnly: { value: ['title'] } } }), models),
    ),
    { hits: ['GET /photos/1'], misses: [create(), create({})] },
  ));

describe('a removed parameter with a dot in its name', () =>
  counts(search({ ...INT, name: 'year.min' }, undefined), {
    hits: ['GET /photos?q=search&year.min=1'],
    misses: ['GET /photos?q=search'],
  }));

describe('a default that does not fit its type', () =>
  counts(search({ type: 'long', default: '0' }, { type: 'long', default: '0L' }), {
    hits: ['GET /photos?q=search'],
    misses: ['GET /photos?q=search&year=1', 'GET /photos?q=top'],
  }));

describe('another coercer for an alternative key', () =>
  counts(
    ['a.B', 'a.C'].map((keyCoercer) => api({ alternativeKeys: [{ name: 'slug', type: 'string', keyCoercer }] })),
    { hits: ['GET /photos/1?altkey=slug', 'GET /photos/1?altkey=%73lug'], misses: ['GET /photos/1'] },
  ));

test('usage has the count, the last time and the busiest callers, and the report has the totals', async () => {
  const large = 'GET /photos?ids=List(1,2,3)';
  const log = [
    line(large, { day: '03', agent: 'app' }),
    line(large, { day: '02' }),
    line('POST /photos'),
    line('GET /photos/1', { day: '09', agent: 'other' }),
    line('GET /health'),
    'starting up',
  ];
  const report = await checkWith(LOWERED, log.join('\n'));
  expect(report.ok).toBe(false);
  expect(report.findings[0].usage).toEqual({
    requests: 3,
    lastSeen: '2026-12-03T10:00:00Z',
    callers: [
      { name: 'web', requests: 2 },
      { name: 'app', requests: 1 },
    ],
  });
  expect(report.traffic).toEqual({
    requests: 5,
    unreadable: 1,
    unrouted: 1,
    from: '2026-12-01T10:00:00Z',
    to: '2026-12-09T10:00:00Z',
  });
  expect(report.warnings.join()).toContain('1 line of access.log could not be read, starting with line 6');
});

test('a busy caller stands out among more callers than are remembered', async () => {
  const log = Array.from({ length: 9000 }, (_, index) =>
    line('POST /photos', { agent: index > 8990 ? 'late' : `a${index}` }),
  );
  const { usage } = (await checkWith(LOWERED, log.join('\n'))).findings[0];
  expect([usage.requests, usage.callers.length, usage.callers[0]]).toEqual([9000, 5, { name: 'late', requests: 9 }]);
});

describe('--fail-on used', () => {
  const SMALL = line('GET /photos?ids=List(1,2)');

  test('passes a break with no hits, and says on what evidence', async () => {
    const { ok, findings } = await checkWith(
      LOWERED,
      [SMALL, line('GET /photos/1', { day: '08' }), line('GET /health', { day: '20' }), '?'].join('\n'),
    );
    expect(ok).toBe(true);
    expect(findings[0].allowed).toEqual({
      by: 'unused',
      reason:
        'No logged request is hit: the logs show 2 requests to photos from 2026-12-01 to 2026-12-08, though 1 line could not be read.',
    });
  });

  test.each([
    ['is empty', ''],
    ['shows other resources', line('GET /albums/1')],
    ['shows only what cannot be routed', line('GET /static/photos/logo.png')],
  ])('passes nothing by a log that %s', async (_, log) => {
    const { ok, warnings } = await checkWith(LOWERED, log);
    expect(ok).toBe(false);
    expect(warnings.join()).toContain('The logs show no request to photos');
  });

  test('passes nothing if one of the logs cannot be read at all', async () => {
    const files = {
      'old/photos.snapshot.json': LOWERED[0],
      'new/photos.snapshot.json': LOWERED[1],
      a: SMALL,
      b: 'x,y',
    };
    expect((await compareFolders(files, { traffic: ['a', 'b'], failOn: 'used' })).ok).toBe(false);
  });

  const both = (name, previous, current = previous) => ({
    [`old/${name}.snapshot.json`]: previous,
    [`new/${name}.snapshot.json`]: current,
  });

  test('a schema passes only if the logs show every root that carries it', async () => {
    const models = [title({}), title({ type: 'int' })];
    const versions = models.map((own) => api({ methods: methods('get', 'delete') }, own));
    const other = both('tags', ...models.map((own) => snapshotOf(tags(['get', 'delete'], '/tags'), own)));
    expect((await checkWith(versions, logOf(['DELETE /photos/1']), other)).ok).toBe(false);
    expect((await checkWith(versions, logOf(['DELETE /photos/1', 'DELETE /tags/1']), other)).ok).toBe(true);
  });

  test("a sub-resource's request does not show a root of the same name", async () => {
    const other = both('tags', snapshotOf(tags(['get', 'delete'], '/tags')), snapshotOf(tags(['get'], '/tags')));
    const same = withTags(tags(['get']));
    expect((await checkWith([same, same], logOf(['GET /photos/1/tags/2']), other)).ok).toBe(false);
  });

  test('a schema that no operation carries does not pass', async () => {
    const versions = [{}, { type: 'int' }].map((more) => api({ methods: methods('delete') }, title(more)));
    const { ok, findings } = await checkWith(versions, logOf(['DELETE /photos/1']));
    expect([ok, findings[0].usage]).toEqual([false, { requests: 0, callers: [] }]);
  });

  test('a root whose name another service has too does not pass', async () => {
    const namesake = both('org.photos', snapshotOf(photos({}, { namespace: 'org' })));
    const { ok, warnings } = await checkWith(LOWERED, logOf(['GET /photos/1']), namesake);
    expect([ok, warnings.join()]).toEqual([false, expect.stringContaining('cannot tell apart')]);
  });
});

test("in the sample project a lowered limit passes or fails by the log, and no log's value is shown", () => {
  const box = lowerLimit(publishedProject());
  const ids = (length) => Array.from({ length }, (_, index) => 7654000 + index);
  const secrets = ['GET /tenants/7654/photos/7654321', 'GET /photos?q=search&words=x7654', 'GET /photos7654'];
  box.write({
    'small.log': `${logOf([`GET /photos?ids=List(${ids(10)})`, ...secrets])}\n{"url": 7654`,
    'large.log': logOf([`GET /photos?ids=List(${ids(11)})`, 'GET /photos?q=7654']),
  });
  const run = (...logs) =>
    box.run(
      'check',
      '--compat',
      'backwards',
      '--fail-on',
      'used',
      '--format',
      'json',
      ...logs.flatMap((log) => ['--traffic', log]),
    );
  const results = [run('small.log'), run('small.log', 'large.log')];
  expect(results.map(({ status }) => status)).toEqual([0, 1]);
  expect(JSON.stringify(results).replaceAll(box.root, '')).not.toContain('7654');
  expect(run('none.log')).toMatchObject({ status: 2, stderr: expect.stringContaining('none.log') });
});

test('against several baselines a request is in no doubt if one of them can route it', async () => {
  const box = committedProject();
  box.replace(RESOURCE, '@Finder("search")', '@Finder("find")');
  box.git('tag', 'v1');
  commitAll(box).git('tag', 'v2');
  lowerLimit(box).write({ 'access.log': logOf(['GET /photos?q=find&words=a']) });
  const { ok, findings } = await check({ cwd: box.root, against: ['v1', 'v2'], traffic: 'access.log', failOn: 'used' });
  const allowed = findings.filter(({ impact }) => impact).map(({ rule, allowed }) => `${rule} ${allowed?.by}`);
  expect([ok, allowed.sort()]).toEqual([true, ['finder-removed unused', 'max-batch-size-lowered unused']]);
});

test('a log cannot speak for one of two modules that each have the resource', async () => {
  const box = publishedProject('a')
    .copy('photos', 'b')
    .remove('b/restli-compat.json', 'b/server/src/mainGeneratedRest');
  box.git('init', '-b', 'main');
  lowerLimit(commitAll(box), 'a').write({ 'access.log': logOf(['GET /photos/1']) });
  const { ok, warnings } = await check({ cwd: box.root, against: 'HEAD', traffic: 'access.log', failOn: 'used' });
  expect([ok, warnings.join()]).toEqual([false, expect.stringContaining('cannot tell apart')]);
});

test('a break in a schema does not pass while a resource that may carry it is not compared', async () => {
  const [was, now] = [{}, { type: 'int' }].map(title);
  const files = {
    'old/photos.snapshot.json': api({ methods: methods('get', 'delete') }, was),
    'new/photos.snapshot.json': api({ methods: methods('get', 'delete') }, now),
    'old/tags.snapshot.json': snapshotOf(tags(['get'], '/tags'), was),
    'new/tags.snapshot.json': snapshotOf(tags(['get'], '/tags'), now),
    'restli-compat.json': { overrides: [{ names: ['tags'], compat: 'off' }] },
    'access.log': logOf(['DELETE /photos/1', 'GET /tags/1']),
  };
  const { ok, warnings } = await compareFolders(files, { traffic: 'access.log', failOn: 'used' });
  expect([ok, warnings.join()]).toEqual([false, expect.stringContaining('may carry any schema')]);
});

test('a value that cannot be routed casts no doubt on later requests of its shape', async () => {
  const versions = [methods('get', 'delete'), methods('get')].map((own) => api({ methods: own }));
  const { findings, traffic } = await checkWith(versions, logOf(['GET /photos/a', 'GET /photos/-5']));
  expect([findings[0].usage.requests, traffic.unrouted]).toEqual([1, 1]);
});
