import { describe, expect, test } from 'vitest';
import { found } from '../builders.js';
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
    'record Plain { id: string }',
    'record Bound { id: Urn }',
  ];

  test.each([
    ['string', 'Urn', 'wire'],
    ['Urn', 'string', 'wire'],
    ['Urn', 'Link', 'wire'],
    ['Urn', 'ShortUrn', 'wire'],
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
    expect(brief(await compareServed(side('id: long', ''), side('', 'id: long')))).toEqual([]);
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
