import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../../dist/index.js';
import { PHOTO, photos, snapshotOf } from '../builders.js';
import { BIN, ENV, ROOT, run, sandbox } from '../support.js';

vi.setConfig({ testTimeout: 30_000 });

const project = (files = {}) =>
  sandbox({ 'api/photos.snapshot.json': snapshotOf(photos({ supports: ['create', 'get'] }), [PHOTO]), ...files });

async function served(options = {}) {
  const log = [];
  const server = await serve({ inputs: project().root, port: 0, onRequest: (entry) => log.push(entry), ...options });
  onTestFinished(server.close);
  return { ...server, log, port: Number(new URL(server.url).port) };
}

const post = (url, headers = {}, body = '{"title":"a"}') => fetch(`${url}/photos`, { method: 'POST', headers, body });

test('the command prints its URL, and logs each request with the reason for a refusal', async () => {
  const cwd = project({ 'data.json': { '/photos/1': { title: 'Dunes' } } }).root;
  const args = [BIN, 'serve', 'api', '--port', '0', '--validate', '--data', 'data.json'];
  const child = spawn(process.execPath, args, { cwd, env: ENV });
  onTestFinished(() => void child.kill());
  const errors = text(child.stderr);
  const [url] = await once(createInterface(child.stdout), 'line');
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect(await (await fetch(`${url}/photos/1`)).json()).toEqual({ title: 'Dunes' });
  await post(url, {}, '{}');
  await fetch(`${url}/photos/1?%C2%9B=1&%C2%9B=2`, { headers: { 'X-RestLi-Protocol-Version': '2.0.0' } });
  child.kill();
  expect((await errors).split('\n').slice(1, -1)).toEqual([
    '200 GET /photos/1 (photos.get)',
    '422 POST /photos - /title: This required field is missing.',
    expect.stringContaining(' - "\\u009b" is repeated.'),
  ]);
});

test('bad data stops it before it listens, with the line of every fault', () => {
  const box = project({ 'data.json': '{\n  "/photos/1": {\n    "title": 7\n  },\n  "/photos/x": {}\n}' });
  const { status, stdout, stderr } = box.run('serve', 'api', '--port', '0', '--data', 'data.json');
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^data\.json:3:\d+: \/photos\/1: \/title: Expected a string.*\ndata\.json:5:/);
});

test('a port that is bad or in use is an error that says what to do', async () => {
  const box = project();
  const failure = (message) => ({ status: 2, stderr: expect.stringContaining(message) });
  expect(box.run('serve', 'api', '--port', 'http')).toMatchObject(failure('--port must be a number'));
  expect(box.run('serve', 'api', '--port', String((await served()).port))).toMatchObject(
    failure('The port is in use.'),
  );
});

test('without cors, another origin can neither read nor write', async () => {
  const { url } = await served();
  const Origin = 'http://app.example';
  expect((await post(url, { Origin })).status).toBe(403);
  const read = await fetch(`${url}/photos/1`, { headers: { Origin } });
  expect([read.status, read.headers.get('Access-Control-Allow-Origin')]).toEqual([404, null]);
  expect((await post(url, { Origin: url })).status).toBe(201);
});

test("with cors, it can send and read Rest.li's headers", async () => {
  const { url } = await served({ cors: true });
  const Origin = 'http://app.example';
  const asked = {
    Origin,
    'Access-Control-Request-Method': 'POST',
    'Access-Control-Request-Headers': 'x-restli-method',
  };
  const preflight = await fetch(`${url}/photos`, { method: 'OPTIONS', headers: asked });
  expect([preflight.status, preflight.headers.get('Access-Control-Allow-Headers')]).toEqual([204, 'x-restli-method']);
  const { status, headers } = await post(url, { Origin });
  expect([status, headers.get('Access-Control-Allow-Origin')]).toEqual([201, Origin]);
  expect(headers.get('Access-Control-Expose-Headers')).toContain('x-linkedin-id');
});

test('it outlives a large body, a long URL, a broken upload and what is not HTTP', async () => {
  const { url, port, log } = await served();
  const raw = (bytes) => text(connect(port, '127.0.0.1').end(bytes));
  expect((await post(url, {}, 'a'.repeat(9 * 1024 * 1024))).status).toBe(413);
  expect(await raw(`GET /${'a'.repeat(66_000)} HTTP/1.1\r\nHost: a\r\n\r\n`)).toMatch(/^HTTP\/1.1 431 /);
  expect(await raw('ahoy\r\n\r\n')).toMatch(/^HTTP\/1.1 400 /);
  await raw('POST /photos HTTP/1.1\r\nHost: a\r\nContent-Length: 100\r\n\r\n{');
  const created = await raw('POST /photos HTTP/1.1\r\nHost: a\r\nContent-Length: 2\r\nConnection: close\r\n\r\n{}');
  expect(created).toContain('\r\nX-LinkedIn-Id: 1\r\n');
  expect(log.map(({ status }) => status)).toEqual([413, 431, 400, 400, 201]);
});

test('a check with no findings loads nothing of the router', () => {
  const box = project({
    'loaded.cjs': "process.on('exit', () => console.error(Object.keys(require.cache).join(' ')));",
  });
  const { status, stderr } = run(['check', 'api', 'api'], { cwd: box.root, nodeFlags: ['-r', box.path('loaded.cjs')] });
  const hasRouter = (file) => readFileSync(join(ROOT, 'dist', file), 'utf8').includes('x-http-method-override');
  const bundles = readdirSync(join(ROOT, 'dist')).filter((file) => file.endsWith('.cjs'));
  expect([status, stderr]).toEqual([0, expect.stringContaining('cli.cjs')]);
  expect(bundles.filter(hasRouter)).not.toEqual([]);
  expect(bundles.filter(hasRouter).filter((file) => stderr.includes(file))).toEqual([]);
});
