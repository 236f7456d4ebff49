import { describe, expect, test } from 'vitest';
import { compare, found, PHOTO, photos, record, snapshotOf } from '../builders.js';
import { association } from './versions.js';

const impacts = ({ findings }) =>
  findings.map(({ rule, path, impact, verdict }) => `${rule} ${path} ${impact ?? verdict}`);
const DEPRECATED = { annotations: { deprecated: {} } };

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
