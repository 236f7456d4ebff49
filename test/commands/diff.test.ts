import jsonPatch from 'fast-json-patch';
import { expect, test } from 'vitest';
import { lowerLimit, photos, publishedProject, snapshotOf, withFields } from '../builders.js';
import { sandbox } from '../support.js';

const [A, B] = ['a', 'b'].map((name) => ({ name, type: 'int' }));
const patchOf = (box, ...paths) => JSON.parse(box.run('diff', ...paths, '--format', 'patch').stdout);

test('items are matched by name, and what no rule looks at is shown too', () => {
  const previous = withFields([A, B]);
  const current = { ...withFields([B, { ...A, type: 'long' }]), extra: 1 };
  const box = sandbox({ 'old.snapshot.json': previous, 'new.snapshot.json': current });
  const { status, stdout } = box.run('diff', 'old.snapshot.json', 'new.snapshot.json');
  expect(stdout).toMatch(
    /~ models\[Photo\].fields\[a\].type\n +- "int"\n +\+ "long"\n +> models\[Photo\].fields\[\w\]: moved.*\n +\+ extra: 1\n$/,
  );
  expect(status).toBe(0);
  expect(
    jsonPatch.applyPatch(previous, patchOf(box, 'old.snapshot.json', 'new.snapshot.json'), true).newDocument,
  ).toEqual(current);
  expect(box.run('diff', 'old.snapshot.json', 'old.snapshot.json').stdout).toBe('No differences.\n');
});

test('the patch of two folders applies to an object of their files', () => {
  const previous = { 'a.restspec.json': photos(), 'b.restspec.json': photos() };
  const current = { 'a.restspec.json': photos({ supports: ['delete', 'get'] }), 'c.snapshot.json': snapshotOf() };
  const inFolder = (folder, files) =>
    Object.fromEntries(Object.entries(files).map(([name, json]) => [`${folder}/${name}`, json]));
  const box = sandbox({ ...inFolder('old', previous), ...inFolder('new', current) });
  expect(jsonPatch.applyPatch(previous, patchOf(box, 'old', 'new'), true).newDocument).toEqual(current);
});

test('keys that mean something to JavaScript or to the differ are keys like any other', () => {
  const side = (value) =>
    JSON.stringify(withFields([{ ...A, note: { PROTO: value, _t: value, 'a/b': value } }])).replace(
      'PROTO',
      '__proto__',
    );
  const patch = patchOf(
    sandbox({ 'old.snapshot.json': side(1), 'new.snapshot.json': side(2) }),
    'old.snapshot.json',
    'new.snapshot.json',
  );
  expect(patch.map(({ path }) => path.split('/').at(-1)).sort()).toEqual(['__proto__', '_t', 'a~1b']);
});

test('it works on a project and on folders of schemas', () => {
  expect(lowerLimit(publishedProject()).run('diff').stdout).toMatch(
    /~ schema.collection.methods\[batch_get\].maxBatchSize.value\n +- 50\n +\+ 10\n$/,
  );
  const box = sandbox({ 'old/A.pdl': 'record A {}', 'new/A.pdl': 'record A { a: int }' });
  expect(box.run('diff', 'old', 'new').stdout).toBe('A (changed)\n  + fields[a]: { "name": "a", "type": "int" }\n');
});
