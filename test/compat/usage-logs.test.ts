import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { createEntryCutter } from '../../src/workspace/logs/har.js';
import { readLog } from '../../src/workspace/logs/read-log.js';
import { createClock } from '../../src/workspace/logs/times.js';
import { sandbox } from '../support.js';

async function read(content) {
  const requests = [];
  const file = { path: sandbox({ log: content }).path('log'), label: 'access.log' };
  return { ...(await readLog(file, (request) => requests.push(request))), all: requests };
}

const TIME = Date.UTC(2026, 11, 1, 10);
const GET = { method: 'GET', url: '/photos?ids=List(1,2)', time: TIME };
const COMMON = '10.0.0.1 - - [01/Dec/2026:11:30:00 +0130] "GET /photos?ids=List(1,2) HTTP/1.1" 200 5';
const jsonLines = (...lines) => lines.map((line) => JSON.stringify(line)).join('\n');

test.each([
  [COMMON, '10.0.0.1'],
  [COMMON.replace('- -', '- ann'), 'ann'],
  [`example.com:443 ${COMMON}`, '10.0.0.1'],
  [`${COMMON} "http://example.com/?a=\\"b\\"" "web [beta]" 0.013`, 'web [beta]'],
  [`${COMMON} "-" "-"`, '10.0.0.1'],
  [jsonLines({ log: `${COMMON}\n`, stream: 'stdout' }), '10.0.0.1'],
  [jsonLines({ time: '2026-12-01T10:00:00Z', method: 'get', url: GET.url, caller: 'web', ip: '::1' }), 'web'],
  [
    jsonLines({ time_local: '01/Dec/2026:10:00:00 +0000', request: `GET ${GET.url} HTTP/2.0`, http_user_agent: 'web' }),
    'web',
  ],
  [jsonLines({ ts: TIME / 1000, request: { method: 'GET', uri: GET.url, headers: { 'User-Agent': ['web'] } } }), 'web'],
  [jsonLines({ '@timestamp': TIME, method: 'GET', uri: '/photos', args: 'ids=List(1,2)', remote_addr: '::1' }), '::1'],
  [jsonLines({ timestamp: '2026-12-01 05:00:00-05:00', httpRequest: { requestMethod: 'GET', requestUrl: GET.url } })],
])('reads %s', async (line, caller) => {
  const { all } = await read(line);
  expect(all).toMatchObject([GET]);
  expect(all[0].caller).toBe(caller);
  expect(all[0].isQueryUnknown).toBe(false);
});

const MANY = `${COMMON} "-" "wéb"\r\n`.repeat(3000);

test.each([
  ['gzip', gzipSync(MANY)],
  ['two gzip members', Buffer.concat([gzipSync(MANY.slice(0, 999)), gzipSync(MANY.slice(999))])],
  ['a byte order mark', `\ufeff${MANY}`],
  ['UTF-16', Buffer.from(`\ufeff${MANY}`, 'utf16le')],
  ['bare returns', MANY.replaceAll('\n', '')],
])('a log of many pieces with %s loses nothing', async (_, content) => {
  const { all, unreadable } = await read(content);
  expect([all.length, unreadable]).toEqual([3000, 0]);
  expect(new Set(all.map(({ url, caller }) => `${url} ${caller}`))).toEqual(new Set([`${GET.url} wéb`]));
});

test('lines with no request are counted, and blank ones are not', async () => {
  const lines = [COMMON, '', 'starting up', '{"method":"GET"}', '{broken', COMMON.replace(/".*"/, '"\\x16\\x03"')];
  expect(await read(lines.join('\r\n'))).toMatchObject({ requests: 1, unreadable: 4, firstUnreadable: 3 });
});

test('a line that is cut short in its URL may have any query', async () => {
  expect((await read(COMMON.slice(0, COMMON.indexOf(',')))).all).toMatchObject([{ isQueryUnknown: true }]);
});

