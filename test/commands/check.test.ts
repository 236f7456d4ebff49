import { expect, test } from 'vitest';
import { check, RestliCompatError } from '../../dist/index.js';
import { compareFolders, found, jarOf, photos, record, snapshotOf, withFields } from '../builders.js';
import { run, sandbox } from '../support.js';

const withSymbols = (...symbols) => withFields([{ name: 'format', type: { type: 'enum', name: 'Format', symbols } }]);
const VERSIONS = {
  'old.snapshot.json': withSymbols('A', 'B'),
  'equivalent.snapshot.json': withSymbols('A', 'B'),
  'compatible.snapshot.json': withSymbols('B', 'A'),
  'wire-compatible.snapshot.json': withSymbols('A', 'B', 'C'),
  'breaking.snapshot.json': withSymbols('A'),
};
const PAIR = ['old.snapshot.json', 'breaking.snapshot.json'];

test.each([
  ['OFF', [0, 0, 0, 0]],
  ['Ignore', [0, 0, 0, 0]],
  ['WIRE_COMPATIBLE', [0, 0, 0, 1]],
  ['backwards', [0, 0, 1, 1]],
  ['equivalent', [0, 1, 1, 1]],
])('at level %s the four verdicts exit with %j', (level, statuses) => {
  const box = sandbox(VERSIONS);
  expect(
    Object.keys(VERSIONS)
      .slice(1)
      .map((file) => box.run('check', 'old.snapshot.json', file, '-c', level).status),
  ).toEqual(statuses);
});

test('the level comes from the flag, the variable, the config, gradle.properties or the default, in that order', () => {
  const box = sandbox({
    ...VERSIONS,
    'restli-compat.json': { compat: 'wire_compatible' },
    'gradle.properties': '# rest.model.compatibility=off\nrest.model.compatibility : IGNORE \n',
  });
  function level(flags = [], env = {}) {
    const report = JSON.parse(run(['check', ...PAIR, '--format', 'json', ...flags], { cwd: box.root, env }).stdout);
    return `${report.level} ${report.levelSource}`;
  }
  expect(level(['-c', 'off'], { RESTLI_COMPAT: 'equivalent' })).toBe('off --compat');
  expect(level([], { RESTLI_COMPAT: 'equivalent' })).toBe('equivalent RESTLI_COMPAT');
  expect(level()).toBe('wire-compatible restli-compat.json');
  box.remove('restli-compat.json');
  expect(level()).toBe('ignore gradle.properties');
  box.remove('gradle.properties');
  expect(level()).toBe('backwards default');
});

test('folders pair by name at any depth, and a snapshot stands in for its restspec', async () => {
  const named = (name) => photos({}, { name, path: `/${name}` });
  const report = await compareFolders({
    'old/idl/photos.restspec.json': photos(),
    'old/snapshot/photos.snapshot.json': snapshotOf(),
    'old/deep/down/albums.restspec.json': named('albums'),
    'new/photos.snapshot.json': snapshotOf(photos(), [record('Photo')]),
    'new/tags.snapshot.json': snapshotOf(named('tags')),
  });
  expect(found(report)).toEqual([
    'resource-removed albums',
    'required-field-removed com.example.Photo.title',
    'resource-added tags',
  ]);
});

test('a restspec that disagrees with its snapshot gets a warning', async () => {
  const report = await compareFolders({
    'old/a.snapshot.json': snapshotOf(),
    'new/a.snapshot.json': snapshotOf(),
    'new/a.restspec.json': photos({ supports: [] }),
  });
  expect(report.warnings).toEqual([expect.stringMatching(/^new\/a.restspec.json:.*differs from its snapshot/)]);
});

test('two restspecs take their types from the snapshot or the pegasus folder beside each, else from the resolver path', () => {
  const box = sandbox({
    'old/idl/a.restspec.json': photos(),
    'old/snapshot/a.snapshot.json': snapshotOf(),
    'new/idl/a.restspec.json': photos(),
    'new/pegasus/com/example/Photo.pdl': 'namespace com.example record Photo { title: int }',
    'bare/a.restspec.json': photos(),
  });
  expect(box.json('check', 'old/idl/a.restspec.json', 'new/idl/a.restspec.json').findings).toMatchObject([
    { rule: 'field-type-changed', location: { file: 'new/pegasus/com/example/Photo.pdl', line: 1, column: 38 } },
  ]);
  expect(found(box.json('check', 'old/idl', 'bare', '--resolver-path', 'new/pegasus'))).toEqual([
    'field-type-changed com.example.Photo.title',
  ]);
  expect(found(box.json('check', 'old/idl', 'bare'))).toEqual(['type-undefined com.example.Photo']);
});

test('a jar may be on either side, and pairs may follow each other', () => {
  const box = sandbox({
    'released.jar': jarOf({ 'idl/a.restspec.json': photos(), 'snapshot/a.snapshot.json': snapshotOf() }),
    'new/a.snapshot.json': snapshotOf(photos({ supports: [] })),
  });
  const report = box.json('check', 'released.jar', 'new', 'new', 'released.jar');
  expect(found(report)).toEqual(['method-removed photos.get', 'method-added photos.get']);
  expect(report.findings[1].location.file).toBe('released.jar!/snapshot/a.snapshot.json');
});

