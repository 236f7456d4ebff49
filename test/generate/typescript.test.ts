// What the real compiler makes of the generated modules.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT, sandbox } from '../support.js';
import { compile, filesIn, generate, PHOTOS, project, ringOf, STRICTEST, serve, snapshotOf } from './support.js';

const AWKWARD = join(ROOT, 'fixtures/generate/awkward');

function generated(files, ...inputs) {
  const box = sandbox(files);
  generate(box.root, 'typescript', ...inputs, '--out', 'api');
  return box;
}

test('matches the golden modules', async () => {
  const box = generated({}, PHOTOS);
  for (const file of filesIn(box.path('api')).filter((path) => !/^(?:runtime|\.)/.test(path)))
    await expect(box.read(`api/${file}`)).toMatchFileSnapshot(`../../snapshots/generate/typescript/${file}`);
});

test.each([
  ['the DOM library', project()],
  [
    "only Node's types",
    project({
      ...STRICTEST,
      lib: ['es2022'],
      types: ['node'],
      typeRoots: [join(ROOT, 'node_modules/@types')],
      skipLibCheck: true,
    }),
  ],
  ['CommonJS modules', project({ strict: true, module: 'nodenext' }, 'commonjs')],
])('compiles alone with %s', (_, files) => {
  expect(compile(generated(files, PHOTOS, AWKWARD).root)).toBe('');
});

test('the types accept right calls and refuse wrong ones', () => {
  const box = generated(project({ ...STRICTEST, noUnusedLocals: false }), PHOTOS);
  box.write({ 'usage.ts': readFileSync(join(PHOTOS, 'usage.ts')) });
  expect(compile(box.root)).toBe('');
});

test('the examples in the manual compile', () => {
  const examples = [...readFileSync(join(ROOT, 'docs/generate.md'), 'utf8').matchAll(/```ts\n(.*?)```/gs)];
  const box = generated(project({ ...STRICTEST, noUnusedLocals: false }), PHOTOS);
  box.write({ 'examples.ts': examples.map(([, code]) => code).join('\n') });
  expect([examples.length, compile(box.root)]).toEqual([4, '']);
});

test('awkward names work at run time, and no doc ends its comment', async () => {
  const box = generated(project(), AWKWARD);
  expect(compile(box.root)).toBe('');
  const files = filesIn(box.path('api'));
  expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(files.length);

  const { baseUrl, requests } = await serve({ body: '{"__proto__":1,"kind":"__proto__"}' });
  const { createClient, class__2: symbols, escaped } = await import(pathToFileURL(box.path('api/index.js')).href);
  const own = (object, key) => Object.getOwnPropertyDescriptor(object, key).value;
  const resource = own(createClient({ baseUrl }), '__proto__');
  const key = { ['__proto__']: 'a', constructor: 1 };
  const entity = await resource.get(key);
  await own(resource.actions, '__proto__')({ ['__proto__']: 2n });
  await resource.entity(key).actions_2.actions.constructor();

  expect([escaped, Object.keys(symbols)]).toEqual([undefined, ['__proto__', 'constructor', 'default']]);
  expect(Object.entries(entity)).toEqual([
    ['__proto__', 1n],
    ['kind', '__proto__'],
  ]);
  expect(entity.constructor).toBeUndefined();
  expect(requests.map(({ line, body }) => `${line} ${body}`)).toEqual([
    'GET /__proto__/(__proto__:a,constructor:1) ',
    'POST /__proto__?action=__proto__ {"__proto__":2}',
    'POST /__proto__/(__proto__:a,constructor:1)/actions?action=constructor {}',
  ]);
});

test('a ring of 5,000 records compiles', () => {
  const records = ringOf(5000);
  records[0].fields.push({ name: 'size', type: 'int', default: 1 });
  const snapshot = snapshotOf(records, {}, { supports: ['get', 'create', 'partial_update'] });
  const box = generated({ ...project(), 'things.snapshot.json': snapshot }, 'things.snapshot.json');
  expect(box.read('api/types/ring.ts')).toContain('export interface R1Input {\n  left?: R2Input;');
  expect(compile(box.root)).toBe('');
});
