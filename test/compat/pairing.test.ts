import { expect, test } from 'vitest';
import { compare, compareFolders, found, photos, record, snapshotOf, withFields } from '../builders.js';

const QUOTA = { status: 429, code: 'QUOTA' };
const methods = (get = {}, create = {}) => [
  { method: 'get', ...get },
  { method: 'create', ...create },
];
const collection = (body) => snapshotOf(photos(body));
const field = (name, type, more) => ({ name, type, ...more });

test.each([
  [
    'added to the resource',
    { methods: methods() },
    { serviceErrors: [QUOTA], methods: methods() },
    ['service-error-added photos.QUOTA'],
  ],
  [
    'moved to some methods',
    { serviceErrors: [QUOTA], methods: methods() },
    { methods: methods({ serviceErrors: [QUOTA] }) },
    ['service-error-removed photos.QUOTA'],
  ],
  [
    'moved to all methods',
    { serviceErrors: [QUOTA], methods: methods() },
    { methods: methods({ serviceErrors: [QUOTA] }, { serviceErrors: [QUOTA] }) },
    [],
  ],
  [
    'moved up to the resource',
    { methods: methods({ serviceErrors: [QUOTA] }) },
    { serviceErrors: [QUOTA], methods: methods() },
    ['service-error-added photos.QUOTA'],
  ],
  [
    'on a method that only `supports` names',
    { serviceErrors: [QUOTA] },
    { serviceErrors: [{ ...QUOTA, status: 503 }] },
    ['service-error-status-changed photos.QUOTA'],
  ],
  [
    'on a new method',
    { methods: methods().slice(0, 1) },
    { methods: methods({}, { serviceErrors: [QUOTA] }) },
    ['method-added photos.create'],
  ],
])('a service error %s', async (_, previous, current, expected) => {
  expect(found(await compare(collection(previous), collection(current)))).toEqual(expected);
});

test.each([
  [undefined, { value: 5 }, 'compatible'],
  [undefined, { value: 5, validate: true }, 'breaking'],
  [{ value: 5 }, { value: 5, validate: false }, 'equivalent'],
  [{ value: 5 }, { value: 50, validate: true }, 'breaking'],
  [{ value: 5, validate: true }, { value: 2 }, 'compatible'],
  [{ value: 5, validate: true }, undefined, 'compatible'],
])('the batch limit %j becoming %j is %s', async (was, now, verdict) => {
  const limited = (maxBatchSize) => collection({ methods: [{ method: 'batch_get', maxBatchSize }] });
  expect((await compare(limited(was), limited(now))).verdict).toBe(verdict);
});

test('what Rest.li misses passes only in its profile', async () => {
  const search = (parameters) => collection({ finders: [{ name: 'search', parameters }] });
  const pair = [search(undefined), search([{ name: 'tag', type: 'string' }])];
  expect((await compare(...pair)).verdict).toBe('breaking');
  expect((await compare(...pair, { profile: 'restli' })).verdict).toBe('compatible');
});

test('a schema that several files and records reach is one finding, which lists the resources', async () => {
  const side = (name, baseFields) => {
    const models = [
      record('Base', baseFields),
      record('Photo', [], { include: ['Base'] }),
      record('Album', [], { include: ['Base'] }),
    ];
    return {
      [`${name}/photos.snapshot.json`]: snapshotOf(photos(), models),
      [`${name}/albums.snapshot.json`]: snapshotOf(
        photos({ supports: ['create'] }, { name: 'albums', schema: 'com.example.Album' }),
        models,
      ),
    };
  };
  const report = await compareFolders({ ...side('old', []), ...side('new', [field('owner', 'long')]) });
  expect(report.findings).toMatchObject([
    {
      path: 'com.example.Base.owner',
      resources: ['albums', 'photos'],
      carriedBy: { requests: ['albums.create'], responses: ['photos.get'] },
    },
  ]);
});

test('moving a field into an include changes nothing, and dropping the include loses its fields', async () => {
  const base = record('Base', [field('id', 'long')]);
  const included = snapshotOf(photos(), [base, record('Photo', [], { include: ['Base'] })]);
  expect(found(await compare(snapshotOf(photos(), [record('Photo', base.fields)]), included))).toEqual([]);
  expect(found(await compare(included, snapshotOf(photos(), [record('Photo')])))).toEqual([
    'required-field-removed com.example.Photo.id',
  ]);
});

test('a renamed record does not hide a change in a type that both versions reach', async () => {
  const side = (name, type) =>
    withFields([field('exif', name)], record(name, [field('place', 'Place')]), record('Place', [field('zip', type)]));
  expect(found(await compare(side('Exif', 'int'), side('Details', 'string')))).toEqual([
    'field-type-changed com.example.Photo.exif',
    'field-type-changed com.example.Place.zip',
  ]);
});

test('a link in a chain of typerefs counts only for what it brings', async () => {
  const typeref = (name, ref, more) => ({ type: 'typeref', name: `com.example.${name}`, ref, ...more });
  const side = (...typerefs) => withFields([field('id', 'Id')], ...typerefs);
  const direct = side(typeref('Id', 'string'));
  expect(found(await compare(direct, side(typeref('Id', 'Text'), typeref('Text', 'string'))))).toEqual([]);
  const short = typeref('Text', 'string', { validate: { strlen: { max: 3 } } });
  expect(found(await compare(direct, side(typeref('Id', 'Text'), short)))).toEqual([
    'validator-added com.example.Id.@strlen',
  ]);
});

