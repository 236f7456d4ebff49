import { cpSync, renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  found,
  jarOf,
  LIMIT_LOWERED,
  lowerLimit,
  PHOTO_PDL,
  publishedProject,
  RESOURCE,
  RESTSPEC,
  SNAPSHOT,
} from '../builders.js';

const GRADLE_FILES = ['settings.gradle', 'api/build.gradle', 'server/build.gradle'];
const ERRORS = 'src/main/java/com/example/photos/server/PhotoError.java';

function move(box, from, to) {
  cpSync(box.path(from), box.path(to), { recursive: true });
  return box.remove(from);
}

test.each([
  ['Groovy files', (box) => box],
  [
    'an addIdlItem that is out of date',
    (box) => box.replace('server/build.gradle', /$/, "pegasus.main.idlOptions.addIdlItem(['photos.old'])"),
  ],
  ['no Gradle files', (box) => box.remove(...GRADLE_FILES)],
  ['an api module known only by its files', (box) => move(box.remove(...GRADLE_FILES), 'api', 'contract')],
  [
    'Kotlin files and a moved project',
    (box) =>
      move(box.remove(...GRADLE_FILES), 'api', 'libs/contract').write({
        'settings.gradle.kts': 'include(":idl", ":server")\nproject(":idl").projectDir = file("libs/contract")',
        'server/build.gradle.kts': '// extra["apiProject"] = project(":wrong")\nextra["apiProject"] = project(":idl")',
      }),
  ],
  [
    'classes and schemas in other modules',
    (box) => move(move(box, `server/${ERRORS}`, `errors/${ERRORS}`), 'api/src/main/pegasus', 'models/src/main/pegasus'),
  ],
])('with %s, a check from any folder points at the Java line', (_, arrange) => {
  const box = lowerLimit(arrange(publishedProject()));
  for (const folder of ['.', 'server/src/main/java/com/example'])
    expect(box.json('-C', folder, 'check')).toMatchObject({
      level: 'equivalent',
      warnings: [],
      findings: [{ rule: 'max-batch-size-lowered', location: { file: RESOURCE, line: 34, column: 3 } }],
    });
});

test('a change points at its line, and a removal at the declaration that lost it', () => {
  const box = publishedProject()
    .replace(PHOTO_PDL, 'format: Format', 'size: int')
    .replace(RESOURCE, /,\s+@QueryParam\("format"\) @Optional Format format/, '');
  const places = box.json('check').findings.map(({ path, location }) => `${path} ${location.file}:${location.line}`);
  expect(places).toEqual([
    `com.example.photos.Photo.format ${PHOTO_PDL}:4`,
    `com.example.photos.Photo.size ${PHOTO_PDL}:10`,
    `photos.search.format ${RESOURCE}:44`,
  ]);
});

test('a first publish creates idl and snapshot in the sibling api module', () => {
  const box = publishedProject().remove(...GRADLE_FILES, 'api/src/main/idl', 'api/src/main/snapshot');
  expect(box.json('check')).toMatchObject({
    ok: false,
    findings: [{ rule: 'resource-added' }],
    warnings: [expect.stringContaining('Nothing is published')],
  });
  expect(box.json('publish').written).toEqual([RESTSPEC, SNAPSHOT]);
});

test('many services are checked in one run, each against its own api module', () => {
  const box = publishedProject('services/a');
  cpSync(box.path('services/a'), box.path('services/b'), { recursive: true });
  const report = lowerLimit(lowerLimit(box, 'services/a'), 'services/b').json('check');
  expect(report.findings.map(({ location }) => location.file)).toEqual([
    `services/a/${RESOURCE}`,
    `services/b/${RESOURCE}`,
  ]);
});

test('two servers may publish to one api module', () => {
  const box = publishedProject();
  const albums = box
    .read(RESOURCE)
    .replace('name = "photos"', 'name = "albums"')
    .replace('PhotosResource', 'AlbumsResource');
  box.write({
    'albums/build.gradle': box.read('server/build.gradle'),
    'albums/src/main/java/com/example/photos/server/AlbumsResource.java': albums,
  });
  expect(found(box.json('publish', '-c', 'backwards'))).toEqual(['resource-added albums']);
  expect(box.json('check')).toMatchObject({ verdict: 'equivalent', compared: 2 });
});

test.each([[[]], [GRADLE_FILES]])('deleting the last resource is a removal (without %j)', (missing) => {
  expect(
    found(
      publishedProject()
        .remove(RESOURCE, ...missing)
        .json('check'),
    ),
  ).toEqual(['resource-removed photos']);
});

test('addIdlItem gives the API name and the packages', () => {
  const box = publishedProject().replace(
    'server/build.gradle',
    /$/,
    "pegasus.main.idlOptions.addIdlItem('v2', ['com.example.photos.server'])",
  );
  box.write({
    'server/src/main/java/com/example/hidden/Hidden.java':
      'package com.example.hidden; @com.linkedin.restli.server.annotations.RestLiActions(name = "hidden") public class Hidden {}',
  });
  box.run('extract');
  expect(box.list('server/src/mainGeneratedRest/idl')).toEqual(['v2-com.example.photos.photos.restspec.json']);
});

