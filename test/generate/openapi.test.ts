import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { ROOT, sandbox } from '../support.js';
import { generate, PHOTOS, ringOf, snapshotOf } from './support.js';

async function documentFor(box, ...args) {
  generate(box.root, 'openapi', ...args, '--out', 'out');
  const text = box.read('out/openapi.json');
  const validator = new Validator();
  expect(await validator.validate(JSON.parse(text))).toEqual({ valid: true });
  expect(validator.version).toBe('3.1');
  return JSON.parse(text);
}

const photos = () => documentFor(sandbox(), PHOTOS);

/** Whether a value fits the JSON content of a request body or a response. */
const fits = ({ components }, { content }, value) =>
  new Ajv({ strict: false, validateFormats: false }).validate(
    { ...content['application/json'].schema, components },
    value,
  );

const FIXTURES = join(ROOT, 'fixtures/generate');
const CASES = readdirSync(FIXTURES).flatMap((name) => ['fragment', 'swagger'].map((mapping) => [mapping, name]));

test.each(CASES)('the %s document for %s is valid', async (mapping, name) => {
  const { paths } = await documentFor(sandbox(), join(FIXTURES, name), '--mapping', mapping);
  const operations = Object.entries(paths).flatMap(([path, item]) =>
    Object.values(item).map((one) => ({ path, ...one })),
  );
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
  for (const { path, parameters } of operations) {
    const inPath = parameters.filter((parameter) => parameter.in === 'path').map((parameter) => `{${parameter.name}}`);
    expect(inPath).toEqual([...new Set(path.match(/\{.*?\}/g))]);
  }
});

test('matches the golden document', async () => {
  const box = sandbox();
  await documentFor(box, PHOTOS, '--title', 'Photos', '--api-version', '2', '--server', 'https://example.com');
  await expect(box.read('out/openapi.json')).toMatchFileSnapshot('../../snapshots/generate/openapi/openapi.json');
});

test('gives each operation a path and a verb of its own', async () => {
  const { paths } = await photos();
  const places = Object.entries(paths).map(([path, item]) => `${path} ${Object.keys(item).sort()}`);
  expect(places.filter((place) => !place.startsWith('/prints')).sort()).toEqual([
    '/photos get,post',
    '/photos#action=purge post',
    '/photos#batch_create post',
    '/photos#batch_delete delete',
    '/photos#batch_get get',
    '/photos#batch_partial_update post',
    '/photos#batch_update put',
    '/photos#bq=byTitle get',
    '/photos#q=search get',
    '/photos/{photoId} delete,get,post,put',
    '/photos/{photoId}#action=rotate post',
    '/photos/{photoId}/comments#batch_update put',
    '/photos/{photoId}/comments/{commentId} get',
    '/photos/{photoId}/original get,put',
    '/tags#batch_get get',
    '/tags#batch_update put',
    '/tags/{tagsId} get',
    '/tags/{tagsId}#q=ofPhoto get',
  ]);
});

test('the command tells of the mapping for Swagger UI, until one is chosen', () => {
  const box = sandbox();
  const outputOf = (out, ...flags) => box.run('generate', 'openapi', PHOTOS, '--out', out, ...flags).stdout;
  expect(outputOf('one')).toContain('For Swagger UI, add --mapping swagger');
  expect(outputOf('two', '--mapping', 'fragment')).toBe('Wrote two/openapi.json\n');
  expect(box.read('two/openapi.json')).toBe(box.read('one/openapi.json'));
});

test('describes service errors and success codes', async () => {
  const document = await photos();
  const { responses } = document.paths['/photos'].post;
  expect(Object.keys(responses)).toEqual(['201', '422', '429', 'default']);
  expect(fits(document, responses[429], { code: 'QUOTA_EXCEEDED', errorDetails: { usedBytes: 1 } })).toBe(true);
  expect(fits(document, responses[429], { code: 'QUOTA_EXCEEDED', errorDetails: {} })).toBe(false);
  expect(fits(document, responses[429], { code: 'BAD_TITLE' })).toBe(false);
  expect(Object.keys(document.paths['/photos/{photoId}'].put.responses)).toEqual(['200', '204', 'default']);
});

test('request bodies refuse what the server refuses', async () => {
  const document = await photos();
  const accepts = (path, ...values) =>
    values.map((value) => fits(document, document.paths[path].post.requestBody, value));
  const photo = { title: 'Quay', source: { url: 'u' }, faces: [{ name: 'Ann' }] };
  const wrong = [{ id: 1 }, { title: '' }, { source: { other: 1 } }, { faces: [{ name: 'Ann', score: 1 }] }];
  expect(accepts('/photos', photo, ...wrong.map((change) => ({ ...photo, ...change })))).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
  expect(accepts('/photos#batch_create', { elements: [photo, photo] }, { elements: [photo, photo, photo] })).toEqual([
    true,
    false,
  ]);
  const patches = [
    { $set: { title: 'a' }, $delete: ['exif'] },
    { $set: { source: { url: 'u' } } },
    { $delete: ['title'] },
  ];
  expect(accepts('/photos/{photoId}', ...patches.map((patch) => ({ patch })))).toEqual([true, false, false]);
});

test('refuses two operations at one place', () => {
  const models = [{ type: 'record', name: 'R', fields: [] }];
  const box = sandbox({
    'a.snapshot.json': snapshotOf(models, { namespace: 'a' }),
    'b.snapshot.json': snapshotOf(models, { namespace: 'b' }),
  });
  const { status, stderr } = box.run('generate', 'openapi', '.', '--out', 'out');
  expect(status).toBe(2);
  expect(stderr).toMatch(/^b.snapshot.json:\d+:\d+: GET \/things\/\{\} is also the operation at a.snapshot.json:/);
});

test('refers to the records of a ring of 5,000', () => {
  const box = sandbox({ 'things.snapshot.json': snapshotOf(ringOf(5000)) });
  generate(box.root, 'openapi', '.', '--out', 'out');
  const { schemas } = JSON.parse(box.read('out/openapi.json')).components;
  expect(schemas['ring.R4999'].properties.left).toEqual({ $ref: '#/components/schemas/ring.R0' });
});
