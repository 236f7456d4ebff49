import { execSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  commitAll,
  committedProject,
  found,
  LIMIT_LOWERED,
  lowerLimit,
  PHOTO_PDL,
  publishedProject,
  RESOURCE,
  SNAPSHOT,
} from '../builders.js';
import { ENV, sandbox } from '../support.js';

const publishAll = (box) => {
  box.run('publish', '-c', 'ignore');
  return commitAll(box);
};

function branchWithPublishedBreak() {
  const box = committedProject();
  box.git('switch', '-c', 'topic');
  return publishAll(lowerLimit(box));
}

describe('--against', () => {
  test('catches a break that was published with ignore, and writes nothing to the repository', () => {
    const box = branchWithPublishedBreak();
    const state = () => box.list().map((file) => file + box.read(file));
    const before = state();
    expect(found(box.json('check'))).toEqual([]);
    expect(box.json('check', '--against', 'main')).toMatchObject({
      ok: false,
      level: 'backwards',
      findings: [{ location: { file: RESOURCE } }],
    });
    expect(state()).toEqual(before);
  });

  test('does not blame a branch for what main gained meanwhile', () => {
    const box = committedProject();
    box.git('branch', 'topic');
    publishAll(box.replace(PHOTO_PDL, 'format: Format', '$& extra: optional int')).git('switch', 'topic');
    expect(found(box.json('check', '--against', 'main'))).toEqual([]);
  });

  test('follows an api module that moved, and misses no service that was deleted', () => {
    const box = lowerLimit(committedProject());
    box.git('mv', 'api', 'contract');
    expect(found(box.replace('server/build.gradle', /:api/g, ':contract').json('check', '--against', 'HEAD'))).toEqual([
      LIMIT_LOWERED,
    ]);
    expect(found(box.remove('contract', 'server').json('check', '--against', 'HEAD'))).toEqual([
      ...['Format', 'Photo', 'Quota'].map((name) => `schema-removed com.example.photos.${name}`),
      'resource-removed photos',
    ]);
  });

  test('compares an api module with no server by its published files and its schemas', () => {
    const box = commitAll(committedProject().remove('server'));
    box.replace(SNAPSHOT, '"value" : 50', '"value" : 10').replace(PHOTO_PDL, 'title: string', 'title: int');
    expect(found(box.json('check', '--against', 'main'))).toEqual([
      'field-type-changed com.example.photos.Photo.title',
      LIMIT_LOWERED,
    ]);
    expect(box.run('check').status).toBe(2);
  });

  test('a deleted server is a removal, though its files are still published', () => {
    expect(found(committedProject().remove('server').json('check', '--against', 'main'))).toEqual([
      'resource-removed photos',
    ]);
  });

  test('follows symbolic links in a commit and in the index', () => {
    const box = committedProject();
    box.git('mv', 'api/src/main/snapshot', 'snapshots');
    box.git('mv', 'api/src/main/pegasus', 'schemas');
    symlinkSync('../../../snapshots', box.path('api/src/main/snapshot'));
    symlinkSync('../../../schemas', box.path('api/src/main/pegasus'));
    commitAll(box).replace(PHOTO_PDL, 'title: string', 'title: int').git('add', '-A');
    for (const flags of [['--against', 'main'], ['--staged']])
      expect(found(box.json('check', ...flags))).toEqual(['field-type-changed com.example.photos.Photo.title']);
  });

  test('follows a project that moved as a whole', () => {
    const box = lowerLimit(committedProject('old'), 'old');
    box.git('mv', 'old', 'new');
    expect(found(box.json('-C', 'new', 'check', '--against', 'main'))).toEqual([LIMIT_LOWERED]);
  });

  test.each(['origin/main', 'origin/main~0'])('in a shallow clone, the fetch that it prints for %s mends it', (ref) => {
    const origin = branchWithPublishedBreak();
    const box = sandbox();
    box.git('clone', '--depth', '1', '--branch', 'topic', `file://${origin.root}`, '.');
    const { status, stderr } = box.run('check', '--against', ref);
    expect(status).toBe(2);
    execSync(/Run: (git fetch .*)/.exec(stderr)[1], { cwd: box.root, env: ENV, stdio: 'pipe' });
    expect(found(box.json('check', '--against', ref))).toEqual([LIMIT_LOWERED]);
  });

  test.each([
    ['nowhere', /git knows no "nowhere".*git fetch/],
    ['--output=written', /needs a branch/],
  ])('%s is refused', (ref, message) => {
    const box = committedProject();
    expect(box.run('check', `--against=${ref}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(box.git('status', '--porcelain')).toBe('');
  });
});

describe('--staged', () => {
  test('sees the index and not the working tree', () => {
    const box = lowerLimit(committedProject());
    expect(box.json('check', '--staged')).toMatchObject({ ok: true, compared: 0 });
    box.git('add', '-A');
    box.replace(RESOURCE, 'value = 10', 'value = 50').replace(PHOTO_PDL, 'record', 'not PDL');
    expect(found(box.json('check', '--staged'))).toEqual([LIMIT_LOWERED]);
  });

  test('sees a staged deletion, and a break that is staged with its published files', () => {
    const box = lowerLimit(committedProject());
    box.run('publish', '-c', 'ignore');
    box.git('add', '-A');
    expect(found(box.json('check', '--staged'))).toEqual([LIMIT_LOWERED]);
    box.git('rm', '--cached', '-f', RESOURCE);
    expect(found(box.json('check', '--staged'))).toEqual(['resource-removed photos']);
  });

  test('does not blame a merge for a break that the other branch accepted', () => {
    const box = branchWithPublishedBreak();
    box.git('switch', 'main');
    box.git('merge', '--no-ff', '--no-commit', 'topic');
    expect(found(box.json('check', '--staged'))).toEqual([]);
    expect(found(box.json('check', '--staged', '--against', 'topic'))).toEqual([]);
    box.replace(RESOURCE, 'value = 10', 'value = 5').git('add', '-A');
    expect(found(box.json('check', '--staged'))).toEqual([LIMIT_LOWERED]);
  });

  test('waive says to stage a change that is not staged', () => {
    expect(lowerLimit(committedProject()).run('waive', '--staged', '--reason', 'x').stdout).toContain('stage it first');
  });

  test('says so when its waivers are not staged', () => {
    const box = lowerLimit(committedProject());
    box.git('add', '-A');
    box.run('waive', '--reason', 'agreed');
    expect(box.json('check', '--staged').warnings).toContainEqual(expect.stringContaining('is not staged'));
  });

  test('works before a first commit, and not outside a repository', () => {
    const box = publishedProject();
    expect(box.run('check', '--staged')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('needs a git repository'),
    });
    box.git('init');
    box.git('add', '-A');
    expect(box.json('check', '--staged')).toMatchObject({ ok: true, verdict: 'compatible', compared: 1 });
  });
});
