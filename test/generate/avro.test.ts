import avro from 'avsc';
import { describe, expect, test } from 'vitest';
import { sandbox } from '../support.js';
import { filesIn, generate, PHOTOS, ringOf, snapshotOf } from './support.js';

/** Translates the record `a.R`, and has a real Avro library accept it. */
function translate(pdl, ...flags) {
  const box = sandbox({ 'a/R.pdl': `namespace a\n${pdl}` });
  generate(box.root, 'avro', 'a/R.pdl', '--out', 'out', ...flags);
  const json = JSON.parse(box.read('out/a/R.avsc'));
  return { json, type: avro.Type.forSchema(json, { wrapUnions: true }) };
}

const fieldsOf = (pdl, ...flags) => translate(pdl, ...flags).json.fields;

test('writes a file for each record, which an Avro library can write data with', async () => {
  const box = sandbox();
  generate(box.root, 'avro', PHOTOS, '--out', 'out');
  const names = filesIn(box.path('out/com/example/photos'));
  expect(names.join(' ').replaceAll('.avsc', '')).toBe(
    'Audited Camera Criteria Exif Face Note Photo PrintKey PrintParams QuotaDetails SearchMetadata',
  );
  const text = box.read('out/com/example/photos/Photo.avsc');
  await expect(text).toMatchFileSnapshot('../../snapshots/generate/avro/Photo.avsc');
  const type = avro.Type.forSchema(JSON.parse(text));
  const photo = { createdAt: 1, id: 2, title: 'Quay', source: { url: 'u', fieldDiscriminator: 'url' } };
  expect(type.fromBuffer(type.toBuffer(photo))).toMatchObject({ ...photo, format: 'JPG', exif: null });
});

describe('optional fields', () => {
  const record = `record R {
    plain: optional int
    given: optional int = 3
    choice: optional union[string, int] = { "string": "x" }
    nullable: optional union[int, null]
    required: float = 2
  }`;

  test('put null first unless there is a default', () => {
    expect(fieldsOf(record)).toEqual([
      { name: 'plain', type: ['null', 'int'], default: null },
      { name: 'given', type: ['int', 'null'], default: 3 },
      { name: 'choice', type: ['string', 'int', 'null'], default: 'x' },
      { name: 'nullable', type: ['null', 'int'], default: null },
      { name: 'required', type: 'float', default: 2 },
    ]);
  });

  test('all default to null in the other mode', () => {
    expect(fieldsOf(record, '--optional-default', 'null').slice(1)).toEqual([
      { name: 'given', type: ['null', 'int'], default: null },
      { name: 'choice', type: ['null', 'string', 'int'], default: null },
      { name: 'nullable', type: ['null', 'int'], default: null },
      { name: 'required', type: 'float', default: 2 },
    ]);
  });
});

test("carries a typeref's properties to the field, where the field's own win", () => {
  const pdl = `record R {
    @meta.a = 1 @kind = "field"
    id: @meta = { "a": 2, "b": 2 } @validate.strlen.max = 3 typeref Outer = @kind = "inner" @deep typeref Inner = string
  }`;
  expect(fieldsOf(pdl)).toEqual([{ name: 'id', type: 'string', meta: { a: 1, b: 2 }, kind: 'field', deep: true }]);
});

describe('--exclude-typeref-properties', () => {
  const pdl = `record R {
    @kind = "own" id: @validate.strlen.max = 3 @data = 1 @java.class = "Id" typeref Id = string
    @validate.strlen.max = 4 @java = 1 plain: string
  }`;
  const propertiesOf = (...lists) =>
    fieldsOf(pdl, ...lists.flatMap((list) => ['--exclude-typeref-properties', list])).map((field) =>
      Object.keys(field).slice(2).sort().join(' '),
    );

  test.each([
    [[], 'java kind'],
    [['java'], 'data kind validate'],
    [['java, kind', 'data'], 'validate'],
    [[''], 'data java kind validate'],
  ])('%j replaces the usual list, for fields whose type is a typeref', (lists, kept) => {
    expect(propertiesOf(...lists)).toEqual([kept, 'java validate']);
  });
});

