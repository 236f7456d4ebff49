import { expect, test } from 'vitest';
import { compare, PHOTO, photos, record, snapshotOf, withFields } from '../builders.js';

const only = async (previous, current) => {
  const { findings } = await compare(previous, current);
  expect(findings).toHaveLength(1);
  return findings[0];
};

const removing = (resource, models) =>
  only(snapshotOf(resource('with'), models), snapshotOf(resource('without'), models));

test.each([
  ['get', { method: 'GET', url: '/photos/1' }],
  ['get_all', { method: 'GET', url: '/photos' }],
  ['create', { method: 'POST', url: '/photos', body: { title: 'a' } }],
  ['update', { method: 'PUT', url: '/photos/1', body: { title: 'a' } }],
  ['partial_update', { method: 'POST', url: '/photos/1', body: { patch: {} } }],
  ['batch_delete', { method: 'DELETE', url: '/photos?ids=List(1)' }],
  ['batch_update', { method: 'PUT', url: '/photos?ids=List(1)', body: { entities: { 1: { title: 'a' } } } }],
  [
    'batch_create',
    {
      method: 'POST',
      url: '/photos',
      headers: { 'X-RestLi-Method': 'batch_create' },
      body: { elements: [{ title: 'a' }] },
    },
  ],
])('a removed %s is shown by its request', async (method, request) => {
  const finding = await removing((side) => photos({ supports: side === 'with' ? [method] : [] }));
  expect(finding).toMatchObject({ impact: 'wire', whoFails: ['old-clients'] });
  expect(finding.witness).toEqual({ request });
});

test("a request has its parent's key, a compound key and its required parameters, all encoded", async () => {
  const parameters = [
    { name: 'like', type: 'com.example.Photo' },
    { name: 'a b', type: '{"type":"array","items":"int"}' },
    { name: 'rest', type: 'int', optional: true },
  ];
  const assocKeys = [
    { name: 'from', type: 'string' },
    { name: 'to', type: 'int' },
  ];
  const links = (side) => ({
    name: 'links',
    path: '/photos/{photoId}/links',
    schema: 'com.example.Photo',
    association: {
      assocKeys,
      supports: [],
      finders: side === 'with' ? [{ name: 'near', assocKeys: ['from'], parameters }] : undefined,
    },
  });
  const finding = await removing((side) =>
    photos({ entity: { path: '/photos/{photoId}', subresources: [links(side)] } }),
  );
  expect(finding.witness.request.url).toBe('/photos/1/links/(from:a)?q=near&like=(title:a)&a%20b=List()');
});

test('a lowered limit is shown by one id too many, each different', async () => {
  const key = record('Key', [
    { name: 'kind', type: { type: 'enum', name: 'Kind', symbols: ['A'] } },
    { name: 'id', type: 'int' },
  ]);
  const limited = (value) =>
    snapshotOf(
      photos({
        identifier: { name: 'key', type: 'com.example.Key' },
        methods: [{ method: 'batch_get', maxBatchSize: { value, validate: true } }],
      }),
      [PHOTO, key],
    );
  expect((await only(limited(9), limited(2))).witness.request.url).toBe(
    '/photos?ids=List((kind:A,id:1),(kind:A,id:2),(kind:A,id:3))',
  );
  expect((await only(limited(2e9), limited(1e9))).noWitness.reason).toBe('too-large');
});

test('a parameter that takes more fails only new clients of an old server', async () => {
  const side = (type) => snapshotOf(photos({ finders: [{ name: 'search', parameters: [{ name: 'year', type }] }] }));
  expect(await only(side('int'), side('string'))).toMatchObject({
    whoFails: ['new-clients'],
    message: expect.stringContaining('Running clients are not affected'),
    witness: { request: { url: '/photos?q=search&year=a' }, validUnder: 'current' },
  });
  expect(await only(side('string'), side('int'))).toMatchObject({
    whoFails: ['old-clients'],
    witness: { request: { url: '/photos?q=search&year=a' } },
  });
});

test('a key that only a create answers with is shown in its header', async () => {
  const side = (type) => snapshotOf(photos({ identifier: { name: 'id', type }, supports: ['create'] }));
  expect((await only(side('long'), side('string'))).witness).toEqual({
    response: { status: 201, headers: { 'X-RestLi-Id': 'a' } },
    validUnder: 'current',
  });
});