test('two folders of schemas are compared type by type, with the properties that the config guards', async () => {
  const searchable = (fieldType, boost) =>
    `record A { @Searchable = { "fieldType": "${fieldType}", "boost": ${boost} } a: int }`;
  const files = {
    'old/A.pdl': searchable('TEXT', 1),
    'old/B.pdl': 'record B {}',
    'restli-compat.json': { breakingProperties: ['Searchable.fieldType'] },
  };
  expect(found(await compareFolders({ ...files, 'new/A.pdl': searchable('TEXT', 2) }))).toEqual([
    'schema-removed B',
    'property-changed A.a.@Searchable',
  ]);
  expect(
    found(
      await compareFolders({
        ...files,
        'new/A.pdl': searchable('URN', 1),
        'new/B.pdsc': '{"type":"record","name":"B","fields":[]}',
      }),
    ),
  ).toEqual(['guarded-property-changed A.a.@Searchable.fieldType']);
});

test.each([
  ['two empty folders', ['empty', 'empty'], /nothing to compare/],
  ['an empty previous side', ['empty', 'one'], /^empty:1:1: There is nothing to compare/],
  ['a missing path', ['missing', 'one'], /^missing:1:1: There is no such file or folder/],
  ['an odd number of paths', ['one'], /Paths come in pairs/],
  ['a folder with no project', [], /no Rest.li service was found/],
  ['an unknown level', ['one', 'one', '-c', 'backward'], /Did you mean backwards\?/],
  ['an unknown flag', ['--compt', 'off'], /unknown option/],
  ['paths with a git baseline', ['one', 'one', '--staged'], /take no paths/],
])('%s exits 2', (_, args, message) => {
  const box = sandbox({ 'empty/readme.txt': '', 'one/a.snapshot.json': snapshotOf() });
  expect(box.run('check', ...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('the library gives the report that the command prints, and throws what the command exits 2 for', async () => {
  const box = sandbox(VERSIONS);
  const { next, ...report } = await check({ cwd: box.root, previous: PAIR[0], current: PAIR[1] });
  expect(box.json('check', ...PAIR)).toEqual({ ...report, next: expect.any(Array) });
  await expect(check({ cwd: box.root, previous: 'missing', current: PAIR[1] })).rejects.toBeInstanceOf(
    RestliCompatError,
  );
});

test('the config turns a rule off or changes its verdict', () => {
  const box = sandbox({
    ...VERSIONS,
    'restli-compat.json': { rules: { 'enum-symbol-removed': 'off', 'enum-reordered': 'breaking' } },
  });
  expect(box.json('check', ...PAIR)).toMatchObject({ ok: true, findings: [] });
  expect(box.json('check', PAIR[0], 'compatible.snapshot.json')).toMatchObject({ ok: false, verdict: 'breaking' });
});

test.each([
  ['{\n"compatt": "off" }', /^restli-compat.json:2:12: Unknown key "compatt". Did you mean compat\?/],
  ['{\n"compat": "backward" }', /^restli-compat.json:2:11: .*Did you mean backwards\?/],
  ['{ "rules": {\n"finder-remove": "off" } }', /^restli-compat.json:2:\d+: .*Did you mean finder-removed\?/],
  [
    '{ "waivers": [\n{ "rule": "finder-removed", "path": "a" }] }',
    /^restli-compat.json:2:1: This object has no "reason"/,
  ],
  [
    '{ "waivers": [{ "rule": "finder-removed", "path": "a", "reason": "b",\n"until": "2027-02-30" }] }',
    /^restli-compat.json:2:10: .*not a date/,
  ],
])('a mistake in the config gets its line: %s', (config, message) => {
  expect(sandbox({ ...VERSIONS, 'restli-compat.json': config }).run('check', ...PAIR)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test('snapshots that repeat a model are each compared, and a fault is reported in its own file', () => {
  const box = sandbox({ 'pegasus/com/example/Photo.pdl': 'namespace com.example record Photo { size: Size }' });
  box.write({ 'idl/a.restspec.json': photos({}, { name: 'a' }), 'idl/b.restspec.json': photos({}, { name: 'b' }) });
  for (const [side, type] of [
    ['old', 'int'],
    ['new', 'long'],
  ])
    box
      .write({ 'pegasus/com/example/Size.pdl': `namespace com.example record Size { width: ${type} }` })
      .run('snapshot', 'idl', '--resolver-path', 'pegasus', '--out', side);
  box.remove('pegasus');
  expect(box.json('check', 'old', 'new').findings).toMatchObject([
    { path: 'com.example.Size.width', resources: ['a', 'b'] },
  ]);
  box.replace(
    'old/b.snapshot.json',
    '}, "com.example.Size" ]',
    '}, { "type" : "fixed", "name" : "com.example.Size", "size" : 1\n  } ]',
  );
  expect(box.run('check', 'old', 'new').stderr).toMatch(
    /^old\/b.snapshot.json:.*Duplicate type com.example.Size: it is also declared at old\/b.snapshot.json/,
  );
});
