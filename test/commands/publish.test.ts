import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, watch } from 'node:fs';
import { expect, test } from 'vitest';
import { publish } from '../../dist/index.js';
import { lowerLimit, photos, publishedProject, RESOURCE, RESTSPEC, record, SNAPSHOT, snapshotOf } from '../builders.js';
import { BIN, ENV, sandbox } from '../support.js';

const FOLDERS = ['publish', '--from', 'new', '--to', 'api'];
const files = (folder, name, resource = photos({}, { name })) => ({
  [`${folder}/idl/${name}.restspec.json`]: resource,
  [`${folder}/snapshot/${name}.snapshot.json`]: snapshotOf(resource),
});

test('a break is refused until the level accepts it', () => {
  const box = lowerLimit(publishedProject());
  const before = box.read(SNAPSHOT);
  expect(box.run('publish', '-c', 'backwards')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Nothing was published[\s\S]*publish --compat ignore/),
  });
  expect(box.run('publish', '-c', 'ignore', '--dry-run').stdout).toContain(`Would write ${SNAPSHOT}`);
  expect(box.read(SNAPSHOT)).toBe(before);
  expect(box.run('publish', '-c', 'ignore').stdout).toContain(`Wrote ${RESTSPEC}\nWrote ${SNAPSHOT}\n`);
  expect(box.json('check').verdict).toBe('equivalent');
});

test('a first publish passes at any level, and a dry run of it creates nothing', () => {
  const box = sandbox(files('new', 'photos'));
  expect(box.run(...FOLDERS, '--dry-run').status).toBe(0);
  expect(existsSync(box.path('api'))).toBe(false);
  expect(box.run(...FOLDERS, '-c', 'equivalent').status).toBe(0);
  expect(box.list('api')).toEqual(['idl/photos.restspec.json', 'snapshot/photos.snapshot.json']);
});

test('other bytes are written even when equivalent, but other line ends are not', async () => {
  const box = sandbox({ ...files('new', 'photos'), ...files('api', 'photos') });
  box
    .replace('api/idl/photos.restspec.json', /\n/g, '\r\n')
    .replace('api/snapshot/photos.snapshot.json', /\n +/g, '\n');
  expect(await publish({ cwd: box.root, from: 'new', to: 'api', compat: 'equivalent' })).toMatchObject({
    verdict: 'equivalent',
    written: ['api/snapshot/photos.snapshot.json'],
    unchanged: ['api/idl/photos.restspec.json'],
  });
  expect(box.read('api/snapshot/photos.snapshot.json')).toBe(box.read('new/snapshot/photos.snapshot.json'));
});

test('an accepted removal removes its files and no others', () => {
  const box = sandbox({
    ...files('new', 'photos'),
    ...files('api', 'photos'),
    ...files('api', 'albums'),
    'api/idl/README': '',
    'api/other/a.restspec.json': photos(),
  });
  expect(box.run(...FOLDERS).status).toBe(1);
  expect(box.run(...FOLDERS, '-c', 'ignore').stdout).toContain('Removed api/idl/albums.restspec.json');
  expect(box.list('api')).toEqual([
    'idl/README',
    'idl/photos.restspec.json',
    'other/a.restspec.json',
    'snapshot/photos.snapshot.json',
  ]);
});

test('an empty --from is an error, not a removal of everything', () => {
  const box = sandbox({ ...files('api', 'photos'), 'new/idl/.keep': '' });
  expect(box.run(...FOLDERS, '-c', 'ignore').status).toBe(2);
  expect(box.list('api')).toHaveLength(2);
});

test('files in the legacy style stay in it', () => {
  const box = publishedProject();
  box.run('publish', '--style', 'legacy');
  const legacy = box.read(RESTSPEC) + box.read(SNAPSHOT);
  expect(legacy).not.toMatch(/resourceClass|javaMethodName/);
  expect(box.json('publish').written).toEqual([]);
  box.run(
    'extract',
    '--source-path',
    'server/src/main/java',
    '--resolver-path',
    'api/src/main/pegasus',
    '--out',
    'out',
  );
  expect(box.read('out/idl/com.example.photos.photos.restspec.json')).toMatch(/resourceClass/);
  expect(box.json('publish', '--from', 'out', '--to', 'api/src/main').written).toEqual([]);
});

