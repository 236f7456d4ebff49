import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commitAll, committedProject, lowerLimit, RESOURCE } from '../builders.js';
import { ENV, ROOT, sandbox } from '../support.js';

const ACTION = readFileSync(`${ROOT}/action.yml`, 'utf8');

/** This expression uses only what GitHub's language shares with JavaScript, apart from reading through an absent object. */
function defaultBaseline(github) {
  const [, expression] = /default: >-\s+\$\{\{(.*?)\}\}/s.exec(ACTION);
  const format = (text, value) => text.replace('{0}', value);
  return new Function('github', 'format', `return (${expression.replaceAll('.', '?.')})`)(github, format);
}

test.each([
  [{ event_name: 'pull_request', base_ref: 'main', event: { before: 'own' } }, 'origin/main'],
  [{ event_name: 'merge_group', event: { merge_group: { base_sha: 'abc' } } }, 'abc'],
  [{ event_name: 'push', event: { before: 'abc' } }, 'abc'],
  [
    { event_name: 'push', event: { before: '000', created: true, repository: { default_branch: 'trunk' } } },
    'origin/trunk',
  ],
  [{ event_name: 'schedule', event: {} }, ''],
])('the baseline for %j is %j', (github, baseline) => {
  expect(defaultBaseline(github)).toBe(baseline);
});

function runStep(box, against) {
  const out = sandbox({ summary: '' });
  const env = {
    ...ENV,
    COMPAT: 'backwards',
    AGAINST: against,
    FOLDER: '.',
    GITHUB_ACTION_PATH: ROOT,
    GITHUB_STEP_SUMMARY: out.path('summary'),
  };
  const { status, stdout } = spawnSync('bash', ['-eo', 'pipefail', '-c', ACTION.split('run: |').at(-1)], {
    cwd: box.root,
    env,
    encoding: 'utf8',
  });
  return { status, stdout, summary: out.read('summary') };
}

test('the step annotates a break, even against a commit that a forced push has left behind', () => {
  const origin = commitAll(committedProject().write({ 'notes.md': '' }));
  const before = origin.git('rev-parse', 'HEAD');
  lowerLimit(origin).git('commit', '-a', '--amend', '-m', 'forced');
  const box = sandbox();
  box.git('clone', `file://${origin.root}`, '.');
  const shown = expect.stringContaining('max-batch-size-lowered');
  expect(runStep(box, before)).toEqual({ status: 1, stdout: shown, summary: shown });
});

test('the summary shows the error of a check that exits 2', () => {
  const box = committedProject();
  expect(runStep(box, 'nowhere')).toMatchObject({
    status: 2,
    summary: expect.stringContaining('    error: git knows no "nowhere"'),
  });
  expect(runStep(box.write({ [RESOURCE]: '' }), 'main')).toMatchObject({
    status: 2,
    summary: expect.stringContaining('The file is empty'),
  });
});
