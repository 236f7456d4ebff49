import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { javaDouble, javaFloat } from '../../src/base/java-platform.js';
import { locate } from '../../src/base/source.js';
import { readPdl } from '../../src/schema/pdl/reader.js';
import { found, jarOf, photos, record, snapshotOf } from '../builders.js';
import { ROOT, sandbox } from '../support.js';

const fixture = (name) => readFileSync(`${ROOT}/fixtures/schemas/${name}`, 'utf8');

function snapshotWith(files, schema = 'com.example.Photo', resolverPath = 'pegasus') {
  const box = sandbox({ 'photos.restspec.json': photos({}, { schema }), 'pegasus/.keep': '', ...files });
  const result = box.run('snapshot', 'photos.restspec.json', '--resolver-path', resolverPath, '--out', 'out');
  return { ...result, text: result.status === 0 ? box.read('out/photos.snapshot.json') : undefined };
}

test('PDL and PDSC of every construct give the same snapshot', async () => {
  const [pdl, pdsc] = ['Everything.pdl', 'Everything.pdsc'].map(
    (name) => snapshotWith({ [`pegasus/com/example/${name}`]: fixture(name) }, 'com.example.Everything').text,
  );
  await expect(pdl).toMatchFileSnapshot(`${ROOT}/snapshots/schemas/everything.snapshot.json`);
  expect(pdl).toContain('"default" : 9223372036854775807');
  expect(JSON.parse(pdsc)).toEqual(JSON.parse(pdl));
});

test('every node keeps its line and column', () => {
  const { declared } = readPdl({ path: 'E.pdl', text: fixture('Everything.pdl') });
  const named = (name) => declared.find((schema) => schema.name.endsWith(name));
  const sizes = named('Everything').fields.find(({ name }) => name === 'sizes');
  const places = [named('Everything'), sizes, sizes.type.values.items, named('Format').symbols[1]].map(({ at }) =>
    locate(at),
  );
  expect(places.map(({ line, column }) => `${line}:${column}`)).toEqual(['10:1', '22:3', '22:28', '19:67']);
});

test.each([
  [3, '3.0'],
  [1e7, '1.0E7'],
  [1e-4, '1.0E-4'],
  [0.001, '0.001'],
  [-0, '-0.0'],
  [5e-324, '4.9E-324'],
])('%d is spelled %s, as in Java', (value, text) => {
  expect(javaDouble(value)).toBe(text);
});

test('a float is spelled with the digits of a float', () => {
  expect([Math.PI, 3.4028234e38, 1.4e-45].map(javaFloat)).toEqual(['3.1415927', '3.4028235E38', '1.4E-45']);
});

const pdl = (body) => ({ 'pegasus/com/example/Photo.pdl': `namespace com.example\n${body}` });
const EXIF = { 'pegasus/com/example/Exif.pdl': 'namespace com.example\nrecord Exif includes Photo {}' };

test.each([
  ['an empty file', { 'pegasus/com/example/Photo.pdl': '' }, /Photo.pdl:1:1: The file is empty/],
  ['a file cut short', pdl('record Photo { title: '), /Photo.pdl:2:23: .*cut short/],
  [
    'a merge conflict',
    pdl('record Photo {\n<<<<<<< HEAD\n  a: int\n=======\n  a: long\n>>>>>>> other\n}'),
    /Photo.pdl:3:1: .*merge-conflict marker/,
  ],
  ['a keyword as a name', pdl('record Photo { namespace: int }'), /Photo.pdl:2:16: .*back-quotes: `namespace`/],
  ['a leading digit', pdl('enum Photo { 3D }'), /Photo.pdl:2:14: .*cannot start with a digit\. Rename/],
  ['a duplicate field', pdl('record Photo { a: int\n a: long }'), /Photo.pdl:3:2: Duplicate field a: .*Photo.pdl:2:16/],
  [
    'a duplicate type',
    pdl('record Photo { a: enum E { A }\n b: enum E { B } }'),
    /Photo.pdl:3:5: Duplicate type com.example.E/,
  ],
  [
    'a duplicate union member',
    pdl('record Photo { a: union[int, int] }'),
    /Photo.pdl:2:30: Duplicate union member int/,
  ],
  [
    'a duplicate property',
    pdl('@a.b = 1 @a.b = 2 record Photo {}'),
    /Photo.pdl:2:10: The property @a.b is already set/,
  ],
  [
    'a duplicate key',
    { 'pegasus/com/example/Photo.pdsc': '{"type": "record",\n"type": "enum"}' },
    /Photo.pdsc:2:1: Duplicate key "type"/,
  ],
  [
    'a trailing comma',
    { 'pegasus/com/example/Photo.pdsc': '{"fields": [],\n}' },
    /Photo.pdsc:1:14: JSON allows no comma/,
  ],
  [
    'an unknown type',
    { ...pdl('record Photo { a: Exfi }'), ...EXIF },
    /Photo.pdl:2:19: Unknown type com.example.Exfi. Did you mean com.example.Exif\?/,
  ],
  ['a misspelt primitive', pdl('record Photo { a: String }'), /Did you mean string\?/],
  [
    'a file of another type',
    pdl('record Picture {}'),
    /Photo.pdl:2:1: This file should declare com.example.Photo, but declares com.example.Picture/,
  ],
  [
    'a cycle of includes',
    { ...pdl('record Photo includes Exif {}'), ...EXIF },
    /cycle of includes: com.example.Photo -> com.example.Exif -> com.example.Photo/,
  ],
  ['an import of its own namespace', pdl('import com.example.Exif record Photo {}'), /Photo.pdl:2:1: .*own namespace/],
  ['a second import', pdl('import a.B\nimport a.B record Photo {}'), /Photo.pdl:3:1: a.B is already imported/],
  [
    'an empty comment before a doc',
    pdl('record Photo { /**/ a: int /** B. */ b: int }'),
    /Photo.pdl:2:16: .*start of a doc/,
  ],
  ['a doc on an array', pdl('record Photo { a: /** A. */ array[int] }'), /Photo.pdl:2:29: .*doc on an unnamed array/],
  ['an alias for null', pdl('typeref Photo = union[a: null]'), /Photo.pdl:2:26: A null member cannot have an alias/],
  [
    'a field that is included twice',
    pdl('record Photo includes record A includes record B { b: int } {}, B {}'),
    /Photo.pdl:2:65: The field b of com.example.B is included twice/,
  ],
  ['a cycle of typerefs', pdl('typeref Photo = array[Photo]'), /Photo.pdl:2:1: There is a cycle of typerefs/],
  [
    'a default of the wrong type',
    pdl('record Photo { a: array[int] = ["x"] }'),
    /Photo.pdl:2:16: The default of a does not fit its type at \/0/,
  ],
])('%s exits 2 with its position', (_, files, message) => {
  const { status, stderr } = snapshotWith(files);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(status).toBe(2);
});

