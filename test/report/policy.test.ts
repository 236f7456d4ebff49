// What every format makes of policy, coverage and errors.
import { XMLParser } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { formatReport } from '../../dist/index.js';
import { change, FORMATS, removal, reportOf, times } from './builders.js';

const PASSED = { ok: true };
const parsed = async (report, format, options) => JSON.parse(await formatReport(report, format, options));
const junit = async (report) =>
  new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(await formatReport(report, 'junit'));

describe.each([
  ['a waiver', { waiver: { reason: 'Nobody sends it' } }, 'Nobody sends it'],
  ['policy', { allowed: { by: 'deprecation', reason: 'Deprecated for 90 days.' } }, 'Deprecated for 90 days.'],
  ['a level of its own', { level: 'ignore', levelSource: 'labs/gradle.properties' }, 'labs/gradle.properties'],
])('a break that is let through by %s', (_, excuse, reason) => {
  const one = reportOf([removal('a.E', 'X', excuse)], PASSED);
  const many = reportOf(
    times(600, (index) => removal(`a.E${index}`, 'X', excuse)),
    PASSED,
  );

  test.each(FORMATS)('has its reason in %s, however many there are', async (format) => {
    expect(await formatReport(one, format)).toContain(reason);
    expect(await formatReport(many, format)).toContain(reason);
  });

  test('fails in no format', async () => {
    expect(await formatReport(one)).not.toContain('Failing');
    expect(await formatReport(one, 'github')).toMatch(/^::warning /);
    expect(await formatReport(one, 'restli')).toMatch(/MD-COMPAT\]: true\n\[MD-C\]/);
    expect((await parsed(one, 'gitlab'))[0].severity).toBe('minor');
    expect((await junit(one)).testsuites.testsuite).toMatchObject({ failures: '0', skipped: '1' });
  });

  test('is a suppression in SARIF, or left out on request', async () => {
    const report = reportOf([removal('a.E', 'X', excuse), removal('a.E', 'X')]);
    const [{ results }] = (await parsed(report, 'sarif')).runs;
    expect(results.map(({ level, suppressions }) => [level, suppressions.length])).toEqual([
      ['warning', 1],
      ['error', 0],
    ]);
    expect((await parsed(report, 'sarif', { omitWaived: true })).runs[0].results).toEqual([results[1]]);
  });
});

test.each(FORMATS.filter((format) => format !== 'restli'))('%s says that a waiver has expired', async (format) => {
  const report = reportOf([removal('a.E', 'X', { expiredWaiver: { reason: 'For now', until: '2020-01-31' } })]);
  expect(await formatReport(report, format)).toContain('2020-01-31');
});

test('a finding fails by its own level where that is stricter', async () => {
  const report = reportOf([change('a.R', 'x', { level: 'equivalent', levelSource: 'overrides' })]);
  expect(await formatReport(report)).toMatch(/^Failing[\s\S]*Level: equivalent, from overrides/);
  expect(await formatReport(report, 'github')).toMatch(/^::error /);
  expect((await junit(report)).testsuites.failures).toBe('1');
});

describe('a report with errors', () => {
  const error = { message: 'Scala cannot be read.', location: { file: 'a/B.scala', line: 4, column: 2 } };
  const report = reportOf([], { ok: true, verdict: 'equivalent', errors: [error] });

  test.each(FORMATS)('gives them in %s, and never reads as passed', async (format) => {
    const text = await formatReport(report, format);
    expect(text).toContain(error.message);
    expect(text).not.toMatch(/passed|"ok": true|COMPAT\]: true|is equivalent|Nothing was left out/i);
  });

  test('is a failure to the tools that read it', async () => {
    expect(await formatReport(report, 'github')).toMatch(/^::error file=a\/B.scala,line=4,/);
    expect((await parsed(report, 'sarif')).runs[0].invocations[0].executionSuccessful).toBe(false);
    expect(await parsed(report, 'gitlab')).toMatchObject([{ severity: 'blocker', location: { path: 'a/B.scala' } }]);
    expect((await junit(report)).testsuites).toMatchObject({ tests: '1', errors: '1' });
    expect(await formatReport(report, 'html')).toContain('<b>unknown</b>');
  });
});

describe('coverage', () => {
  const reason = 'It is in no published snapshot. Use --against.';
  const notCompared = [
    { kind: 'resource', path: 'a.labs', reason: 'Its level is off.' },
    ...times(400, (index) => ({ kind: 'schema', path: `a.S${index}`, reason })),
  ];
  const report = reportOf([], { ...PASSED, verdict: 'equivalent', notCompared });

  test('ends the text report, with each reason once', async () => {
    expect((await formatReport(report)).split('\n').slice(1)).toEqual([
      'Compared 2 resources and 30 schemas. Not compared: 1 resource and 400 schemas.',
      `  400 schemas (a.S0, a.S1 and 398 more): ${reason}`,
      '  1 resource (a.labs): Its level is off.',
      '',
    ]);
    expect(await formatReport(report, 'text', { all: true })).toContain('    a.S399\n');
  });

  test.each(FORMATS.filter((format) => format !== 'json'))('is in %s, with each reason once', async (format) => {
    const text = await formatReport(report, format);
    expect(text).toContain('400 schemas');
    expect(text.split(reason)).toHaveLength(2);
  });

  test.each(['markdown', 'html', 'github', 'sarif', 'junit'])('%s also says how much was compared', async (format) => {
    expect(await formatReport(reportOf([]), format)).toMatch(/2 resources(?:,| and) 30 schemas/);
  });

  test('fails nothing, and keeps its fingerprint in GitLab as its count changes', async () => {
    expect(await formatReport(report, 'restli')).not.toMatch(/false|-I\]/);
    const [entry] = await parsed(report, 'gitlab');
    const [fewer] = await parsed({ ...report, notCompared: notCompared.slice(9) }, 'gitlab');
    expect([entry.severity, entry.fingerprint]).toEqual(['info', fewer.fingerprint]);
  });
});

test.each(['text', 'markdown', 'html'])(
  '%s gives the traffic, the baselines and the conditions of a witness',
  async (format) => {
    const finding = removal('a.E', 'X', {
      baselines: ['v1', 'v2'],
      reachedFrom: ['a.Holder'],
      usage: { requests: 12, lastSeen: '2026-12-01T10:00:00Z', callers: [{ name: 'web', requests: 9 }] },
      witness: {
        request: { method: 'GET', url: '/a/1' },
        validUnder: 'current',
        needsValidation: true,
        hasPlaceholder: true,
      },
    });
    const traffic = {
      requests: 500,
      unreadable: 2,
      unrouted: 3,
      from: '2026-11-01T00:00:00Z',
      to: '2026-12-01T10:00:00Z',
    };
    const text = await formatReport(reportOf([finding], { traffic, failOn: 'used' }), format);
    for (const piece of [
      'v1 and v2',
      'a.Holder',
      '12 logged requests from web (9), the last at 2026-12-01T10:00:00Z',
      '500 requests, from 2026-11-01 to 2026-12-01. 3 of them reached no known operation. 2 lines could not be read.',
      'no logged request hits',
      'that an old server refuses (only on a server with RestLiValidationFilter; a value for a Java coercer is a placeholder',
    ])
      expect(text).toContain(piece);
  },
);

test.each(FORMATS)('%s takes a stored report that has no coverage, and claims none', async (format) => {
  const { coverage, notCompared, ...stored } = reportOf([removal('a.E', 'X')]);
  const text = await formatReport(stored, format);
  expect(text).toContain('a.E.X');
  expect(text).not.toMatch(/undefined|NaN|0 resources|left out|not ?compared/i);
});