test('paths have unknown queries unless some line shows that the log keeps them', async () => {
  const bare = { method: 'GET', path: '/photos' };
  expect(await read(jsonLines(bare))).toMatchObject({ lacksQueries: true, all: [{ isQueryUnknown: true }] });
  const { all, lacksQueries } = await read(jsonLines(bare, { ...bare, path: '/photos?q=a' }, bare));
  expect([lacksQueries, ...all.map(({ isQueryUnknown }) => isQueryUnknown)]).toEqual([undefined, false, false, false]);
});

test('a logger that writes the query only where there is one is seen to keep queries', async () => {
  const bare = { method: 'GET', path: '/photos' };
  const { all, lacksQueries } = await read(jsonLines(bare, { ...bare, query: 'q=a' }));
  expect([lacksQueries, ...all.map(({ isQueryUnknown }) => isQueryUnknown)]).toEqual([undefined, false, false]);
});

test('JSON lines of several shapes may be mixed, and only routing headers are kept', async () => {
  const { all } = await read(
    jsonLines(
      { method: 'POST', url: '/a', headers: { 'X-RestLi-Method': 'create', Cookie: 'secret' }, body: { a: 1 } },
      { verb: 'POST', request_uri: '/b', http_x_restli_method: 'batch_get', content_type: 'application/json' },
    ),
  );
  expect(all.map(({ url, headers, body }) => [url, headers, body])).toEqual([
    ['/a', { 'x-restli-method': 'create' }, '{"a":1}'],
    ['/b', { 'x-restli-method': 'batch_get' }, undefined],
  ]);
});

const ENTRY = {
  startedDateTime: '2026-12-01T10:00:00.000Z',
  request: { ...GET, headers: [{ name: 'User-Agent', value: 'web' }], postData: { text: '{"a":"}]\\""}' } },
  response: { content: { text: '\\"}]{\\' } },
};
const HAR = JSON.stringify(
  { log: { version: '1.2', pages: [{ id: 'entries' }], entries: [ENTRY, {}, ENTRY] } },
  null,
  1,
);

test('an archive gives its entries, with all their headers and their bodies', async () => {
  const request = { ...GET, caller: 'web', hasAllHeaders: true, body: ENTRY.request.postData.text };
  expect(await read(gzipSync(HAR))).toMatchObject({ all: [request, request], unreadable: 1, firstUnreadable: 2 });
});

test('an archive is cut into the same entries wherever its pieces end', () => {
  const cutter = createEntryCutter();
  expect([...HAR].flatMap(cutter.cut).map((entry) => JSON.parse(entry))).toEqual([ENTRY, {}, ENTRY]);
  expect(cutter.isComplete()).toBe(true);
});

test('a file that is cut short or missing is an error that names it', async () => {
  await expect(read(HAR.slice(0, -40))).rejects.toThrow(/access.log.*HAR file is cut short/);
  await expect(read(gzipSync(MANY).subarray(0, -30))).rejects.toThrow(/access.log.*gzip file is damaged/);
  const missing = { path: sandbox().path('none'), label: 'none.log' };
  await expect(readLog(missing, () => {})).rejects.toThrow(/none.log.*no such file/);
});

test('a time is the same in every unit, is UTC if it has no zone, and is otherwise unknown', () => {
  const clock = createClock();
  const same = [TIME / 1000, TIME, TIME * 1e3, TIME * 1e6, `${TIME / 1000}.000`, '2026-12-01T10:00:00'];
  expect(same.map(clock)).toEqual(same.map(() => TIME));
  expect(['soon', '', 0.013, '01/Foo/2026:10:00:00 +0000', null].map(clock).filter(Boolean)).toEqual([]);
});

test('a time does not depend on the one before it', () => {
  const times = [
    '2026-12-01T10:00:00Z',
    '2026-12-01T23:59:58.7Z',
    '2026-12-01T10:00:00+01:00',
    '2026-12-02T10:00:00+01:00',
    '2026-12-02T10:01+01:00',
  ];
  expect(times.map(createClock())).toEqual(times.map((time) => Date.parse(time.replace('.7', ''))));
  const common = ['01/Dec/2026:10:00:00 +0000', '01/Dec/2026:11:02:03 +0000', '01/Dec/2026:10:00:00 -0100'];
  expect(common.map(createClock())).toEqual([TIME, TIME + 3_723_000, TIME + 3_600_000]);
});
