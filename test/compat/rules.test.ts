import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { RULES } from '../../src/compat/rules/index.js';
import { ROOT, run } from '../support.js';
import { compareWithItself, findingsOfExample } from './versions.js';

/** What profile `restli` says of an example in place of its rule, which is off there. */
const IN_RESTLI_INSTEAD = { 'parameter-default-invalid': ['parameter-default-changed compatible'] };

const verdicts = (findings) => findings.map(({ rule, verdict }) => `${rule} ${verdict}`);

describe.each(RULES)('$id', ({ id, verdict, restli = verdict, impact, example }) => {
  test.each([
    ['default', verdict],
    ['restli', restli],
  ])('in profile %s its example is %s, and nothing else', async (profile, expected) => {
    const findings = await findingsOfExample(example, profile);
    const instead = (profile === 'restli' && IN_RESTLI_INSTEAD[id]) || [];
    expect(verdicts(findings)).toEqual(expected === 'off' ? instead : [`${id} ${expected}`]);
    if (expected !== 'breaking') return;
    const [finding] = findings;
    if (impact !== 'either') expect(finding.impact).toBe(impact);
    expect(Boolean(finding.witness ?? finding.noWitness)).toBe(finding.impact === 'wire');
  });

  test('neither side of its example differs from itself', async () => {
    let canaries = 0;
    for (const side of [example.before, example.after]) {
      const { planted, seen, others } = await compareWithItself(
        example,
        side,
        verdict === 'off' ? 'restli' : 'default',
      );
      expect({ seen, others }).toEqual({ seen: planted, others: [] });
      canaries += seen;
    }
    expect(canaries).toBeGreaterThan(0);
  });
});

test('each example is reported with its place, its values and its impact', async () => {
  const lines = [];
  for (const { verdict, example } of RULES)
    for (const finding of await findingsOfExample(example, verdict === 'off' ? 'restli' : 'default')) {
      const { rule, path, impact = finding.verdict, summary, before, after } = finding;
      lines.push(`${rule} at ${path}: ${impact}`, `  ${summary}`, `  ${JSON.stringify({ before, after })}`);
    }
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('example-findings.txt');
});

test('ids are unique, and every rule that can fail backwards says what to do', () => {
  expect(new Set(RULES.map(({ id }) => id)).size).toBe(RULES.length);
  const failing = RULES.filter(({ verdict, restli }) =>
    [verdict, restli].some((setting) => /breaking|wire/.test(setting)),
  );
  expect(failing.filter(({ fix, impact }) => !fix || !impact).map(({ id }) => id)).toEqual([]);
});

test('docs/rules.md is what the rules generate (npm run docs)', () => {
  expect(readFileSync(`${ROOT}/docs/rules.md`, 'utf8')).toBe(run(['explain', '--format', 'markdown']).stdout);
});

test('explain lists the rules, shows one with its example, and suggests the nearest', () => {
  const { stdout } = run(['explain']);
  expect(RULES.filter(({ id }) => !stdout.includes(` ${id} `))).toEqual([]);
  expect(run(['explain', 'max-batch-size-lowered']).stdout).toMatch(
    /Verdict: breaking[\s\S]*before: .*"value": 50[\s\S]*after: .*"value": 10/,
  );
  expect(run(['explain', 'finder-remved'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean finder-removed?'),
  });
});
