import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convert, snapshot } from '../../dist/index.js';
import { SEEDED } from '../arbitraries.js';
import { photos } from '../builders.js';
import { sandbox } from '../support.js';
import { inFolder, pdscFolder } from './random-schemas.js';

const ORDER = {
  type: 'record',
  name: 'Order',
  namespace: 'shop',
  doc: 'Paid for.',
  fields: [
    { name: 'total', type: 'money.Price', optional: true },
    { name: 'record', type: { type: 'enum', name: 'State', symbols: ['OPEN'] }, default: 'OPEN', deprecated: true },
  ],
};
const ORDER_PDL = `namespace shop

import money.Price

/**
 * Paid for.
 */
record Order {
  total: optional Price

  @deprecated
  \`record\`: enum State {
    OPEN
  } = "OPEN"
}
`;

const shop = (more) => sandbox({ 'in/shop/Order.pdsc': ORDER, ...more });
const toPdl = (box, out = 'out') => box.run('convert', 'in', '--to', 'pdl', '--out', out);
const written = (box) => box.list().filter((file) => file.startsWith('out'));

test('a file converts both ways without the types that it names', () => {
  const box = shop();
  expect(toPdl(box)).toMatchObject({ status: 0, stderr: '' });
  expect(box.read('out/shop/Order.pdl')).toBe(ORDER_PDL);
  box.run('convert', 'out', '--to', 'pdsc', '--out', 'back');
  expect(JSON.parse(box.read('back/shop/Order.pdsc'))).toEqual(ORDER);
});

test('with a resolver path, those types must exist', async () => {
  const options = { cwd: shop().root, inputs: 'in', to: 'pdl', out: 'out', resolverPath: 'in' };
  await expect(convert(options)).rejects.toThrow('Unknown type money.Price');
});

test('a long keeps every digit', () => {
  const box = sandbox({ 'in/T.pdl': 'record T { @max = 9223372036854775807 a: long = -9007199254740993 }' });
  box.run('convert', 'in', '--to', 'pdsc', '--out', 'out');
  expect(box.read('out/T.pdsc')).toMatch(/"default" : -9007199254740993,\s+"max" : 9223372036854775807/);
});

test.each([
  ['pdsc', 'T.pdl', 'record T {\n  @type = "currency"\n  a: int }', /T.pdl:3:3: PDSC cannot keep the property @type/],
  ['pdsc', 'T.pdl', 'record T { a: @x union[int] }', /T.pdl:1:18: PDSC cannot keep the property @x/],
  ['pdl', 'T.pdsc', { type: 'fixed', name: 'T', size: 1, 'a`b': 1 }, /T.pdsc:3:11: T cannot be written as PDL/],
])('what %s cannot say stops the conversion of every file', (to, name, content, message) => {
  const box = shop({ [`in/${name}`]: content });
  const { status, stderr } = box.run('convert', 'in', '--to', to, '--out', 'out');
  expect(stderr).toMatch(message);
  expect([status, written(box)]).toEqual([2, []]);
});

test('comments that are left out, and includes that move, get a warning', async () => {
  const box = sandbox({ 'in/T.pdl': 'record T { a: string = "//"\n  // Why.\n} includes U' });
  const { warnings } = await convert({ cwd: box.root, inputs: 'in', to: 'pdsc', out: 'out' });
  expect(warnings).toEqual([
    expect.stringMatching(/^in\/T.pdl:1:1: .*includes come first/),
    expect.stringMatching(/^in\/T.pdl:2:3: Only docs are converted/),
  ]);
});

test("someone else's file is never overwritten", () => {
  const box = shop({ 'out/shop/Order.pdl': '// Mine.' });
  expect(toPdl(box)).toMatchObject({ status: 2, stderr: expect.stringContaining('was not written by convert') });
  expect([written(box), box.read('out/shop/Order.pdl')]).toEqual([['out/shop/Order.pdl'], '// Mine.']);
});

test("someone else's file stays theirs when it happens to be equal", () => {
  const box = shop({ 'out/shop/Order.pdl': ORDER_PDL });
  expect(toPdl(box).status).toBe(0);
  expect(toPdl(box.replace('in/shop/Order.pdsc', 'Paid', 'Asked')).status).toBe(2);
  expect(box.read('out/shop/Order.pdl')).toBe(ORDER_PDL);
});

test('its own file is brought up to date, until someone edits it', () => {
  const box = shop();
  toPdl(box);
  expect(toPdl(box.replace('in/shop/Order.pdsc', 'Paid', 'Asked')).status).toBe(0);
  box.replace('out/shop/Order.pdl', 'Asked', 'Edited');
  expect(toPdl(box)).toMatchObject({ status: 2, stderr: expect.stringContaining('was edited since convert wrote it') });
  expect(box.read('out/shop/Order.pdl')).toContain('Edited');
});

test('a conversion in place keeps the inputs, says to delete them, and can be run again', () => {
  const box = shop();
  const expected = { status: 0, stderr: expect.stringContaining('Delete the .pdsc') };
  expect(toPdl(box, 'in')).toMatchObject(expected);
  expect(toPdl(box.replace('in/shop/Order.pdsc', 'Paid', 'Asked'), 'in')).toMatchObject(expected);
  expect(box.read('in/shop/Order.pdl')).toContain('Asked');
  expect(JSON.parse(box.read('in/shop/Order.pdsc')).name).toBe('Order');
});

test('schema snapshots convert back to sources, each type in one file', async () => {
  const box = shop({ 'in/money/Price.pdl': 'namespace money record Price {}' });
  await snapshot({ cwd: box.root, inputs: 'in', out: 'snapshots' });
  await convert({ cwd: box.root, inputs: 'snapshots', to: 'pdl', out: 'out' });
  expect(box.read('out/shop/Order.pdl')).toBe(ORDER_PDL);
});

test('any schemas give the same snapshot as PDSC, as PDL and as PDSC again', async () => {
  const box = sandbox({ 'a.restspec.json': photos({}, { schema: 'x.Top' }) });
  async function modelsOf(resolverPath) {
    await snapshot({ cwd: box.root, inputs: 'a.restspec.json', resolverPath, out: 'out' });
    return JSON.parse(box.read('out/a.snapshot.json')).models;
  }
  await fc.assert(
    fc.asyncProperty(pdscFolder, async (files) => {
      box.remove('first', 'pdl', 'last').write(inFolder('first', files));
      await convert({ cwd: box.root, inputs: 'first', to: 'pdl', out: 'pdl' });
      await convert({ cwd: box.root, inputs: 'pdl', to: 'pdsc', out: 'last' });
      const expected = await modelsOf('first');
      expect(await modelsOf('pdl')).toEqual(expected);
      expect(await modelsOf('last')).toEqual(expected);
    }),
    { ...SEEDED, numRuns: 100 },
  );
});
