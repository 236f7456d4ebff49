// Who fails, and witnesses that hold on a real server and not only by the schemas.
import { expect, test } from 'vitest';
import { compare, PHOTO, photos, record, snapshotOf, withFields } from '../builders.js';

async function finding(previous, current, rule) {
  const { findings } = await compare(previous, current);
  const found = findings.filter((own) => (rule ? own.rule === rule : own.verdict === 'breaking'));
  expect(found).toHaveLength(1);
  return found[0];
}

const URN = { type: 'typeref', name: 'com.example.Urn', ref: 'string', java: { class: 'com.example.Urn' } };
const TEXT = { type: 'typeref', name: 'com.example.Text', ref: 'string' };
const FORMAT = { type: 'enum', name: 'com.example.Format', symbols: ['PNG'] };

const finder = (parameters, body) =>
  snapshotOf(photos({ finders: [{ name: 'search', parameters }], ...body }), [PHOTO, URN, TEXT, FORMAT]);
const year = (type, more) => ({ name: 'year', type, ...more });

test("a removed required parameter fails both kinds of client, and the witness is a new client's", async () => {
  expect(await finding(finder([year('int')]), finder([]))).toMatchObject({
    whoFails: ['old-clients', 'new-clients'],
    witness: { request: { url: '/photos?q=search' }, validUnder: 'current' },
  });
});

test('a new required parameter fails only old clients', async () => {
  const { whoFails, witness } = await finding(finder([]), finder([year('int')]));
  expect([whoFails, witness]).toEqual([['old-clients'], { request: { method: 'GET', url: '/photos?q=search' } }]);
});

test.each([
  ['is removed and was optional', [year('string', { optional: true })], []],
  ['becomes a boolean', [year('string')], [year('boolean')]],
  ['becomes an enum', [year('string')], [year(FORMAT.name)]],
])('the server refuses nothing when a parameter %s, and nothing claims that it does', async (_, previous, current) => {
  const found = await finding(finder(previous), finder(current));
  expect(found).toMatchObject({ impact: 'wire', whoFails: ['old-clients'], noWitness: { reason: 'same-data' } });
  expect(found.message).toContain('The server refuses no request that it took');
});

test('a swap to a typeref does not say that clients fail, even beside a change that refuses the request', async () => {
  const current = finder([year(TEXT.name), { name: 'month', type: 'int' }]);
  const { impact, message } = await finding(finder([year('string')]), current, 'parameter-type-changed');
  expect([impact, message]).toEqual(['source', expect.stringContaining('Running clients are not affected')]);
});

test("a witness is refused for its own change, not for the key's", async () => {
  const entityAction = (type, parameters) =>
    snapshotOf(
      photos({
        identifier: { name: 'photoId', type },
        entity: { path: '/photos/{photoId}', actions: [{ name: 'crop', parameters }] },
      }),
    );
  const { witness } = await finding(
    entityAction('string', []),
    entityAction('long', [year('int')]),
    'required-parameter-added',
  );
  expect(witness.request.url).toBe('/photos/1?action=crop');
});

test('a value that a coercer will see is marked as a placeholder', async () => {
  const keyed = (supports) => finder([], { identifier: { name: 'photoId', type: URN.name }, supports });
  expect((await finding(keyed(['get']), keyed([]))).witness).toEqual({
    request: { method: 'GET', url: '/photos/a' },
    hasPlaceholder: true,
  });
  const owner = { name: 'owner', type: URN };
  const { witness } = await finding(withFields([owner]), withFields([owner, ...PHOTO.fields]));
  expect(witness).toMatchObject({ value: { owner: 'a' }, hasPlaceholder: true });
});

test.each([
  [
    'a new part',
    {
      association: {
        assocKeys: [
          { name: 'a', type: 'int' },
          { name: 'b', type: 'int' },
        ],
      },
    },
  ],
  ['another kind', { simple: {} }],
])('%s of key is shown by a sub-resource, where the resource has no operation itself', async (_, changed) => {
  function side(body) {
    const [[kind, own]] = Object.entries(body);
    const path = kind === 'simple' ? '/photos' : '/photos/{photoId}';
    const cover = { name: 'cover', path: `${path}/cover`, schema: 'com.example.Photo', simple: { supports: ['get'] } };
    const entity = { path, subresources: [cover] };
    return snapshotOf({ ...photos(), collection: undefined, [kind]: { ...own, supports: [], entity } });
  }
  const { findings } = await compare(side({ association: { assocKeys: [{ name: 'a', type: 'int' }] } }), side(changed));
  expect(findings).toMatchObject([{ impact: 'wire', witness: { request: { url: '/photos/(a:1)/cover' } } }]);
});

