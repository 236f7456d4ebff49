import { describe, expect, test } from 'vitest';
import { compare, found, photos, record, snapshotOf, withFields } from '../builders.js';
import { COMPLEX_KEY, compareSchemas, compareServed } from './versions.js';

const brief = (report) => found(report).map((line) => line.replaceAll('com.example.', ''));
const impacts = ({ findings }) => findings.map(({ rule, impact }) => `${rule} ${impact}`);
const photo = (fields) => `record Photo { ${fields} }`;

test.each([
  ['array[int]', 'map[string, int]'],
  ['map[string, int]', 'array[int]'],
  ['array[int]', 'array[string]'],
  ['map[string, int]', 'map[string, string]'],
  ['array[array[int]]', 'array[int]'],
  ['union[id: int, name: string]', 'union[id: boolean, name: string]'],
  ['union[array[int], string]', 'union[array[string], string]'],
  ['union[int]', 'int'],
])('%s becoming %s is a changed type', async (was, now) => {
  const report = await compareServed([photo(`f: ${was}`)], [photo(`f: ${now}`)]);
  expect(impacts(report)).toEqual(['field-type-changed wire']);
});

test.each(['Part', 'array[Part]', 'map[string, Part]', 'union[int, Part]', 'union[part: Part]', 'Parts'])(
  'a change is found through %s',
  async (type) => {
    const side = (id) => [photo(`f: ${type}`), `record Part { id: ${id} }`, 'typeref Parts = array[Part]'];
    expect(brief(await compareServed(side('int'), side('string')))).toEqual(['field-type-changed Part.id']);
  },
);

test.each([
  ['f: int = 1', '', ['required-field-removed Photo.f']],
  ['', 'f: int = 1', ['field-added Photo.f']],
  ['f: optional int = 1', 'f: int = 1', ['field-made-required Photo.f']],
  ['f: int = 1', 'f: optional int = 1', ['field-made-optional Photo.f']],
  ['f: optional int', 'f: optional int = 1', ['field-default-changed Photo.f']],
  ['f: int', '@order = "descending" f: int', ['property-changed Photo.f.@order']],
  ['f: array[int]', 'f: @validate.size.max = 1 array[int]', ['validator-added Photo.f.@size']],
  ['f: map[string, int]', 'f: @validate.size.max = 1 map[string, int]', ['validator-added Photo.f.@size']],
  ['f: union[id: int]', 'f: union[int]', ['union-aliases-changed Photo.f']],
  ['f: fixed Hash 8', 'f: fixed Hash 4', ['fixed-size-changed Hash']],
  ['f: enum E { A, B }', 'f: enum E { C, B, A }', ['enum-symbol-added E.C']],
  ['f: enum E { A }', 'f: enum E { @deprecated A }', ['schema-deprecation-changed E.A']],
  ['f: enum E { A }', 'f: enum E { @validate.x = 1 A }', ['property-changed E.A.@validate']],
  ['f: @validate.x = {} typeref E = string', 'f: enum E { A }', ['schema-kind-changed E']],
])('the fields "%s" becoming "%s" give %j', async (was, now, expected) => {
  expect(brief(await compareServed([photo(was)], [photo(now)]))).toEqual(expected);
});

test.each([
  ['{ "minSize": 2 }', '{ "minSize": 1 }', 'loosened'],
  ['{ "minSize": 1 }', '{ "minSize": 2 }', 'tightened'],
  ['{ "parts": ["a"] }', '{ "parts": ["a", "b"] }', 'tightened'],
])('a custom validator with %s and then %s is %s', async (was, now, how) => {
  const side = (settings) => [photo(`@validate.Urn = ${settings} id: string`)];
  expect(brief(await compareServed(side(was), side(now)))).toEqual([`validator-${how} Photo.id.@Urn`]);
});

test("profile restli sees a field's new validator, but not a type's", async () => {
  const side = (mark) => [photo(`${mark} title: string, id: Id`), `${mark} typeref Id = string`];
  const report = await compareServed(side(''), side('@validate.strlen.max = 1'), { profile: 'restli' });
  expect(brief(report)).toEqual(['validator-added Photo.title.@strlen']);
});

test('a change at the end of a chain of typerefs is one finding', async () => {
  const side = (type) => [photo('id: Id'), 'typeref Id = Raw', `typeref Raw = ${type}`];
  expect(brief(await compareServed(side('int'), side('string')))).toEqual(['typeref-type-changed Raw']);
});

