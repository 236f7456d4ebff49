import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commitAll, committedProject, lowerLimit, RESOURCE } from '../builders.js';
import { BIN, ENV, run, sandbox } from '../support.js';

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

const STOPPED = { status: 1, stderr: expect.stringContaining('max-batch-size-lowered') };

test.each(['.', "it's/here"])('the line that it offers for the project in %s works as it stands', (folder) => {
  const box = committedProject(folder).write({ '.git/hooks/pre-commit': '#!/bin/sh\n' });
  installTool(box, folder);
  const line = box.run('-C', folder, 'init', '--hook').stderr.trimEnd().split('\n').at(-1);
  chmodSync(box.replace('.git/hooks/pre-commit', /$/, () => line).path('.git/hooks/pre-commit'), 0o755);
  lowerLimit(box, folder);
  expect(commit(box.root, '-a')).toMatchObject(STOPPED);
});

test('a second project joins the hook, also one that version 1 wrote, but not one that was edited', () => {
  const box = committedProject("one's").copy('photos', 'two').copy('format-1/pre-commit', '.git/hooks/pre-commit');
  installTool(box);
  for (let again = 0; again < 2; again++) expect(box.run('-C', 'two', 'init', '--hook').status).toBe(0);
  commitAll(box);
  for (const folder of ["one's", 'two']) {
    lowerLimit(box, folder);
    expect(commit(box.root, '-a')).toMatchObject(STOPPED);
    box.git('checkout', '.');
  }
  box.replace('.git/hooks/pre-commit', 'status=0', 'make lint\nstatus=0');
  expect(box.run('-C', 'two', 'init', '--hook').stderr).toContain('left as it is');
});

test('a hook that repositories share lets the others by', () => {
  const shared = sandbox();
  shared.write({ gitconfig: `[core]\nhooksPath = ${shared.path('hooks')}` });
  const env = { GIT_CONFIG_GLOBAL: shared.path('gitconfig') };
  const [guarded, other] = [committedProject(), committedProject()];
  expect(run(['init', '--hook'], { cwd: guarded.root, env }).status).toBe(0);
  installTool(guarded);
  const commitIn = (box) =>
    spawnSync('git', ['commit', '-am', 'work'], {
      cwd: lowerLimit(box).root,
      env: { ...ENV, ...env },
      encoding: 'utf8',
    });
  expect(commitIn(guarded)).toMatchObject(STOPPED);
  expect(commitIn(other).status).toBe(0);
});

test("it notices a submodule's new commit, and a schema in PDSC", () => {
  const models = sandbox({
    'a/Event.pdsc': { type: 'record', name: 'a.Event', fields: [{ name: 'size', type: 'int' }] },
  });
  models.git('init');
  commitAll(models);
  const box = committedProject().write({ 'own/a/Own.pdsc': { type: 'fixed', name: 'a.Own', size: 1 } });
  box.git('-c', 'protocol.file.allow=always', 'submodule', 'add', models.root, 'models');
  box.run('init', '--hook');
  commitAll(box);
  installTool(box);
  box.replace('models/a/Event.pdsc', 'int', 'string').git('-C', 'models', 'commit', '-am', 'retype');
  box.git('add', 'models');
  expect(commit(box.root)).toMatchObject({ status: 1, stderr: expect.stringContaining('field-type-changed') });
  box.git('reset');
  box.replace('own/a/Own.pdsc', '1', '2').git('add', 'own');
  expect(commit(box.root)).toMatchObject({ status: 1, stderr: expect.stringContaining('a.Own') });
});

test('it says so when its project is no longer there', () => {
  const box = committedProject('old');
  box.run('-C', 'old', 'init', '--hook');
  box.git('mv', 'old', 'new');
  expect(commit(box.root).stderr).toContain('There is no ./old, so its API was not checked');
});
