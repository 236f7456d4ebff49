// Snapshots share the models whose text they repeat. No result may show that.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, snapshot } from '../../dist/index.js';
import { editedModels, SEEDED } from '../arbitraries.js';
import { found, photos, record, snapshotOf, withFields } from '../builders.js';
import { sandbox } from '../support.js';

const checked = (box) => check({ cwd: box.root, previous: 'old', current: 'new', compat: 'backwards' });

async function exported(box, out, pdl) {
  box.write({ 'photos.restspec.json': photos(), 'pegasus/com/example/Photo.pdl': `namespace com.example ${pdl}` });
  await snapshot({ cwd: box.root, inputs: 'photos.restspec.json', resolverPath: 'pegasus', out });
  return box.read(`${out}/photos.snapshot.json`);
}

test.each([
  ['type', 'record Photo { @type = "was" a: int }'],
  ['name', 'record Photo { @name = "was" a: int }'],
  ['fields', '@fields = "was" record Photo { a: int }'],
  ['items', 'record Photo { a: @items = "was" array[int] }'],
  ['alias', 'record Photo { a: union[@alias = "was" b: int] }'],
])('a property called %s repeats a key, and is still compared as a property', async (key, pdl) => {
  const box = sandbox();
  const text = await exported(box, 'old', pdl);
  expect(text).toMatch(new RegExp(`"${key}" : [^]*"${key}" : "was"`));
  await exported(box, 'new', pdl.replace('was', 'now'));
  expect((await checked(box)).findings).toMatchObject([
    { rule: 'property-changed', message: expect.stringContaining(`The property ${key} of`) },
  ]);
  box.remove('pegasus');
  await snapshot({ cwd: box.root, inputs: 'photos.restspec.json', resolverPath: 'old', out: 'again' });
  expect(box.read('again/photos.snapshot.json')).toBe(text);
});

test.each([
  ['a third time', '"type": "int"', '"type": "int", "type": 1,\n"type": 2'],
  ['that no exporter repeats', '"type": "int"', '"type": "int", "size": 1,\n"size": 2'],
  ['in the resource', '"path": "/photos"', '"path": "/photos",\n"path": "/other"'],
])('a key %s is still an error', async (_, from, to) => {
  const side = withFields([{ name: 'a', type: 'int' }]);
  const box = sandbox({ 'old/photos.snapshot.json': side, 'new/photos.snapshot.json': side });
  await expect(checked(box.replace('new/photos.snapshot.json', from, to))).rejects.toThrow(
    /^new\/photos.snapshot.json:\d+:1: Duplicate key/,
  );
});

test('longs that differ only beyond the digits of a double differ', async () => {
  const side = (digits) =>
    JSON.stringify(withFields([{ name: 'a', type: 'long', default: 7 }])).replace(':7', `:${digits}`);
  const box = sandbox({
    'old/photos.snapshot.json': side('9007199254740992'),
    'new/photos.snapshot.json': side('9007199254740993'),
  });
  expect((await checked(box)).findings).toMatchObject([{ message: expect.stringContaining('9007199254740993') }]);
});

test('a fault in a model that has not changed is placed in the file that has the fault', async () => {
  const fields = [{ name: 'format', type: 'Format', default: 'PNG' }];
  const format = (symbols) => ({ type: 'enum', name: 'Format', namespace: 'com.example', symbols });
  const box = sandbox({
    'old/photos.snapshot.json': withFields(fields, format(['PNG'])),
    'new/photos.snapshot.json': withFields(fields, format(['JPG'])),
  });
  await expect(checked(box)).rejects.toThrow(/^new\/photos.snapshot.json:9:19: The default of format/);
});

test('a change is found behind any number of models that have not changed', async () => {
  const link = (name, type) => record(name, [{ name: 'next', type, optional: true }]);
  const side = (type) =>
    snapshotOf(photos(), [
      link('Photo', 'A'),
      link('A', ['Photo', 'B']),
      link('B', { type: 'map', values: 'C' }),
      link('C', type),
    ]);
  const box = sandbox({ 'old/photos.snapshot.json': side('int'), 'new/photos.snapshot.json': side('string') });
  expect(found(await checked(box))).toEqual(['field-type-changed com.example.C.next']);
});

test('a report is the same, positions included, when no model can be shared', async () => {
  const box = sandbox();
  const text = (models) => JSON.stringify(snapshotOf(photos({}, { schema: 'x.T3' }), models), null, 2);
  await fc.assert(
    fc.asyncProperty(editedModels, async ({ previous, current }) => {
      box.write({ 'old/photos.snapshot.json': text(previous), 'new/photos.snapshot.json': text(current) });
      const shared = await checked(box);
      // Blanks at the ends of lines move nothing.
      box.write({ 'new/photos.snapshot.json': text(current).replaceAll('\n', ' \n') });
      expect(await checked(box)).toEqual(shared);
    }),
    { ...SEEDED, numRuns: 150 },
  );
});

test('a cycle that one changed model closes is found, though the others were sound before', async () => {
  const link = (name, ref) => ({ type: 'typeref', name, namespace: 'com.example', ref });
  const side = (last) => withFields([{ name: 'a', type: 'A' }], link('A', 'B'), link('B', 'C'), link('C', last));
  const box = sandbox({ 'old/photos.snapshot.json': side('int'), 'new/photos.snapshot.json': side('A') });
  await expect(checked(box)).rejects.toThrow(/^new\/photos.snapshot.json:.*cycle of typerefs/);
});