test('a type is the same under its alias', async () => {
  const side = (type) => withFields([{ name: 'f', type }], record('Part', [], { aliases: ['Piece'] }));
  expect(found(await compare(side('Part'), side('Piece')))).toEqual([]);
});

test('a type that a snapshot shows inside another has no package of its own to change', async () => {
  const outer = (type) => record('Photo', [{ name: 'f', type }], { package: 'org.example' });
  const nested = snapshotOf(photos(), [outer(record('Part'))]);
  expect(found(await compare(nested, snapshotOf(photos(), [record('Part'), outer('Part')])))).toEqual([]);
});

test.each([
  [['{ "type": "array", "items": "com.example.Format" }'], 'compatible'],
  [['com.example.Format'], 'wire-compatible'],
  [['{ "type": "array", "items": "com.example.Format" }', 'com.example.Format'], 'wire-compatible'],
])('in profile restli, a new symbol that parameters of the types %j reach is %s', async (types, verdict) => {
  const body = { finders: [{ name: 'search', parameters: types.map((type, index) => ({ name: `p${index}`, type })) }] };
  const side = (symbols) => [photo(''), `enum Format { ${symbols} }`];
  expect((await compareServed(side('A'), side('A, B'), { body, profile: 'restli' })).verdict).toBe(verdict);
});

test.each([
  ['{ "min": 1 }', '{ "min": 2 }', 'tightened'],
  ['{ "max": 9 }', '{ "min": 1, "max": 9 }', 'tightened'],
  ['{ "min": 1 }', '{ "min": 1, "max": 9 }', 'tightened'],
  ['{ "min": 1, "max": 5 }', '{ "min": 2, "max": 9 }', 'tightened'],
  ['{ "min": 2 }', '{ "min": 1 }', 'loosened'],
  ['{ "min": 1, "max": 9 }', '{ "max": 9 }', 'loosened'],
])('strlen %s becoming %s is %s', async (was, now, how) => {
  const side = (settings) => [photo(`@validate.strlen = ${settings} title: string`)];
  expect(brief(await compareServed(side(was), side(now)))).toEqual([`validator-${how} Photo.title.@strlen`]);
});

describe('a custom class or a coercer', () => {
  const bound = (name, coercer, ref = 'string') =>
    `@java = { "class": "a.Urn", "coercerClass": "a.${coercer}" } typeref ${name} = ${ref}`;
  const TYPES = [
    'typeref Text = string',
    'typeref SameUrn = Urn',
    '@java.class = "a.Link" typeref Link = string',
    bound('Urn', 'Long'),
    bound('ShortUrn', 'Short'),
    '@java.class = "a.Link" typeref UrnAsLink = Urn',
    'record Plain { id: string }',
    'record Bound { id: Urn }',
  ];

  test.each([
    ['string', 'Urn', 'wire'],
    ['Urn', 'string', 'wire'],
    ['Urn', 'Link', 'wire'],
    ['Urn', 'ShortUrn', 'wire'],
    ['Urn', 'UrnAsLink', 'wire'],
    ['Plain', 'Bound', 'wire'],
    ['array[Text]', 'array[Urn]', 'wire'],
    ['map[string, Urn]', 'map[string, Text]', 'wire'],
    ['union[int, string]', 'union[int, Urn]', 'wire'],
    ['array[Plain]', 'array[Bound]', 'wire'],
    ['string', 'Text', 'source'],
    ['Urn', 'SameUrn', 'source'],
  ])("makes a change of a field's type from %s to %s %s", async (was, now, impact) => {
    // The second field gets its answer from what was learnt for the first.
    const side = (type) => [photo(`a: ${type}, b: ${type}`), ...TYPES];
    expect(impacts(await compareServed(side(was), side(now)))).toEqual(Array(2).fill(`field-type-changed ${impact}`));
  });

  test.each([
    [bound('Id', 'Long'), 'typeref Id = string', 'custom-class-changed'],
    ['typeref Id = Urn', 'typeref Id = string', 'custom-class-changed'],
    ['typeref Id = Text', 'typeref Id = Urn', 'custom-class-changed'],
    ['typeref Id = Urn', 'typeref Id = UrnAsLink', 'custom-class-changed'],
    ['typeref Id = Urn', 'typeref Id = ShortUrn', 'coercer-changed'],
    [bound('Id', 'Long'), '@java.class = "a.Urn" typeref Id = string', 'coercer-changed'],
  ])('changes with %s becoming %s', async (was, now, rule) => {
    const side = (typeref) => [photo('id: Id'), typeref, ...TYPES];
    expect(impacts(await compareServed(side(was), side(now)))).toEqual([`${rule} wire`]);
  });

  test('means nothing on a field', async () => {
    const report = await compareServed([photo('id: string')], [photo('@java.class = "a.Urn" id: string')]);
    expect(brief(report)).toEqual(['property-changed Photo.id.@java']);
  });
});