test('a new service error is shown by its response, with details', async () => {
  const error = { status: 409, code: 'CLASH', message: 'Try again', errorDetailType: 'com.example.Photo' };
  expect((await only(snapshotOf(), snapshotOf(photos({ serviceErrors: [error] })))).witness).toEqual({
    response: { status: 409, body: { ...error, errorDetails: { title: 'a' } } },
  });
});

test.each([
  [['get'], 'new-clients'],
  [['create'], 'old-clients'],
])('a new required field in %j fails %s', async (supports, victim) => {
  const side = (fields) => snapshotOf(photos({ supports }), [record('Photo', fields)]);
  expect(await only(side([]), side(PHOTO.fields))).toMatchObject({
    whoFails: [victim],
    witness: { type: 'com.example.Photo', value: {}, validUnder: 'previous' },
  });
});

const title = (more) => withFields([{ name: 'title', type: 'string', ...more }]);
const matching = (regex) => title({ validate: { regex: { regex } } });

test.each([
  [
    'a shorter maximum',
    title({ validate: { strlen: { max: 9 } } }),
    title({ validate: { strlen: { max: 3 } } }),
    'aaaa',
  ],
  ['a narrower pattern', matching('(ab|cd)-\\d{2}'), matching('ab-\\d{2}'), 'cd-00'],
  [
    'a pattern that would make a matcher backtrack',
    matching('(a+)+b{30}'),
    matching('(a+)+c{30}'),
    `a${'b'.repeat(30)}`,
  ],
  ['a first pattern', title({}), matching('\\p{Upper}+'), 'a'],
])('%s is shown by a string', async (_, previous, current, value) => {
  expect((await only(previous, current)).witness).toEqual({
    type: 'com.example.Photo',
    value: { title: value },
    validUnder: 'previous',
  });
});

test.each([
  ['custom-validator', title({}), title({ validate: { 'com.example.Profanity': {} } })],
  ['hard-regex', matching('(a+)b\\1'), matching('(a+)c\\1')],
  ['same-data', title({}), title({ validate: { strlen: { min: 0 } } })],
  [
    'too-large',
    withFields([{ name: 'self', type: 'Photo' }]),
    withFields([{ name: 'self', type: 'Photo' }, ...PHOTO.fields]),
  ],
])('where there can be no witness, the reason is %s', async (reason, previous, current) => {
  const finding = await only(previous, current);
  expect(finding).toMatchObject({ impact: 'wire', noWitness: { reason } });
  expect(finding.witness).toBeUndefined();
});

test('a typeref around a type breaks only generated code, unless it brings a validator', async () => {
  const wrapped = (more) => title({ type: { type: 'typeref', name: 'Text', ref: 'string', ...more } });
  expect(await only(title({}), wrapped())).toMatchObject({ impact: 'source', whoFails: ['generated-code'] });
  expect(await only(title({}), wrapped({ validate: { strlen: { min: 1 } } }))).toMatchObject({
    impact: 'wire',
    witness: { value: { title: '' } },
  });
});

test('a typeref with a Java class may refuse data, since its coercer runs', async () => {
  const urn = title({ type: { type: 'typeref', name: 'Urn', ref: 'string', java: { class: 'com.example.Urn' } } });
  expect(await only(title({}), urn)).toMatchObject({ impact: 'wire', noWitness: { reason: 'custom-validator' } });
});

test('a record that becomes a map, or the reverse, is shown by a key that they read differently', async () => {
  const asRecord = title({ type: record('Tags', [{ name: 'main', type: 'string', optional: true }]) });
  const asMap = title({ type: { type: 'map', values: 'int' } });
  expect((await only(asRecord, asMap)).witness.value).toEqual({ title: { main: 'a' } });
  expect((await only(asMap, asRecord)).witness.value).toEqual({ title: { main: 1 } });
});

test("a validator on a union's member is shown, and a failed search is not called the same data", async () => {
  const member = (more) => title({ type: [{ alias: 'name', type: 'string', ...more }] });
  const short = { validate: { strlen: { max: 1 } } };
  expect((await only(member(), member(short))).witness.value).toEqual({ title: { name: 'aa' } });
  const limited = (value) =>
    snapshotOf(
      photos({
        identifier: { name: 'id', type: 'com.example.Id' },
        methods: [{ method: 'batch_get', maxBatchSize: { value, validate: true } }],
      }),
      [PHOTO, { type: 'fixed', name: 'com.example.Id', size: 1 }],
    );
  expect((await only(limited(500), limited(400))).noWitness.reason).toBe('too-large');
});
