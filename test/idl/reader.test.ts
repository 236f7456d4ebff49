import { expect, test } from 'vitest';
import { compareFolders, found, photos, snapshotOf } from '../builders.js';
import { sandbox } from '../support.js';

const LIST = '{ "type" : "array", "items" : "int" }';
const finding = (finder) => photos({ finders: [{ name: 'search', ...finder }] });
const taking = (parameter) => finding({ parameters: [{ name: 'ids', ...parameter }] });
const actions = { actions: [{ name: 'purge' }] };

test.each([
  ['assocKey', finding({ assocKey: 'a' }), finding({ assocKeys: ['a'] }), []],
  ['items', taking({ type: 'array', items: 'int' }), taking({ type: LIST }), ['parameter-respelled photos.search.ids']],
  ['a type as an object', taking({ type: JSON.parse(LIST) }), taking({ type: LIST }), []],
  ['an absent methods', photos({ supports: ['get'] }), photos({ methods: [{ method: 'get' }] }), []],
  [
    'actions-set',
    { name: 'a', path: '/a', 'actions-set': actions },
    { name: 'a', path: '/a', actionsSet: actions },
    [],
  ],
  ['a resources wrapper', { resources: [photos()] }, photos(), []],
])('%s reads as its modern form', async (_, old, modern, expected) => {
  for (const profile of ['default', 'restli'])
    expect(
      found(await compareFolders({ 'old/a.restspec.json': old, 'new/a.restspec.json': modern }, { profile })),
    ).toEqual(expected);
  expect(sandbox({ 'a.restspec.json': old }).run('validate', 'a.restspec.json').stdout).not.toMatch(
    /Unknown key|must be/,
  );
});

test('the resources of a wrapper pair with files of their own', async () => {
  const albums = photos({}, { name: 'albums', path: '/albums' });
  const report = await compareFolders({
    'old/all.restspec.json': { resources: [photos(), albums] },
    'new/photos.restspec.json': photos(),
  });
  expect(found(report)).toEqual(['resource-removed albums']);
});

const TEXT = JSON.stringify(snapshotOf(), null, 2);

test.each([
  ['an empty file', ' \n', /:1:1: The file is empty/],
  ['a file cut short', TEXT.slice(0, 100), /:\d+:\d+: .*cut short/],
  ['a merge conflict', TEXT.replace('"schema": {', '\n<<<<<<< HEAD\n"schema": {'), /:\d+:1: .*merge-conflict marker/],
  ['JSON that is not IDL', '{ "name": "left-pad", "version": "1" }', /:1:1: This JSON is not Rest.li IDL/],
  [
    'a key of the wrong shape',
    snapshotOf(photos({ finders: {} })),
    /:\d+:\d+: "finders" must be a list, not an object/,
  ],
  ['a misspelt key', snapshotOf(photos({ actions: [{ nmae: 'purge' }] })), /has no "name"\. Is "nmae" a misspelling/],
  ['two finders of one name', snapshotOf(photos({ finders: [{ name: 'a' }, { name: 'a' }] })), /Duplicate finder "a"/],
  ['a type that is not JSON', snapshotOf(taking({ type: '{ "type" : ' })), /neither a name nor valid JSON/],
])('%s exits 2, on either side and on both', (_, content, message) => {
  const box = sandbox({ 'good.snapshot.json': TEXT, 'bad.snapshot.json': content });
  for (const pair of [
    ['good', 'bad'],
    ['bad', 'good'],
    ['bad', 'bad'],
  ]) {
    const { status, stderr } = box.run('check', ...pair.map((name) => `${name}.snapshot.json`));
    expect(stderr).toMatch(new RegExp(`^bad.snapshot.json.*${message.source.replace(/^:/, '')}`));
    expect(status).toBe(2);
  }
});

test('dangling names and odd defaults are for validate, and check compares them as they are', () => {
  const parameters = [{ name: 'count', type: 'int', default: 'several' }];
  const resource = photos(
    {
      finders: [
        {
          name: 'a',
          serviceErrors: [{ status: 400, code: 'BAD', parameters: ['photoId'] }],
          linkedBatchFinderName: 'gone',
          parameters,
        },
      ],
      batchFinders: [{ name: 'b', batchParam: 'cuont', parameters: [{ name: 'count', type: LIST, default: '[1.5]' }] }],
    },
    { annotations: { readOnly: { value: ['nothing'] } } },
  );
  const box = sandbox({ 'a.snapshot.json': snapshotOf(resource) });
  expect(box.run('check', 'a.snapshot.json', 'a.snapshot.json').status).toBe(0);
  expect(box.json('validate', '.').faults.map(({ message }) => message)).toEqual([
    expect.stringContaining('The linked batch finder "gone" does not exist'),
    expect.stringContaining('The default "several" of count is not a valid int'),
    expect.stringContaining('"cuont" does not exist. Did you mean count?'),
    expect.stringContaining('The readOnly path "nothing"'),
  ]);
});

test('validate reports every fault of shape with its line, and the faults of schemas', () => {
  const box = sandbox({
    'a.restspec.json': photos({ supports: ['gett'], finders: [{ name: 'a', pagingSuported: true }] }),
    'pegasus/A.pdl': 'record A { b: Missing }',
    'pegasus/Misplaced.pdl': 'record B {}',
  });
  const { status, stdout, stderr } = box.run('validate', '.');
  expect(stdout).toMatch(/^a.restspec.json:11:7: Each item of "supports" must be .* Did you mean get\?$/m);
  expect(stdout).toMatch(/^a.restspec.json:19:\d+: Unknown key "pagingSuported". Did you mean pagingSupported\?$/m);
  expect(stdout).toMatch(/^pegasus\/A.pdl:1:15: Unknown type Missing/m);
  expect(stderr).toMatch(/warning: pegasus\/Misplaced.pdl:1:1: This file declares B/);
  expect(status).toBe(1);
  expect(sandbox().copy('photos').run('validate', 'api')).toMatchObject({ status: 0, stderr: '' });
});
