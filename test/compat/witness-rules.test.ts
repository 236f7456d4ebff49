// What each rule's example says of who fails, and the printed witness as a user would run it.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { check, formatReport, mock } from '../../dist/index.js';
import { RULES } from '../../src/compat/rules/index.js';
import { photos, record, snapshotOf } from '../builders.js';
import { sandbox } from '../support.js';
import { findingsOfExample } from './versions.js';

test('each example of a break names who fails, and has its witness or the reason for none', async () => {
  const lines = [];
  for (const { example } of RULES.filter(({ verdict }) => verdict === 'breaking'))
    for (const { rule, whoFails, witness, noWitness, message } of await findingsOfExample(example, 'default')) {
      lines.push(`${rule}: ${whoFails.join(', ')}\n`);
      if (witness || noWitness) lines.push(`  ${noWitness?.reason ?? JSON.stringify(witness)}\n`);
      if (whoFails.includes('old-clients')) expect(message).not.toContain('not affected');
      else expect(message).not.toMatch(/[Oo]ld clients|get a 40\d/);
    }
  await expect(lines.join('')).toMatchFileSnapshot('example-witnesses.txt');
});

/** The request that a shell makes of a printed curl line. */
function requestOf(line) {
  const words = execFileSync('sh', ['-c', `curl() { printf '%s\\0' "$@"; }; ${line}`], { encoding: 'utf8' }).split(
    '\0',
  );
  const after = (flag) => words.filter((_, index) => words[index - 1] === flag);
  const headers = Object.fromEntries(after('-H').map((header) => header.split(': ')));
  return { method: after('-X')[0] ?? 'GET', url: words.at(-2), headers, body: after('--data-raw')[0] };
}

const QUOTE = {
  type: 'typeref',
  name: 'com.example.Quote',
  ref: 'string',
  validate: { regex: { regex: `'\\$\\(,\\) "%é` } },
};
const MODELS = [QUOTE, record('Photo', [{ name: 'title', type: QUOTE.name }])];
const METHODS = ['get', 'create', 'batch_get', 'batch_create', 'batch_update', 'batch_partial_update'];

test.each([
  ['text', { type: QUOTE.name }],
  ['a record', { type: 'com.example.Photo', params: 'com.example.Photo' }],
])('with %s for a key, each printed line calls its operation in one version and none in the other', async (_, key) => {
  const parameters = [{ name: 'a&b', type: QUOTE.name }];
  const named = (type) => [
    { name: 'find', parameters },
    { name: 'count', parameters: [{ name: 'n', type }] },
  ];
  const identifier = { name: 'photoId', ...key };
  const { root } = sandbox({
    'old/photos.snapshot.json': snapshotOf(
      photos({ identifier, supports: METHODS, finders: named('long'), actions: [{ name: 'run', parameters }] }),
      MODELS,
    ),
    'new/photos.snapshot.json': snapshotOf(
      photos({ identifier, supports: [], finders: named('int').slice(1) }),
      MODELS,
    ),
  });
  const report = await check({ cwd: root, previous: 'old', current: 'new' });
  const [previous, current] = await Promise.all(['old', 'new'].map((inputs) => mock({ cwd: root, inputs })));
  expect(report.findings).toHaveLength(METHODS.length + 3);
  for (const finding of report.findings) {
    const text = await formatReport({ ...report, findings: [finding] });
    const request = requestOf(/curl .*/.exec(text)[0]);
    expect((await previous.handle(request)).operation).toBe(finding.path.replace(/\.n$/, ''));
    expect((await current.handle(request)).operation).toBeUndefined();
  }
});
