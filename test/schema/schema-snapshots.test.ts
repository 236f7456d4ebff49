import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, snapshot } from '../../dist/index.js';
import { SEEDED } from '../arbitraries.js';
import { found, jarOf } from '../builders.js';
import { ROOT, sandbox } from '../support.js';
import { inFolder, pdscFolder } from './random-schemas.js';

const ORDER = 'pegasus/shop/Order.pdl';
const SHOP = {
  [ORDER]: 'namespace shop\nimport money.Price\n/** Paid for. */ record Order { total: Price, tip: optional Price }',
  'pegasus/money/Price.pdl': 'namespace money\nrecord Price { cents: long }',
};

async function snapshotOf(pdl, more = {}) {
  const box = sandbox({ 'pegasus/x/T.pdl': `namespace x\n${pdl}`, ...more });
  await snapshot({ cwd: box.root, inputs: 'pegasus', out: 'out' });
  const { findings } = await check({ cwd: box.root, previous: 'out', current: 'pegasus' });
  expect(findings).toEqual([]);
  return box.read('out/x.T.pdl').replace('namespace x\n\n', '');
}

test('each schema gets a file, with the types that it uses in full where they are first met', () => {
  const box = sandbox(SHOP);
  expect(box.run('snapshot', 'pegasus', '--out', 'out').status).toBe(0);
  expect(box.list('out')).toEqual(['money.Price.pdl', 'shop.Order.pdl']);
  expect(box.read('out/shop.Order.pdl').split('\n')).toEqual([
    'namespace shop',
    '',
    '/**',
    ' *  Paid for.',
    ' */',
    'record Order {',
    '  total:   {',
    '    namespace money',
    'record Price {',
    '      cents: long',
    '    }',
    '  }',
    '  tip: optional money.Price',
    '}',
  ]);
});

test('every construct has the layout that Rest.li gives it', async () => {
  const box = sandbox({
    'pegasus/com/example/Everything.pdl': readFileSync(`${ROOT}/fixtures/schemas/Everything.pdl`),
  });
  await snapshot({ cwd: box.root, inputs: 'pegasus', out: 'out' });
  await expect(box.read('out/com.example.Everything.pdl')).toMatchFileSnapshot(
    `${ROOT}/snapshots/schemas/com.example.Everything.pdl`,
  );
});

test.each([
  ['record T { a: float = 2, b: double = 1e7 }', 'record T {\n  a: float = 2.0\n  b: double = 1.0E7\n}'],
  ['record T { a: double = "-Infinity" }', 'record T {\n  a: double = -Infinity\n}'],
  ['record T { a: string = "é" }', 'record T {\n  a: string = "\\u00E9"\n}'],
  ['@b = { "c": { "d": 1 } } @a @`404` = "x" fixed T 1', '@404 = "x"\n@a\n@b.c.d = 1\nfixed T 1'],
  ['typeref T = union[int, long, float, double]', 'typeref T = union[int, long, float, double]'],
  [
    'typeref T = union[int, long, float, double, null]',
    'typeref T = union[\n  int,\n  long,\n  float,\n  double,\n  null\n]',
  ],
  ['enum T { `record` @deprecated B }', 'enum T {\n  `record`\n\n  @deprecated\n  B\n}'],
  ['record T { a: int } includes record U {}', 'record T {\n  a: int\n} includes record U {}'],
  ['/** a &#42;&#47; b */ fixed T 1', '/**\n *  a &#42;&#47; b\n */\nfixed T 1'],
])('%s is written so that check reads it back', async (pdl, expected) => {
  expect(await snapshotOf(pdl)).toBe(expected);
});

test('a type of a library is written in too, and is no removed schema afterwards', async () => {
  const { 'pegasus/money/Price.pdl': price, ...own } = SHOP;
  const box = sandbox({ ...own, 'money.jar': jarOf({ 'pegasus/money/Price.pdl': price }) });
  const options = { cwd: box.root, resolverPath: 'money.jar' };
  await snapshot({ ...options, inputs: 'pegasus', out: 'out' });
  expect(box.list('out')).toEqual(['shop.Order.pdl']);
  expect(await check({ ...options, previous: 'out', current: 'pegasus' })).toMatchObject({
    findings: [],
    warnings: [],
  });
  box.write({ 'money.jar': jarOf({ 'pegasus/money/Price.pdl': price.replace('long', 'string') }) });
  expect(found(await check({ ...options, previous: 'out', current: 'pegasus' }))).toEqual([
    'field-type-changed money.Price.cents',
  ]);
});

test('a change to a type that several snapshots repeat is one finding, placed in the source', () => {
  const box = sandbox(SHOP);
  box.run('snapshot', 'pegasus', '--out', 'out');
  box.replace('pegasus/money/Price.pdl', 'long', 'string');
  expect(box.json('check', 'out', 'pegasus').findings).toMatchObject([
    { path: 'money.Price.cents', location: { file: 'pegasus/money/Price.pdl', line: 2 } },
  ]);
});

test('a type with no namespace is still itself inside the snapshot of one that has', async () => {
  const box = sandbox({
    'pegasus/Size.pdl': 'record Size { unit: enum Unit { PX } }',
    'pegasus/x/T.pdl': 'namespace x record T { a: Size, b: array[Size] }',
  });
  await snapshot({ cwd: box.root, inputs: 'pegasus', out: 'out' });
  const changes = async () => found(await check({ cwd: box.root, previous: 'out', current: 'pegasus' }));
  expect(await changes()).toEqual([]);
  box.replace('pegasus/Size.pdl', 'unit: ', 'unit: optional ');
  expect(await changes()).toEqual([expect.stringMatching(/ Size.unit$/)]);
});

test('copies of a type that disagree get a warning', () => {
  const box = sandbox(SHOP);
  box.run('snapshot', 'pegasus', '--out', 'out');
  box.replace('out/shop.Order.pdl', 'cents: long', 'cents: int');
  expect(box.json('check', 'out', 'pegasus').warnings).toEqual([
    expect.stringMatching(/^out\/shop.Order.pdl:10:.*This copy of money.Price differs/),
  ]);
});

test.each([
  ['an unknown type', { [ORDER]: 'namespace shop record Order { a: Nope }' }, /Order.pdl:1:34: Unknown type shop.Nope/],
  ['a type with no name', { 'pegasus/List.pdl': 'array[int]' }, /List.pdl:1:1: This type has no name/],
])('%s stops the command before it writes anything', (_, files, message) => {
  const box = sandbox({ ...SHOP, ...files });
  expect(box.run('snapshot', 'pegasus', '--out', 'out')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(box.list().filter((file) => file.startsWith('out'))).toEqual([]);
});

test('a snapshot never replaces its own source', () => {
  const box = sandbox({ 'pegasus/T.pdl': '// Mine.\nrecord T {}' });
  expect(box.run('snapshot', 'pegasus', '--out', 'pegasus').stderr).toContain('would overwrite an input');
  expect(box.read('pegasus/T.pdl')).toContain('Mine');
});

test('any schemas are equivalent to their snapshots', async () => {
  const box = sandbox();
  await fc.assert(
    fc.asyncProperty(pdscFolder, async (files) => {
      box.remove('pegasus', 'out').write(inFolder('pegasus', files));
      await snapshot({ cwd: box.root, inputs: 'pegasus', out: 'out' });
      const { findings, warnings } = await check({ cwd: box.root, previous: 'out', current: 'pegasus' });
      expect({ findings: found({ findings }), warnings }).toEqual({ findings: [], warnings: [] });
    }),
    { ...SEEDED, numRuns: 100 },
  );
});