test("the published docs of Rest.li's own types are kept", () => {
  const box = publishedProject().replace(
    RESOURCE,
    '@Optional Format format',
    '@Optional com.linkedin.restli.common.EmptyRecord format',
  );
  box.run('publish', '-c', 'ignore');
  box.replace(SNAPSHOT, '"com.linkedin.restli.common",\n', '$&    "doc" : "Their words.",\n');
  expect(box.json('publish')).toMatchObject({ verdict: 'equivalent', written: [] });
});

test('rest.model.noPublish checks and writes nothing', () => {
  const box = lowerLimit(publishedProject()).write({ 'gradle.properties': 'rest.model.noPublish=true\n' });
  expect(box.json('publish', '-c', 'ignore')).toMatchObject({
    verdict: 'breaking',
    published: false,
    written: [],
    warnings: [expect.stringContaining('noPublish')],
  });
});

test('a name from an input cannot steer a write', () => {
  const box = publishedProject().replace(RESOURCE, 'namespace = "com.example.photos"', 'namespace = "../../../x"');
  const before = box.list();
  for (const args of [['publish', '-c', 'ignore'], ['extract'], ['extract', '--name', '../x']])
    expect(box.run(...args).status).toBe(2);
  expect(box.list()).toEqual(before);
});

/** A version of many files, each of which says which version it is. */
function many(folder, version) {
  const padded = [record('Photo', [], { doc: version.repeat(5000) })];
  return Object.fromEntries(
    Array.from({ length: 60 }, (_, i) => [
      `${folder}/snapshot/r${i}.snapshot.json`,
      snapshotOf(photos({}, { name: `r${i}` }), padded),
    ]),
  );
}

const versionsIn = (box) =>
  new Set(
    box
      .list('api')
      .filter((file) => file.endsWith('.json'))
      .map((file) => JSON.parse(box.read(`api/${file}`)).models[0].doc[0]),
  );
const start = (box, from) =>
  spawn(process.execPath, [BIN, 'publish', '--from', from, '--to', 'api'], {
    cwd: box.root,
    env: ENV,
    stdio: 'ignore',
  });

test('a write that fails changes nothing', () => {
  const box = sandbox({
    ...many('api', 'a'),
    ...many('new', 'b'),
    'new/snapshot/z.snapshot.json': snapshotOf(photos({}, { doc: 'z'.repeat(99_000) })),
  });
  const { status, stderr } = spawnSync(
    'bash',
    ['-c', 'trap "" XFSZ; ulimit -f 50; exec "$@"', '-', process.execPath, BIN, ...FOLDERS],
    { cwd: box.root, env: ENV, encoding: 'utf8' },
  );
  expect({ status, stderr }).toEqual({
    status: 2,
    stderr: expect.stringMatching(/^api\/snapshot\/z.snapshot.json:1:1: This cannot be written/),
  });
  expect(box.list('api')).toHaveLength(60);
  expect(versionsIn(box)).toEqual(new Set(['a']));
});

test('after a kill every file is whole, and the next run finishes the job', async () => {
  const box = sandbox({ ...many('api', 'a'), ...many('new', 'b') });
  const child = start(box, 'new');
  const watcher = watch(box.path('api/snapshot'), () => child.kill('SIGKILL'));
  await once(child, 'exit');
  watcher.close();
  expect(['a', 'b']).toEqual(expect.arrayContaining([...versionsIn(box)]));
  expect(box.run(...FOLDERS).status).toBe(0);
  expect(box.list('api')).toEqual(box.list('new'));
  expect(versionsIn(box)).toEqual(new Set(['b']));
});

test('runs at once do not mix their files', async () => {
  const box = sandbox({ ...many('api', 'a'), ...many('b', 'b'), ...many('c', 'c') });
  const exits = await Promise.all(['b', 'c', 'b', 'c'].map((from) => once(start(box, from), 'exit')));
  expect(exits.map(([status]) => status)).toEqual([0, 0, 0, 0]);
  expect([...versionsIn(box)].join()).toMatch(/^[bc]$/);
});