test("a Kotlin server is checked by Gradle's output, and says so", () => {
  const box = lowerLimit(publishedProject());
  box.run('extract');
  box
    .remove('server/src/main/java')
    .write({ 'server/src/main/kotlin/Photos.kt': '@RestLiCollection(name = "photos") class Photos' });
  const report = box.json('check');
  expect(found(report)).toEqual([LIMIT_LOWERED]);
  expect(report.warnings).toEqual([expect.stringContaining('server/src/mainGeneratedRest')]);
  expect(box.remove('server/src/mainGeneratedRest').run('check')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('generateRestModel'),
  });
});

test('a published restspec with no snapshot gets a warning', () => {
  expect(publishedProject().remove(SNAPSHOT).json('check').warnings).toEqual([
    expect.stringContaining('changes in their schemas cannot be seen'),
  ]);
});

test('extract keeps a stale file from hiding a removal', () => {
  const box = publishedProject();
  const stale = (folder) => ({ [`${folder}/idl/gone.restspec.json`]: box.read(RESTSPEC) });
  box.write({ ...stale('out'), ...stale('server/src/mainGeneratedRest') });
  expect(box.run('extract').stdout).toContain('Removed server/src/mainGeneratedRest/idl/gone.restspec.json');
  expect(box.run('extract', '--out', 'out').stderr).toContain('No resource accounts for out/idl/gone.restspec.json');
  expect(box.run('extract', '--out', 'out', '--clean').stdout).toContain('Removed out/idl/gone.restspec.json');
});

test('init writes what it found, keeps what was there, and the config then decides', () => {
  const box = lowerLimit(publishedProject()).write({
    'restli-compat.json': '{\n  // Ours.\n  "compat": "backwards"\n}\n',
  });
  box.run('-C', 'server', 'init');
  const service =
    '{ "sourcePath": ["server/src/main/java"], "resolverPath": ["api/src/main/pegasus"], "api": "api/src/main" }';
  const written = `{\n  // Ours.\n  "compat": "backwards",\n  "services": [\n    ${service}\n  ]\n}\n`;
  expect(box.read('restli-compat.json')).toBe(written);
  expect(box.run('init').stdout).toContain('left as it is');
  expect(found(box.json('check'))).toEqual([LIMIT_LOWERED]);
  renameSync(box.path('server'), box.path('servers'));
  expect(box.run('check')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^restli-compat.json:5:22: There is no server\/.*Did you mean servers\?/),
  });
});

test('a config may name any layout, and jars', () => {
  const box = lowerLimit(publishedProject());
  const schemas = Object.fromEntries(
    box.list('api/src/main/pegasus').map((file) => [`pegasus/${file}`, box.read(`api/src/main/pegasus/${file}`)]),
  );
  box.write({
    'libs/models.jar': jarOf(schemas),
    'libs/errors-sources.jar': jarOf({ [ERRORS.replace('src/main/java/', '')]: box.read(`server/${ERRORS}`) }),
  });
  move(
    move(box.remove('api/src/main/pegasus', `server/${ERRORS}`), 'server/src/main/java', 'code'),
    'api/src/main',
    'published',
  );
  box.write({
    'restli-compat.json': {
      services: [
        { sourcePath: ['./code/', 'libs/errors-sources.jar'], resolverPath: ['libs/models.jar'], api: 'published' },
      ],
    },
  });
  expect(found(box.json('check'))).toEqual([LIMIT_LOWERED]);
});

test.each([
  [
    'the root build file',
    { 'build.gradle': "project(':server') {\n  ext.apiProject = project(':contract')\n}", 'server/build.gradle': '' },
  ],
  ['two lines', { 'server/build.gradle': 'ext.apiProject =\n  project(":contract")' }],
])('apiProject is read from %s', (_, files) => {
  expect(publishedProject().remove(RESTSPEC, SNAPSHOT).write(files).json('publish').written[0]).toMatch(
    /^contract\/src\/main\/idl/,
  );
});

test('an annotation in a comment is no resource', () => {
  const box = lowerLimit(publishedProject()).write({ 'server/src/main/kotlin/Notes.kt': '// See @RestLiCollection.' });
  expect(box.json('check')).toMatchObject({ verdict: 'breaking', warnings: [] });
});

test('a service that the config does not list gets a warning', () => {
  const box = publishedProject();
  box.run('init');
  expect(box.write({ [`other/${RESTSPEC}`]: box.read(RESTSPEC) }).json('check').warnings).toEqual([
    expect.stringMatching(/^other\/api\/src\/main was not checked/),
  ]);
});

test.each(['api', 'api/src/main/idl'])('%s is refused as the place of the published files', (api) => {
  const box = publishedProject().write({
    'restli-compat.json': { services: [{ sourcePath: ['server/src/main/java'], api }] },
  });
  for (const args of [['check'], ['publish'], ['publish', '--from', 'api/src/main', '--to', api]])
    expect(box.run(...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('the folder that holds idl/ and snapshot/'),
    });
});

test('a published restspec is held against its snapshot', () => {
  const box = publishedProject().replace(RESTSPEC, '"value" : 50', '"value" : 5');
  expect(box.json('check').warnings).toEqual([expect.stringContaining('differs from its snapshot')]);
  expect(box.replace(RESTSPEC, /^/, '<<<<<<< HEAD\n').run('check').stderr).toContain('merge-conflict marker');
});

test("a resource's file that is empty is an error, not a removal", () => {
  const box = publishedProject().write({ [RESOURCE]: '' });
  expect(box.run('check')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${RESOURCE}:1:1: The file is empty`),
  });
});