test('a validator further down a chain is not hidden by one of the same name', async () => {
  const typeref = (name, ref, max) => ({
    type: 'typeref',
    name: `com.example.${name}`,
    ref,
    validate: { strlen: { max } },
  });
  const side = (...typerefs) => withFields([field('id', 'Id')], ...typerefs);
  const { findings } = await compare(
    side(typeref('Id', 'string', 10)),
    side(typeref('Id', 'Text', 10), typeref('Text', 'string', 2)),
  );
  expect(findings).toMatchObject([{ rule: 'validator-added', witness: { value: 'aaa' } }]);
});

test.each([
  [{ maxLength: 128 }, 'validator-loosened'],
  [{ doc: 'Reworded.' }, 'validator-loosened'],
  [{ maxLength: 32 }, 'validator-tightened'],
  [{ type: 'int' }, 'validator-tightened'],
])(
  'a custom validator whose settings get %j is %s, and the message shows the part that changed',
  async (edit, rule) => {
    const side = (more) =>
      withFields([
        field('id', 'string', {
          validate: {
            Urn: { owners: ['x'.repeat(200)], parts: [{ doc: 'A part.', type: 'string', maxLength: 64, ...more }] },
          },
        }),
      ]);
    expect((await compare(side({}), side(edit))).findings).toMatchObject([
      { rule, after: JSON.stringify({ parts: [edit] }) },
    ]);
  },
);

test("renaming a key is one finding, though it is in every sub-resource's path", async () => {
  const side = (name) => {
    const path = `/photos/{${name}}`;
    const tags = {
      name: 'tags',
      path: `${path}/tags`,
      schema: 'com.example.Photo',
      simple: { supports: ['get'], entity: { path: `${path}/tags` } },
    };
    return collection({ identifier: { name, type: 'long' }, entity: { path, subresources: [tags] } });
  };
  expect(found(await compare(side('photoId'), side('id')))).toEqual(['key-renamed photos.key']);
});

test('a finder and two actions of one name have three paths', async () => {
  const named = [{ name: 'search' }];
  const all = collection({ finders: named, actions: named, entity: { path: '/photos/{photoId}', actions: named } });
  expect(found(await compare(all, collection({})))).toEqual([
    'action-removed photos.action:search',
    'action-removed photos.entity.search',
    'finder-removed photos.search',
  ]);
});

test('defaults are compared as values of their type, with every digit', async () => {
  const side = (type, value) =>
    JSON.stringify(withFields([field('n', type, { default: 'VALUE' })])).replace('"VALUE"', value);
  expect(found(await compare(side('float', '2'), side('float', '2.0')))).toEqual([]);
  const { findings } = await compare(side('long', '9223372036854775807'), side('long', '9223372036854775806'));
  expect(findings).toMatchObject([
    { rule: 'field-default-changed', before: '9223372036854775807', after: '9223372036854775806' },
  ]);
});

test('a type that neither side defines is compared by name, with a warning', async () => {
  const report = await compare(snapshotOf(photos(), []), snapshotOf(photos(), []));
  expect(report).toMatchObject({
    verdict: 'equivalent',
    warnings: [expect.stringContaining('com.example.Photo is defined on neither side')],
  });
  expect(
    (await compare(snapshotOf(photos(), []), snapshotOf(photos({}, { schema: 'com.example.Album' }), []))).verdict,
  ).toBe('breaking');
});

test('an unchanged file is still compared through the schemas beside it', async () => {
  const side = (name, type) => ({
    [`${name}/idl/photos.restspec.json`]: photos(),
    [`${name}/pegasus/com/example/Photo.pdl`]: `namespace com.example record Photo { id: ${type} }`,
  });
  expect(found(await compareFolders({ ...side('old', 'int'), ...side('new', 'long') }))).toEqual([
    'field-type-changed com.example.Photo.id',
  ]);
});

test("the docs of Rest.li's own types are never a finding", async () => {
  const empty = {
    type: 'record',
    name: 'com.linkedin.restli.common.PegasusSchema',
    doc: 'Published text.',
    fields: [],
  };
  const resource = photos({}, { schema: empty.name });
  expect(await compare(snapshotOf(resource, [empty]), snapshotOf(resource, []))).toMatchObject({
    findings: [],
    warnings: [],
  });
});

test('__proto__ and constructor are names like any other', async () => {
  const side = (type) => {
    const members = ['__proto__', 'constructor'].map((name) => field(name, type));
    return snapshotOf(photos({ finders: [{ name: 'toString', parameters: members }] }), [record('Photo', members)]);
  };
  const report = await compare(side('string'), side('int'));
  expect(found(report)).toEqual([
    'field-type-changed com.example.Photo.__proto__',
    'field-type-changed com.example.Photo.constructor',
    'parameter-type-changed photos.toString.__proto__',
    'parameter-type-changed photos.toString.constructor',
  ]);
  expect(JSON.stringify(report.findings[0].witness.value)).toBe('{"__proto__":1,"constructor":1}');
});