const entity = (fields, { readOnly, supports = ['create', 'get'], ...body } = {}) =>
  snapshotOf(photos({ supports, ...body }, { annotations: readOnly && { readOnly: { value: readOnly } } }), [
    record('Photo', fields),
  ]);
const ID = { name: 'id', type: 'long' };

test('a request that only the validation filter refuses says so', async () => {
  expect((await finding(entity([ID]), entity([ID], { readOnly: ['id'] }))).witness).toEqual({
    request: { method: 'POST', url: '/photos', body: { id: 1 } },
    needsValidation: true,
  });
  expect((await finding(entity([ID], { readOnly: ['id'] }), entity([ID]))).witness.request.body).toEqual({});
});

const sizes = (fields) => ({ name: 'sizes', type: { type: 'array', items: record('Size', fields) } });

test('a removed optional field is shown by a projection, at any depth', async () => {
  const optional = { ...ID, optional: true };
  expect(await finding(entity([optional]), entity([]))).toMatchObject({
    whoFails: ['old-clients'],
    witness: { request: { method: 'GET', url: '/photos/1?fields=id' }, needsValidation: true },
  });
  const { witness } = await finding(entity([sizes([optional])]), entity([sizes([])]));
  expect(witness.request.url).toBe('/photos/1?fields=sizes:($*:(id))');
});

const COVER = { name: 'cover', type: 'Size', optional: true };
const BY_EXAMPLE = { finders: [{ name: 'like', parameters: [{ name: 'photo', type: 'com.example.Photo' }] }] };

test.each([
  ['is read-only', [], [ID], { readOnly: ['id'] }, false],
  ['is read-only in a list', [sizes([])], [sizes([ID])], { readOnly: ['sizes/*/id'] }, false],
  ['lies in a read-only field', [sizes([])], [sizes([ID])], { readOnly: ['sizes'] }, false],
  [
    'is read-only in only one of its places',
    [sizes([]), COVER],
    [sizes([ID]), COVER],
    { readOnly: ['cover/id'] },
    true,
  ],
  ['is read-only but in a parameter too', [], [ID], { readOnly: ['id'], ...BY_EXAMPLE }, true],
  ['is beside a read-only one', PHOTO.fields, [...PHOTO.fields, ID], { readOnly: ['title'] }, true],
])('a new required field that %s', async (_, was, now, options, hurtsOldClients) => {
  const { whoFails } = await finding(entity(was, options), entity(now, options), 'required-field-added');
  expect(whoFails).toEqual(hurtsOldClients ? ['old-clients', 'new-clients'] : ['new-clients']);
});

const many = (length, item) => Array.from({ length }, (_, index) => item(index));

test('beyond the budget a finding keeps its impact, and other types keep their witnesses', async () => {
  const wide = (type) => ({
    name: 'wide',
    type: record(
      'Wide',
      many(1000, (index) => ({ name: `f${index}`, type })),
    ),
    optional: true,
  });
  const sides = [withFields([wide('int'), sizes([])]), withFields([wide('long'), sizes([ID])])];
  const { findings } = await compare(...sides);
  const outcomes = findings.map(({ schema, whoFails, noWitness }) => `${schema} ${whoFails} ${noWitness?.reason}`);
  expect([...new Set(outcomes)].sort()).toEqual([
    'com.example.Size old-clients,new-clients undefined',
    'com.example.Wide old-clients,new-clients over-budget',
    'com.example.Wide old-clients,new-clients undefined',
  ]);
  expect((await compare(...sides)).findings).toEqual(findings);
});

test('thousands of harmless swaps are all seen to be harmless', async () => {
  const fields = (type) => many(2000, (index) => ({ name: `f${index}`, type }));
  const { findings } = await compare(withFields(fields('string'), TEXT), withFields(fields(TEXT.name), TEXT));
  expect(findings.filter(({ impact }) => impact === 'source')).toHaveLength(2000);
});

test('the last symbol of a long enum has its witness', async () => {
  const side = (length) =>
    withFields([{ name: 'format', type: { ...FORMAT, symbols: many(length, (index) => `S${index}`) } }]);
  expect((await finding(side(3000), side(2999))).witness.value).toBe('S2999');
});

test('a request that reaches another operation is no witness', async () => {
  const previous = snapshotOf(photos({ supports: ['get_all'], finders: [{}] }));
  const found = await finding(previous, snapshotOf(photos({ supports: [] })), 'finder-removed');
  expect([found.impact, found.witness]).toEqual(['wire', undefined]);
});