describe('a default', () => {
  const body = { identifier: { ...COMPLEX_KEY, params: 'com.example.Params' } };
  const side = (changed, value) =>
    ['Photo', 'Params', 'Base', 'Part', 'Key includes Base'].map((head) => {
      const [name] = head.split(' ');
      return `record ${head} { in${name}: int = ${name === changed ? value : 0} ${name === 'Key' ? 'part: Part' : ''} }`;
    });

  test.each([
    ['Key', 'key-default-changed'],
    ['Base', 'key-default-changed'],
    ['Part', 'key-default-changed'],
    ['Params', 'field-default-changed'],
    ['Photo', 'field-default-changed'],
  ])('in the record %s of a resource with a complex key is %s', async (name, rule) => {
    expect(brief(await compareServed(side(name, 0), side(name, 1), { body }))).toEqual([`${rule} ${name}.in${name}`]);
  });
});

describe('a field that moves into a record that was already included', () => {
  const OWN = ['record Photo includes Audit { id: long }', 'record Audit {}'];
  const MOVED = ['record Photo includes Audit {}', 'record Audit { id: long }'];

  test.each(['default', 'restli'])('is no change in profile %s, nor is its way back', async (profile) => {
    expect(brief(await compareServed(OWN, MOVED, { profile }))).toEqual([]);
    expect(brief(await compareServed(MOVED, OWN, { profile }))).toEqual([]);
  });

  test('is no change through two includes either', async () => {
    const side = (own, base) => [
      `record Photo includes Audit { ${own} }`,
      'record Audit includes Base {}',
      `record Base { ${base} }`,
    ];
    const sides = [side('id: long', ''), side('', 'id: long')];
    expect(brief(await compareServed(...sides))).toEqual([]);
    const body = { actions: [{ name: 'audit', returns: 'com.example.Audit' }] };
    expect(brief(await compareServed(...sides, { body }))).toEqual(['required-field-added Base.id']);
  });

  test('is compared with what it was in another included record', async () => {
    const side = (a, b) => ['record Photo includes A, B {}', `record A { ${a} }`, `record B { ${b} }`];
    const report = await compareServed(side('id: long', ''), side('', 'id: string'));
    expect(brief(report)).toEqual(['field-type-changed Photo.id']);
  });

  test('is still compared with what it was', async () => {
    const report = await compareServed(OWN, [MOVED[0], 'record Audit { id: string }']);
    expect(brief(report)).toEqual(['field-type-changed Photo.id']);
  });

  test('breaks that record where it is compared in its own right', async () => {
    const expected = ['required-field-added Audit.id'];
    expect(brief(await compareSchemas(OWN, MOVED))).toEqual(expected);
    const body = { actions: [{ name: 'audit', returns: 'com.example.Audit' }] };
    expect(brief(await compareServed(OWN, MOVED, { body }))).toEqual(expected);
  });

  test('breaks it where another record gains the field', async () => {
    const body = { actions: [{ name: 'album', returns: 'com.example.Album' }] };
    const album = 'record Album includes Audit {}';
    const report = await compareServed([...OWN, album], [...MOVED, album], { body });
    expect(brief(report)).toEqual(['required-field-added Audit.id']);
  });
});

