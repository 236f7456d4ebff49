import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { generate as generateInProcess, RestliCompatError } from '../../dist/index.js';
import { sandbox } from '../support.js';
import { filesIn, generate, PHOTOS, snapshotOf } from './support.js';

const TWO = { 'in/a/A.pdl': 'namespace a record A {}', 'in/b/c/B.pdl': 'namespace b.c record B {}' };
const LIST = '.restli-compat-avro.json';

const contentsOf = (folder) => filesIn(folder).map((file) => [file, readFileSync(join(folder, file), 'utf8')]);

describe('inputs', () => {
  test.each(['typescript', 'openapi'])('%s is the same from restspecs, snapshots and a jar', (target) => {
    const box = sandbox().copy('generate/photos', 'api');
    box.write({
      'api.jar': zipSync(Object.fromEntries(contentsOf(PHOTOS).map(([file, text]) => [file, Buffer.from(text)]))),
    });
    box.run('snapshot', 'api/idl', '--resolver-path', 'api/pegasus', '--out', 'snapshot');
    generate(box.root, target, 'api/idl', '--resolver-path', 'api/pegasus', '--out', 'one');
    generate(box.root, target, 'snapshot', 'api/idl', '--out', 'two');
    generate(box.root, target, 'api.jar', '--out', 'three');
    expect(contentsOf(box.path('two'))).toEqual(contentsOf(box.path('one')));
    expect(contentsOf(box.path('three'))).toEqual(contentsOf(box.path('one')));
  });

  test('build output in a folder is skipped, unless it is the folder that is named', () => {
    const box = sandbox({
      'api/build.gradle': '',
      'api/src/main/pegasus/build/A.pdl': 'namespace build record A {}',
      'api/build/mainSchemas/build/A.pdl': 'namespace build record A { stale: int }',
      'api/build/mainSchemas/old/Gone.pdl': 'namespace old record Gone {}',
      'api/src/mainGeneratedRest/snapshot/things.snapshot.json': '{',
    });
    generate(box.root, 'avro', 'api', '--out', 'one');
    expect(contentsOf(box.path('one')).slice(1)).toEqual([['build/A.avsc', expect.not.stringContaining('stale')]]);
    generate(box.root, 'avro', 'api/build', '--out', 'two');
    expect(filesIn(box.path('two'))).toEqual([LIST, 'build/A.avsc', 'old/Gone.avsc']);
  });

  test('a name gives that record alone, and a second run changes nothing', () => {
    const box = sandbox(TWO);
    const args = ['generate', 'avro', 'b.c.B', '--resolver-path', 'in', '--out', 'out'];
    expect(box.run(...args).stdout).toBe('Wrote out/b/c/B.avsc\n');
    expect(box.run(...args).stdout).toBe('1 file is already up to date.\n');
  });

  test('a type that a snapshot only names is untyped, with a warning', () => {
    const alternativeKeys = [{ name: 'old', type: 'a.Missing', keyCoercer: 'C' }];
    const box = sandbox({
      'a.snapshot.json': snapshotOf([{ type: 'record', name: 'R', fields: [] }], {}, { alternativeKeys }),
    });
    const { status, stderr } = box.run('generate', 'typescript', '.', '--out', 'out');
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/^warning: a.snapshot.json:\d+:\d+: a.Missing is not defined/),
    ]);
    expect(box.read('out/resources/things.ts')).toContain('key: unknown');
  });

  test('two definitions of a type give a warning', () => {
    const record = (type) => [{ type: 'record', name: 'R', fields: [{ name: 'x', type }] }];
    const box = sandbox({
      'a.snapshot.json': snapshotOf(record('int'), { name: 'a' }),
      'b.snapshot.json': snapshotOf(record('long'), { name: 'b' }),
    });
    expect(box.run('generate', 'avro', '.', '--out', 'out').stderr).toContain(
      'R is defined differently in a.snapshot.json',
    );
    expect(JSON.parse(box.read('out/R.avsc')).fields).toEqual([{ name: 'x', type: 'int' }]);
  });

  test.each([
    [['avro', 'a.B', '--resolver-path', 'in'], 'Unknown type a.B. Did you mean b.c.B?'],
    [['avro', 'Gone.pdl'], 'Gone.pdl:1:1: This cannot be read'],
    [['avro', 'empty'], 'empty:1:1: There is no schema, restspec or snapshot in here'],
    [['avro', 'E.pdl'], 'The inputs hold no record'],
    [['typescript', join(PHOTOS, 'idl')], 'restspec.json:5:13: Unknown type com.example.photos.Photo'],
    [['openapi', 'in', '--optional-default', 'null'], '--optional-default applies only to generate avro'],
    [['typescript', 'in', '--namespace-override'], '--namespace-override applies only to generate avro'],
    [['avro', 'in', '--mapping', 'swagger'], '--mapping applies only to generate openapi'],
    [['java', 'in'], 'Allowed choices are avro, typescript, openapi'],
  ])('%j is refused', (args, message) => {
    const box = sandbox({ ...TWO, 'empty/notes.txt': '', 'E.pdl': 'enum E { A }' });
    expect(box.run('generate', ...args, '--out', 'out')).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
    expect(existsSync(box.path('out'))).toBe(false);
  });
});

