import { describe, expect, test } from 'vitest';
import { compare, found, PHOTO, photos, record, snapshotOf } from '../builders.js';
import { association } from './versions.js';

const impacts = ({ findings }) =>
  findings.map(({ rule, path, impact, verdict }) => `${rule} ${path} ${impact ?? verdict}`);
const DEPRECATED = { annotations: { deprecated: {} } };

const finder = (more) => photos({ finders: [{ name: 'search', ...more }] });
const action = (more) => photos({ actions: [{ name: 'purge', ...more }] });
const create = (more) => photos({ methods: [{ method: 'create', ...more }] });
const limit = (value) => photos({ methods: [{ method: 'batch_get', maxBatchSize: { value, validate: true } }] });
const batchFinder = (more) => association({ batchFinders: [{ name: 'many', batchParam: 'criteria', ...more }] });
const failing = (error) => create({ serviceErrors: [{ status: 400, code: 'BAD', ...error }] });
const slug = (more) => ({ alternativeKeys: [{ name: 'slug', type: 'string', keyCoercer: 'a.Slugs', ...more }] });
const keyOf = (more) => photos({ identifier: { name: 'photoId', type: 'com.example.Photo', ...more } });
const defaults = (...values) =>
  finder({
    parameters: values.map((value, index) => ({ name: `p${index}`, type: 'int', optional: true, default: value })),
  });

const inBothProfiles = (...expected) => ({ default: expected, restli: expected });

// Each finding is given as its rule and its verdict.
test.each([
  [photos({}, { namespace: 'a' }), photos(), inBothProfiles('namespace-changed breaking')],
  [photos(), photos({}, { d2ServiceName: 'media' }), inBothProfiles('d2-service-name-changed breaking')],
  [photos(), photos({}, { schema: undefined }), inBothProfiles('entity-content-changed breaking')],
  [association({ identifier: 'id' }), association(), inBothProfiles('key-renamed breaking')],
  [keyOf(), keyOf({ params: 'com.example.Photo' }), inBothProfiles('key-params-changed breaking')],
  [photos(slug()), photos(slug({ type: 'long' })), inBothProfiles('key-type-changed breaking')],
  [photos(slug()), photos(slug({ doc: 'Short.' })), inBothProfiles('doc-changed compatible')],
  [photos(slug()), association(slug({ type: 'long' })), inBothProfiles('resource-kind-changed breaking')],
  [create(), photos({ methods: [{ method: 'create' }], supports: [] }), inBothProfiles('method-removed breaking')],
  [create(), create({ annotations: { returnEntity: {} } }), inBothProfiles('annotation-changed compatible')],
  [
    action(),
    photos({ entity: { path: '/photos/{photoId}', actions: [{ name: 'purge' }] } }),
    inBothProfiles('action-removed breaking', 'action-added compatible'),
  ],
  [limit(5), limit(4), inBothProfiles('max-batch-size-lowered breaking')],
  [action(), action({ readOnly: true }), inBothProfiles('action-read-only-changed breaking')],
  [
    finder({ linkedBatchFinderName: 'a' }),
    finder({ linkedBatchFinderName: 'b' }),
    inBothProfiles('linked-batch-finder-changed breaking'),
  ],
  [failing({ parameters: ['a', 'b'] }), failing({ parameters: ['b', 'a'] }), inBothProfiles()],
  [action(), action({ throws: [] }), { default: [], restli: ['operation-left-out breaking'] }],
  [
    batchFinder(),
    batchFinder({ assocKeys: ['albumId'] }),
    { default: ['finder-keys-changed breaking'], restli: ['finder-keys-changed compatible'] },
  ],
  [
    create({ success: [200, 201] }),
    create({ success: [200, 201, 202] }),
    { default: ['success-code-added breaking'], restli: [] },
  ],
  [defaults(undefined), defaults('1'), { default: ['parameter-default-changed compatible'], restli: [] }],
  [
    defaults('1', '1'),
    defaults('1L', '2'),
    {
      default: ['parameter-default-invalid breaking', 'parameter-default-changed compatible'],
      restli: ['parameter-default-changed compatible', 'parameter-default-changed compatible'],
    },
  ],
  [
    photos({ supports: ['create'] }),
    failing(),
    { default: ['service-error-added breaking'], restli: ['operation-spelled-out compatible'] },
  ],
])('edit %# gives its findings in each profile', async (previous, current, expected) => {
  for (const profile of ['default', 'restli']) {
    const { findings } = await compare(snapshotOf(previous), snapshotOf(current), { profile });
    expect(findings.map(({ rule, verdict }) => `${rule} ${verdict}`)).toEqual(expected[profile]);
  }
});