describe('a changed property', () => {
  const LONG = `"note": "${'x'.repeat(200)}"`;

  test.each([
    [`{ ${LONG} }`, `{ ${LONG}, "b": 2 }`, 'gained {"b":2}.', '{}', '{"b":2}'],
    [`{ ${LONG}, "b": 2 }`, `{ ${LONG} }`, 'lost {"b":2}.', '{"b":2}', '{}'],
    [`{ ${LONG}, "a": [1] }`, `{ ${LONG}, "a": [1, 2] }`, 'gained {"a":[2]}.', '{"a":[]}', '{"a":[2]}'],
    [`{ ${LONG}, "a": 1 }`, `{ ${LONG}, "a": 2 }`, 'changed in part, from {"a":1} to {"a":2}.', '{"a":1}', '{"a":2}'],
    ['{ "a": 1 }', '{ "a": 1, "b": 2 }', 'changed from {"a":1} to {"a":1,"b":2}.', '{"a":1}', '{"a":1,"b":2}'],
  ])('shows the same part of both values (%#)', async (was, now, words, before, after) => {
    const side = (value) => [photo(`@p = ${value} f: int`)];
    expect((await compareServed(side(was), side(now))).findings).toMatchObject([
      { rule: 'property-changed', summary: `The property p of the field f ${words}`, before, after },
    ]);
  });

  test('shows where two long texts start to differ', async () => {
    const side = (end) => [photo(`@p = "${'x'.repeat(300)} ${end}" f: int`)];
    const { findings } = await compareServed(side('old'), side('new'));
    expect(findings[0].summary).toMatch(/from …x+ old" to …x+ new"/);
  });
});

describe('breakingProperties', () => {
  const guarded = async (entry, previous, current) =>
    brief(await compareSchemas([previous], [current], { config: { breakingProperties: [entry] } }));
  const searchable = (type, boost = 1) =>
    photo(`@Searchable = { "/*/a.b": { "fieldType": "${type}", "boost": ${boost} } } f: int`);

  test('takes * for exactly one level', async () => {
    expect(await guarded('Searchable.*.fieldType', searchable('TEXT'), searchable('URN'))).toEqual([
      'guarded-property-changed Photo.f.@Searchable./*/a.b.fieldType',
    ]);
    const unguarded = ['property-changed Photo.f.@Searchable'];
    expect(await guarded('Searchable.*.fieldType', searchable('TEXT'), searchable('TEXT', 2))).toEqual(unguarded);
    expect(await guarded('*.fieldType', searchable('TEXT'), searchable('URN'))).toEqual(unguarded);
  });

  test.each([
    ['index.*.kind', '@index = [{ "kind": N }]', 'index.0.kind'],
    ['a.b', '@`a.b` = N', 'a.b'],
  ])('finds %s in %s', async (entry, property, path) => {
    const side = (value) => photo(`${property.replace('N', value)} f: int`);
    expect(await guarded(entry, side(1), side(2))).toEqual([`guarded-property-changed Photo.f.@${path}`]);
  });

  test('covers a value that comes or goes', async () => {
    for (const pair of [
      [photo('f: int'), searchable('URN')],
      [searchable('URN'), photo('f: int')],
    ])
      expect(await guarded('Searchable.*.boost', ...pair)).toEqual([
        'guarded-property-changed Photo.f.@Searchable./*/a.b.boost',
      ]);
  });

  test.each([
    ['enum Format { @code = N PNG, JPEG }', 'Format.PNG'],
    ['@code = N enum Format { PNG }', 'Format'],
    ['@code = N record Size {}', 'Size'],
    ['@code = N typeref Id = int', 'Id'],
    [photo('f: union[@code = N id: int]'), 'Photo.f.id'],
  ])('covers %s', async (pdl, path) => {
    expect(await guarded('code', pdl.replace('= N', '= 1'), pdl.replace('= N', '= 2'))).toEqual([
      `guarded-property-changed ${path}.@code`,
    ]);
  });
});

test.each([
  [photo('MARK f: optional int'), photo('')],
  [`MARK ${photo('f: int')}`, `MARK ${photo('')}`],
  ['enum Format { MARK PNG, JPEG }', 'enum Format { JPEG }'],
])('a removal from %s is told to deprecate only what is not deprecated', async (previous, current) => {
  const adviceWith = async (mark) => {
    const { findings } = await compareSchemas([previous.replace('MARK', mark)], [current.replace('MARK', mark)]);
    return findings.map(({ message }) => /marked @deprecated|deprecated already/.exec(message)?.[0]);
  };
  expect(await adviceWith('')).toEqual(['marked @deprecated']);
  expect(await adviceWith('@deprecated')).toEqual(['deprecated already']);
});

test.each([
  [['record Photo includes Base {}', '@deprecated record Base { f: int }'], photo(''), true],
  [[photo('f: union[int, Base]'), '@deprecated record Base {}'], photo('f: union[int]'), true],
  [[photo('@deprecated = false f: int'), 'record Base {}'], photo(''), false],
])('what is removed from %j to give %s counts as deprecated: %s', async ([was, base], now, expected) => {
  const { findings } = await compareServed([was, base], [now, base]);
  expect(findings.map(({ message }) => message.includes('deprecated already'))).toEqual([expected]);
});
