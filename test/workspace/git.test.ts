import { execSync, spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, symlinkSync } from 'node:fs';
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
import { BIN, ENV, sandbox } from '../support.js';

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

  test('says so when its waivers are not staged', () => {
    const box = lowerLimit(committedProject());
    box.git('add', '-A');
    box.run('waive', '--reason', 'agreed');
    expect(box.json('check', '--staged').warnings).toEqual([expect.stringContaining('is not staged')]);
  });

  test('works before a first commit, and not outside a repository', () => {
    const box = publishedProject();
    expect(box.run('check', '--staged')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('needs a git repository'),
    });
    box.git('init');
    box.git('add', '-A');
    expect(box.json('check', '--staged')).toMatchObject({ ok: true, findings: [{ rule: 'resource-added' }] });
  });
});

describe('the hook', () => {
  function installTool(box, folder = '.') {
    mkdirSync(box.path(`${folder}/node_modules/.bin`), { recursive: true });
    symlinkSync(BIN, box.path(`${folder}/node_modules/.bin/restli-compat`));
  }

  const commit = (cwd, ...args) =>
    spawnSync('git', ['commit', '-m', 'work', ...args], { cwd, env: ENV, encoding: 'utf8' });

  test.each(['.', 'my services/photos'])('stops a break in %s until it is waived', (folder) => {
    const box = committedProject(folder);
    installTool(box, folder);
    expect(box.run('-C', folder, 'init', '--hook').status).toBe(0);
    lowerLimit(box, folder);
    for (const args of [['-a'], [`${folder}/${RESOURCE}`]])
      expect(commit(box.root, ...args)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('max-batch-size-lowered'),
      });
    box.run('-C', folder, 'waive', '--reason', 'agreed');
    box.git('add', `${folder}/restli-compat.json`);
    expect(commit(box.root, '-a').status).toBe(0);
  });

  test('works in a worktree, where git sets GIT_DIR', () => {
    const box = committedProject('photos');
    box.run('-C', 'photos', 'init', '--hook');
    const tree = sandbox();
    box.git('worktree', 'add', tree.path('topic'));
    installTool(box);
    lowerLimit(tree, 'topic/photos');
    expect(commit(tree.path('topic'), '-a')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('max-batch-size-lowered'),
    });
  });

  test('does not start the tool for a commit that cannot change the API', () => {
    const box = committedProject().write({ 'node_modules/.bin/restli-compat': '#!/bin/sh\nexit 1', 'notes.md': '' });
    chmodSync(box.path('node_modules/.bin/restli-compat'), 0o755);
    box.run('init', '--hook');
    box.git('add', 'notes.md');
    expect(commit(box.root).status).toBe(0);
    box.git('add', 'restli-compat.json');
    expect(commit(box.root).status).toBe(1);
  });

  test("respects core.hooksPath, and never overwrites someone's hook", () => {
    const box = committedProject();
    box.git('config', 'core.hooksPath', 'hooks');
    for (let run = 0; run < 2; run++)
      expect(box.run('init', '--hook').stdout).toContain('Installed the hook hooks/pre-commit');
    box.write({ 'hooks/pre-commit': 'theirs' });
    expect(box.run('init', '--hook')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('restli-compat check --staged --compat backwards'),
    });
    expect(box.read('hooks/pre-commit')).toBe('theirs');
  });
});