describe('a read-only mark', () => {
  const marking = (...value) => photos({}, { annotations: { readOnly: { value } } });

  test('that comes with its field does not break', async () => {
    const grown = record('Photo', [...PHOTO.fields, { name: 'views', type: 'int', optional: true }]);
    const report = await compare(snapshotOf(marking('title')), snapshotOf(marking('title', 'views'), [grown]));
    expect(report.verdict).toBe('compatible');
  });

  test('breaks where the fields are not known', async () => {
    const report = await compare(snapshotOf(marking(), []), snapshotOf(marking('title'), []));
    expect(found(report)).toEqual(['read-only-added photos.title']);
  });
});

test('a type that snapshots leave out is not taken for a lost one', async () => {
  for (const resource of [failing({ errorDetailType: 'com.example.Part' }), photos(slug({ type: 'com.example.Part' }))])
    expect(await compare(snapshotOf(resource, [PHOTO, record('Part')]), snapshotOf(resource))).toMatchObject({
      findings: [],
      warnings: [expect.stringContaining('com.example.Part is defined only on the previous side')],
    });
});

test("an error's other detail type does not hide a change in a type that both reach", async () => {
  const side = (name, type) =>
    snapshotOf(failing({ errorDetailType: `com.example.${name}` }), [
      PHOTO,
      record('Part', [{ name: 'id', type }]),
      record(name, [{ name: 'part', type: 'Part' }]),
    ]);
  expect(found(await compare(side('Old', 'int'), side('New', 'string')))).toEqual([
    'field-type-changed com.example.Part.id',
    'service-error-detail-type-changed photos.create.BAD',
  ]);
});

test('a wider key fails old clients only where a create answers with one', async () => {
  const whoFailsWith = async (supports) => {
    const side = (type) => snapshotOf(photos({ identifier: { name: 'photoId', type }, supports }));
    return (await compare(side('int'), side('long'))).findings[0].whoFails;
  };
  expect(await whoFailsWith(['get'])).not.toContain('old-clients');
  expect(await whoFailsWith(['get', 'create'])).toContain('old-clients');
});

describe('a sub-resource', () => {
  const child = (name, parent, more = {}) => ({
    name,
    path: `${parent}/${name}`,
    schema: 'com.example.Photo',
    simple: { supports: more.supports ?? ['get'], entity: { path: `${parent}/${name}`, subresources: more.children } },
  });
  const holding = (...subresources) => snapshotOf(photos({ entity: { path: '/photos/{photoId}', subresources } }));
  const cover = (more) => holding(child('cover', '/photos/{photoId}', more));
  const crop = (more) => cover({ children: [child('crop', '/photos/{photoId}/cover', more)] });

  test.each([
    [cover(), holding(), 'resource-removed photos/cover wire'],
    [crop(), cover(), 'resource-removed photos/cover/crop wire'],
    [holding(), cover(), 'resource-added photos/cover compatible'],
    [crop({ supports: ['get', 'delete'] }), crop(), 'method-removed photos/cover/crop.delete wire'],
  ])('is compared like a root (%#)', async (previous, current, expected) => {
    expect(impacts(await compare(previous, current))).toEqual([expected]);
  });

  test('is deprecated along with its parent', async () => {
    const marked = ({ schema }) => snapshotOf({ ...schema, ...DEPRECATED });
    expect((await compare(marked(cover()), marked(holding()))).findings).toMatchObject([
      { message: expect.stringContaining('deprecated already') },
    ]);
  });
});

describe('a key', () => {
  const typeref = (name, ref, more) => ({ type: 'typeref', name: `com.example.${name}`, ref, ...more });
  const URN = typeref('Urn', 'string', { java: { class: 'a.Urn' } });
  const MODELS = [PHOTO, URN, record('Other', [{ name: 'id', type: 'long' }])];
  const alternative = (type) => photos({ alternativeKeys: [{ name: 'slug', type, keyCoercer: 'a.Slugs' }] });
  const part = (type) => association({ assocKeys: [{ name: 'album', type }] });
  const simple = (type) => photos({ identifier: { name: 'photoId', type } });
  const complex = (params) => photos({ identifier: { name: 'photoId', type: 'com.example.Photo', params } });

  test.each([
    [part, 'string', 'long', 'photos.key.album'],
    [part, 'string', 'com.example.Urn', 'photos.key.album'],
    [simple, 'com.example.Urn', 'string', 'photos.key'],
    [alternative, 'string', 'long', 'photos.altkey.slug'],
    [alternative, 'string', 'com.example.Urn', 'photos.altkey.slug'],
    [complex, 'com.example.Photo', 'com.example.Other', 'photos.key.params'],
  ])('of another type breaks running clients (%#)', async (keyed, was, now, path) => {
    const report = await compare(snapshotOf(keyed(was), MODELS), snapshotOf(keyed(now), MODELS));
    expect(impacts(report)).toEqual([`key-type-changed ${path} wire`]);
  });

  test.each([
    [part, ['typeref-type-changed com.example.Id']],
    [alternative, []],
  ])(
    'is compared through its typeref, though Rest.li skips that of an alternative key (%#)',
    async (keyed, inRestli) => {
      const sides = ['string', 'long'].map((ref) => snapshotOf(keyed('com.example.Id'), [PHOTO, typeref('Id', ref)]));
      expect(found(await compare(...sides))).toEqual(['typeref-type-changed com.example.Id']);
      expect(found(await compare(...sides, { profile: 'restli' }))).toEqual(inRestli);
    },
  );
});

