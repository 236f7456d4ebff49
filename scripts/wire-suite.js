// Runs Rest.li's cross-language test suite through a generated client, against a loopback server that replays it.
// Usage: node scripts/wire-suite.js CORPUS, where CORPUS holds wire/ and apis/test-suite/. Build first.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { text as readAll } from 'node:stream/consumers';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { generate } from '../dist/index.js';
import { parseMessage, runCases } from './recordings.js';

const [corpus] = process.argv.slice(2);
if (!corpus) {
  console.error('Usage: node scripts/wire-suite.js CORPUS');
  process.exit(2);
}
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const recorded = (path) => readFileSync(join(corpus, 'wire', path), 'utf8');
const manifest = JSON.parse(recorded('manifest.json'));

async function buildClient(folder) {
  const inputs = ['idl', 'pegasus'].map((name) => join(corpus, 'apis/test-suite', name));
  await generate({ target: 'typescript', inputs, out: join(folder, 'client') });
  copyFileSync(here('wire-suite/calls.ts'), join(folder, 'calls.ts'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(folder, 'tsconfig.json'), '{ "compilerOptions": { "strict": true, "module": "nodenext" } }');
  execFileSync(process.execPath, [here('../node_modules/typescript/bin/tsc'), '-p', folder], { stdio: 'inherit' });
  const load = (path) => import(pathToFileURL(join(folder, path)));
  return { ...(await load('client/index.js')), ...(await load('calls.js')) };
}

/** Parses JSON with its numbers as text, so that no digit is lost and the client's own parser is not trusted. */
const exactJson = (text) =>
  text &&
  JSON.parse(text.replace(/"(?:[^"\\]|\\.)*"|(-?\d[\d.eE+-]*)/g, (all, number) => (number ? `{"#":"${all}"}` : all)));

/** The URL is compared byte for byte, and so are the headers that are not HTTP's own. */
const essentials = ({ start: [method, url], headers, body }) => ({
  method,
  url,
  headers: Object.entries(headers)
    .filter(([name]) => /^(?:accept|content-type|x-.*)$/.test(name))
    .sort(),
  body: exactJson(body),
});

const tallies = [];

const run = async (title, cases) => tallies.push(await runCases(title, cases));

async function runRequests({ createClient, casesFor, comparable }) {
  let [reply, received] = [];
  const server = createServer(async (request, response) => {
    received = { start: [request.method, request.url], headers: request.headers, body: await readAll(request) };
    const { 'content-length': _length, 'transfer-encoding': _encoding, ...headers } = reply.headers;
    response.writeHead(Number(reply.start[1]), headers).end(reply.body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const calls = casesFor(createClient({ baseUrl: `http://127.0.0.1:${server.address().port}` }));

  async function replay(name) {
    assert.ok(calls[name], 'scripts/wire-suite/calls.ts has no call for this recording.');
    const [call, expected] = calls[name];
    [reply, received] = [parseMessage(recorded(`responses-v2/${name}.res`))];
    const { result, threw } = await call().then(
      (value) => ({ result: value, threw: false }),
      (error) => ({ result: error, threw: true }),
    );
    assert.deepEqual(comparable(result), expected);
    assert.equal(threw, Number(reply.start[1]) >= 400);
    assert.deepEqual(essentials(received), essentials(parseMessage(recorded(`requests-v2/${name}.req`))));
  }

  const names = readdirSync(join(corpus, 'wire/requests-v2')).map((file) => basename(file, '.req'));
  await run(
    'requests and responses',
    names.map((name) => [name, () => replay(name)]),
  );
  server.close().closeAllConnections();
}

async function runData({ parseJson, stringifyJson, fromJson, toJson }) {
  const roundTrip = ({ schema, data, withFixup = data }) => {
    const text = schema ? toJson(schema, fromJson(schema, recorded(data))) : stringifyJson(parseJson(recorded(data)));
    assert.deepEqual(exactJson(text), exactJson(recorded(withFixup)));
  };
  const casesOf = (entries) => entries.map((entry) => [entry.data, () => roundTrip(entry)]);
  await run('JSON data', casesOf(manifest.jsonTestData));
  await run('schema data', casesOf(manifest.schemaTestData));
}

const folder = mkdtempSync(join(tmpdir(), 'restli-compat-wire-'));
try {
  const client = await buildClient(folder);
  await runRequests(client);
  await runData(client);
  console.log(`wire: ${tallies.join(', ')}`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