test('a type is found inline in another file, in a data-template jar, and in a snapshot', () => {
  const inline = {
    'pegasus/com/example/Album.pdl': 'namespace com.example record Album { cover: record Photo { inline: int } }',
  };
  expect(snapshotWith(inline).text).toContain('"inline"');
  const jar = {
    'models.jar': jarOf({ 'pegasus/com/example/Photo.pdl': 'namespace com.example record Photo { jarred: int }' }),
  };
  expect(snapshotWith(jar, undefined, 'pegasus:models.jar').text).toContain('"jarred"');
  expect(snapshotWith({ 'pegasus/a.snapshot.json': snapshotOf() }).text).toContain('"title"');
});

test("Rest.li's own types are built in without docs, and a definition on the path or already published wins", () => {
  const name = 'com.linkedin.restli.common.EmptyRecord';
  const documented = record(name, [], { doc: 'Kept.' });
  expect(JSON.parse(snapshotWith({}, name).text).models).toEqual([
    {
      type: 'record',
      name: 'EmptyRecord',
      namespace: 'com.linkedin.restli.common',
      fields: [],
      validate: { [`${name}Validator`]: {} },
    },
  ]);
  expect(snapshotWith({ [`pegasus/${name.replaceAll('.', '/')}.pdsc`]: documented }, name).text).toContain('Kept.');
  const published = snapshotOf(photos(), [
    { ...documented, name: 'EmptyRecord', namespace: 'com.linkedin.restli.common' },
  ]);
  expect(snapshotWith({ 'out/photos.snapshot.json': published }, name).text).toContain('Kept.');
});

const pdsc = (rest) => ({
  'pegasus/com/example/Photo.pdsc': `{ "type": "record", "name": "Photo", "namespace": "com.example", ${rest} }`,
});

test.each([
  ['no sign on a zero in PDL', pdl('record Photo { a: double = -0.0 }'), '"default" : 0.0'],
  [
    'none on a whole zero in PDSC',
    pdsc('"fields": [{ "name": "a", "type": "float", "default": -0 }]'),
    '"default" : 0.0',
  ],
  ['the last value of a repeated key', pdl('@a = { "k": 1, "k": 2 } record Photo {}'), '"a" : { "k" : 2 }'],
  ['a wide space in a doc', pdl('/**\u3000\n * A\n */ record Photo {}'), '"doc" : "\u3000\\nA"'],
  [
    'no doc from the end of the file',
    pdl('record Photo {} includes record A {} /** Left over. */'),
    '"fields" : [ ], "include"',
  ],
  [
    'the includes of PDSC first',
    pdsc('"fields": [], "include": [{ "type": "record", "name": "A", "fields": [] }]'),
    '"namespace" : "com.example", "include"',
  ],
])('as with Rest.li, a snapshot has %s', (_, files, text) => {
  expect(snapshotWith(files).text.replace(/\n */g, ' ')).toContain(text);
});

test('a type with no namespace is visible from any, and a snapshot keeps its own version of it', () => {
  const { text } = snapshotWith({ ...pdl('record Photo { a: Size }'), 'pegasus/Size.pdl': 'record Size { px: int }' });
  const [size, photo] = JSON.parse(text).models.toSorted((a, b) => b.name.localeCompare(a.name));
  const byName = (type) =>
    snapshotOf(photos(), [
      { ...size, fields: [{ name: 'px', type }] },
      { ...photo, fields: [{ name: 'a', type: 'Size' }] },
    ]);
  const box = sandbox({
    'old.snapshot.json': byName('int'),
    'new.snapshot.json': byName('string'),
    'pegasus/Size.pdl': 'record Size { px: string }',
  });
  expect(found(box.json('check', 'old.snapshot.json', 'new.snapshot.json'))).toEqual(['field-type-changed Size.px']);
});