describe("a parameter's default that does not fit its type", () => {
  const order = (...symbols) => ({ type: 'enum', name: 'com.example.Order', symbols });
  const searching = (parameter, ...models) => {
    const parameters = parameter ? [{ name: 'p', type: 'long', ...parameter }] : [];
    return snapshotOf(photos({ finders: [{ name: 'search', parameters }] }), [PHOTO, ...models]);
  };

  test.each([
    [undefined, { default: '0L' }],
    [{}, { default: '1.5' }],
    [{ optional: true }, { default: '' }],
    [{ default: '0L' }, { default: '1L' }],
    [undefined, { type: 'com.example.Photo', default: '{}' }],
    [undefined, { type: '{ "type" : "array", "items" : "int" }', default: '1,2' }],
  ])('is the one finding when %j becomes %j', async (was, now) => {
    const report = await compare(searching(was), searching(now));
    expect(impacts(report)).toEqual(['parameter-default-invalid photos.search.p wire']);
  });

  test('is no finding while it stays as wrong as it was, and no break when it is mended', async () => {
    const wrong = searching({ default: '0L' });
    expect(found(await compare(wrong, searching({ default: '0L', doc: 'Since.' })))).toEqual([
      'doc-changed photos.search.p',
    ]);
    expect((await compare(wrong, searching({ default: '0' }))).verdict).toBe('compatible');
  });

  test('is no finding when it stays and its type could not be found before', async () => {
    const parameter = { type: 'com.example.Order', default: 'UP' };
    expect(found(await compare(searching(parameter), searching(parameter, order('DOWN'))))).toEqual([]);
  });

  test('is found when it stays and its type changes under it', async () => {
    const parameter = { type: 'com.example.Order', default: 'UP' };
    expect(
      found(await compare(searching(parameter, order('UP', 'DOWN')), searching(parameter, order('DOWN')))),
    ).toEqual(['enum-symbol-removed com.example.Order.UP', 'parameter-default-invalid photos.search.p']);
  });
});

test.each([
  ['a parameter', (type) => ({ finders: [{ name: 'search', parameters: [{ name: 'p', type }] }] })],
  ['metadata', (type) => ({ finders: [{ name: 'search', metadata: { type } }] })],
  ['a result', (returns) => ({ actions: [{ name: 'purge', returns }] })],
  ["a resource's error", (errorDetailType) => ({ serviceErrors: [{ status: 400, code: 'BAD', errorDetailType }] })],
  [
    "an entity action's error",
    (errorDetailType) => ({
      entity: {
        path: '/photos/{photoId}',
        actions: [{ name: 'lend', serviceErrors: [{ status: 400, code: 'BAD', errorDetailType }] }],
      },
    }),
  ],
])('a change is found in a type that only %s has', async (_, bodyWith) => {
  const side = (type) =>
    snapshotOf(photos(bodyWith('com.example.Part')), [PHOTO, record('Part', [{ name: 'id', type }])]);
  expect(impacts(await compare(side('int'), side('string')))).toEqual(['field-type-changed com.example.Part.id wire']);
});

test.each([
  ['a finder', (mark) => [{ finders: [{ name: 'search', ...mark }] }], [{}]],
  ['a finder of a resource', (mark) => [{ finders: [{ name: 'search' }] }, mark], [{}]],
  [
    'a parameter of a finder',
    (mark) => [{ finders: [{ name: 'search', ...mark, parameters: [{ name: 'p', type: 'int' }] }] }],
    [{ finders: [{ name: 'search' }] }],
  ],
  [
    'a parameter',
    (mark) => [{ finders: [{ name: 'search', parameters: [{ name: 'p', type: 'int', ...mark }] }] }],
    [{ finders: [{ name: 'search' }] }],
  ],
])('the removal of %s is told to deprecate only what is not deprecated', async (_, previousWith, current) => {
  const adviceWith = async (mark) => {
    const { findings } = await compare(snapshotOf(photos(...previousWith(mark))), snapshotOf(photos(...current)));
    return /@Deprecated|deprecated already/.exec(findings[0].message)?.[0];
  };
  expect(await adviceWith({})).toBe('@Deprecated');
  expect(await adviceWith(DEPRECATED)).toBe('deprecated already');
});