describe('--clean', () => {
  const cleanToA = (box) => box.run('generate', 'avro', 'in/a', '--out', 'out', '--clean');

  function afterFirstRun() {
    const box = sandbox(TWO);
    generate(box.root, 'avro', 'in', '--out', 'out');
    return box;
  }

  test('removes what any earlier run wrote, with its empty folders, and only when asked', () => {
    const box = afterFirstRun();
    generate(box.root, 'avro', 'in/a', '--out', 'out');
    expect(filesIn(box.path('out'))).toEqual([LIST, 'a/A.avsc', 'b/c/B.avsc']);
    expect(cleanToA(box).stdout).toBe('Removed out/b/c/B.avsc\n1 file is already up to date.\n');
    expect(existsSync(box.path('out/b'))).toBe(false);
  });

  test("leaves the user's files and those of other targets", () => {
    const box = afterFirstRun().write({ 'out/b/c/Mine.avsc': '{}' });
    generate(box.root, 'typescript', 'in', '--out', 'out');
    const before = filesIn(box.path('out'));
    cleanToA(box);
    expect(filesIn(box.path('out'))).toEqual(before.filter((file) => file !== 'b/c/B.avsc'));
  });

  test('keeps a file that was edited', () => {
    const box = afterFirstRun().write({ 'out/b/c/B.avsc': 'mine' });
    expect(cleanToA(box).stderr).toContain('out/b/c/B.avsc:1:1: This file is no longer generated, but it was edited');
    expect(box.read('out/b/c/B.avsc')).toBe('mine');
  });

  test('removes nothing outside the folder, whatever the list says', () => {
    const box = afterFirstRun();
    const digest = JSON.parse(box.read(`out/${LIST}`))['b/c/B.avsc'];
    const paths = ['../outside/B.avsc', box.path('outside/B.avsc'), 'link/B.avsc'];
    box.write({
      'outside/B.avsc': box.read('out/b/c/B.avsc'),
      [`out/${LIST}`]: Object.fromEntries(paths.map((path) => [path, digest])),
    });
    symlinkSync(box.path('outside'), box.path('out/link'));
    expect(cleanToA(box).status).toBe(0);
    expect(filesIn(box.path('outside'))).toEqual(['B.avsc']);
  });
});

test("does not overwrite the user's own index.ts", () => {
  const box = sandbox({ ...TWO, 'src/index.ts': 'mine' });
  const { status, stderr } = box.run('generate', 'typescript', 'in', '--out', 'src');
  expect([status, stderr]).toEqual([2, expect.stringContaining('src/index.ts:1:1: This file was not generated')]);
  expect(contentsOf(box.path('src'))).toEqual([['index.ts', 'mine']]);
});

test('no name steers a write outside the folder', () => {
  const record = { type: 'record', name: 'R', fields: [] };
  const box = sandbox({
    'a.snapshot.json': snapshotOf([record], { name: '../../x', namespace: '../..' }),
    'B.pdsc': { ...record, namespace: '../..' },
  });
  generate(box.root, 'typescript', 'a.snapshot.json', '--out', 'deep/er/out');
  expect(box.run('generate', 'avro', 'B.pdsc', '--out', 'deep/er/out').stderr).toContain('is not a Pegasus name');
  expect(filesIn(box.root).filter((file) => !file.startsWith('deep/er/out/'))).toEqual(['B.pdsc', 'a.snapshot.json']);
});

test('the library takes the flags in camelCase, and throws what the command refuses', async () => {
  const options = { target: 'avro', inputs: 'a.A', resolverPath: 'in', out: 'out', cwd: sandbox(TWO).root };
  expect(await generateInProcess(options)).toEqual({
    written: ['out/a/A.avsc'],
    removed: [],
    unchanged: [],
    warnings: [],
  });
  expect((await generateInProcess({ ...options, target: 'typescript' })).written).toContain('out/runtime/http.ts');
  await expect(generateInProcess({ ...options, target: 'java' })).rejects.toThrow(RestliCompatError);
});