test('--namespace-override moves every type and its file under avro', () => {
  const box = sandbox({
    'Bare.pdl': 'record Bare {}',
    'a/R.pdl': 'namespace a record R { self: optional R, first: b.B, again: b.B, u: union[n: int], e: enum E { X } }',
    'b/B.pdl': 'namespace b fixed B 1',
  });
  generate(box.root, 'avro', '.', '--out', 'out', '--namespace-override');
  expect(filesIn(box.path('out/avro'))).toEqual(['Bare.avsc', 'a/R.avsc']);
  const json = JSON.parse(box.read('out/avro/a/R.avsc'));
  expect([json.fields[0].type, json.fields[2].type]).toEqual([['null', 'avro.a.R'], 'avro.b.B']);
  expect(JSON.parse(box.read('out/avro/Bare.avsc')).namespace).toBe('avro');
  const registry = {};
  avro.Type.forSchema(json, { registry });
  expect(
    Object.keys(registry)
      .filter((name) => /[A-Z]/.test(name))
      .sort(),
  ).toEqual(['avro.a.E', 'avro.a.R', 'avro.a.RU', 'avro.a.RUDiscriminator', 'avro.b.B']);
});

test('fills in nested defaults', () => {
  const pdl = `record R { inner: record I { a: int = 1, b: optional int, c: optional int = 2, d: union[int, string] } = { "d": { "int": 4 } } }`;
  expect(fieldsOf(pdl)[0].default).toEqual({ a: 1, b: null, c: 2, d: 4 });
  expect(fieldsOf(pdl, '--optional-default', 'null')[0].default).toEqual({ a: 1, b: null, c: null, d: 4 });
});

test.each(['translate', 'null'])('makes a record of a union with aliases, in the mode %s', (mode) => {
  const pdl = 'record R { result: union[null, ok: int, failure: string] = { "failure": "x" } }';
  expect(fieldsOf(pdl, '--optional-default', mode)).toMatchObject([
    {
      default: { ok: null, failure: 'x', fieldDiscriminator: 'failure' },
      type: {
        name: 'RResult',
        fields: [
          { name: 'ok', type: ['null', 'int'], default: null },
          { name: 'failure', type: ['string', 'null'], default: 'x' },
          { name: 'fieldDiscriminator', type: { name: 'RResultDiscriminator', symbols: ['null', 'ok', 'failure'] } },
        ],
      },
    },
  ]);
});

test('uses a hand-written schema, and then its name', () => {
  const custom = { type: 'record', name: 'Own', namespace: 'b', fields: [] };
  const fields = fieldsOf(`record R { first: @avro.schema = ${JSON.stringify(custom)} record Any {}, second: Any }`);
  expect(fields.map(({ type }) => type)).toEqual([custom, 'b.Own']);
});

test('keeps every digit of a long, and a key named __proto__', () => {
  const box = sandbox({ 'R.pdl': 'record R { m: map[string, long] = { "__proto__": 9223372036854775807 } }' });
  generate(box.root, 'avro', 'R.pdl', '--out', 'out');
  expect(box.read('out/R.avsc')).toContain('"__proto__": 9223372036854775807\n');
});

test.each([
  ['u: union[int, string] = { "string": "x" }', '2:1', 'Move string to the front'],
  ['i: record I { o: optional int } = { "o": 1 }', '2:1', 'Give o a default of its own'],
  ['self: R = {}', '2:1', 'it is endless or too large'],
  ['u: union[int, array[union[a: int]]]', '2:21', 'Give both unions aliases'],
  ['u: union[a: int], other: record RU {}', '2:4', 'needs the name RU'],
])('refuses %s at its position', (field, position, message) => {
  const box = sandbox({ 'R.pdl': `record R {\n${field}\n}` });
  const { status, stderr } = box.run('generate', 'avro', 'R.pdl', '--out', 'out');
  expect([status, stderr.split(': ')[0]]).toEqual([2, `R.pdl:${position}`]);
  expect(stderr).toContain(message);
  expect(filesIn(box.root)).toEqual(['R.pdl']);
});

test('nests a ring of 5,000 records', () => {
  const box = sandbox({ 'schemas/things.snapshot.json': snapshotOf(ringOf(5000)) });
  generate(box.root, 'avro', 'ring.R0', '--resolver-path', 'schemas', '--out', 'out');
  let [record, depth] = [JSON.parse(box.read('out/ring/R0.avsc')), 0];
  for (; typeof record !== 'string'; depth++) record = record.fields[0].type[1];
  expect([depth, record]).toEqual([5000, 'R0']);
});
