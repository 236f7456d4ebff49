import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { ROOT, run } from '../support.js';

export const PHOTOS = join(ROOT, 'fixtures/generate/photos');
/** A resource of every kind, and a key of every shape. */
export const KINDS = join(ROOT, 'fixtures/generate/kinds');

/** Runs `generate`, which must succeed with no warning. */
export function generate(cwd, ...args) {
  const { status, stderr } = run(['generate', ...args], { cwd });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
}

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
    .sort();

export const STRICTEST = {
  strict: true,
  module: 'nodenext',
  verbatimModuleSyntax: true,
  noUncheckedIndexedAccess: true,
  erasableSyntaxOnly: true,
  exactOptionalPropertyTypes: true,
  noPropertyAccessFromIndexSignature: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noUnusedLocals: true,
  declaration: true,
  types: [],
};

/** The files that make a folder a TypeScript project. */
export const project = (compilerOptions = STRICTEST, type = 'module') => ({
  'package.json': JSON.stringify({ type }),
  'tsconfig.json': JSON.stringify({ compilerOptions }),
});

/** What the compiler says of a project: nothing, if all is well. */
export function compile(folder) {
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '-p', folder], { encoding: 'utf8' });
  return stdout + stderr || (status === 0 ? '' : `exit ${status}`);
}

/** Generates a client, compiles it and gives its exports. */
export async function importClient(...inputs) {
  const folder = mkdtempSync(join(tmpdir(), 'restli-compat-'));
  try {
    for (const [name, text] of Object.entries(project())) writeFileSync(join(folder, name), text);
    generate(folder, 'typescript', ...inputs, '--out', 'api');
    expect(compile(folder)).toBe('');
    return await import(pathToFileURL(join(folder, 'api/index.js')).href);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A loopback server for one test, which records each request and gives every one the same reply. */
export async function serve({ status = 200, headers = {}, body = '' } = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const bytes = await buffer(request);
    const { method, url } = request;
    requests.push({ line: `${method} ${url}`, headers: request.headers, bytes, body: bytes.toString() });
    response
      .writeHead(status, headers)
      .end(typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { baseUrl: `http://127.0.0.1:${server.address().port}`, requests };
}

/** A snapshot of one collection with `long` keys. */
export const snapshotOf = (models, resource = {}, collection = {}) => ({
  models,
  schema: {
    name: 'things',
    path: `/${resource.name ?? 'things'}`,
    schema: models[0].namespace ? `${models[0].namespace}.${models[0].name}` : models[0].name,
    ...resource,
    collection: { identifier: { name: 'id', type: 'long' }, supports: ['get'], ...collection },
  },
});

/** Records that each hold the next, twice, and the last of which leads back to the first. */
export const ringOf = (length) =>
  Array.from({ length }, (_, at) => ({
    type: 'record',
    name: `R${at}`,
    namespace: 'ring',
    fields: ['left', 'right'].map((name) => ({ name, type: `R${(at + 1) % length}`, optional: true })),
  }));
