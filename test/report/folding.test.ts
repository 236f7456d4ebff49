// Large reports: what each format puts in sight, and what it folds away.
import { describe, expect, test } from 'vitest';
import { formatReport } from '../../dist/index.js';
import { compareFolders } from '../builders.js';
import { change, FORMATS, newSymbol, release, removal, reportOf, times } from './builders.js';

const countIn = (text, piece) => text.split(piece).length - 1;

function expectInOrder(text, ...pieces) {
  const places = pieces.map((piece) => text.indexOf(piece));
  expect(pieces.filter((_, index) => places[index] < 0)).toEqual([]);
  expect(places).toEqual(places.toSorted((a, b) => a - b));
}

describe('text', () => {
  test('counts what passes, and ends on the worst failure and the verdict', async () => {
    const text = await formatReport(release());
    expectInOrder(text, '900  compatible  field-added', '--all', 'Region.R0', 'Size.XS', 'Colour.RED', 'FAILED');
    expect(text.split('\n').length).toBeLessThan(40);
  });

  test('--all gives the path of every finding', async () => {
    const text = await formatReport(release(), 'text', { all: true });
    expect(release().findings.filter(({ path }) => !text.includes(path))).toEqual([]);
  });

  test('folds nothing that fits a screen', async () => {
    const text = await formatReport(reportOf(times(5, (index) => change(`a.T${index}`, 'x'))));
    expect(countIn(text, 'has the new field')).toBe(5);
    expect(text).not.toContain('--all');
  });

  test('a break that the level passes keeps its place when the harmless changes are folded', async () => {
    const text = await formatReport({ ...release(), level: 'ignore', ok: true });
    expectInOrder(text, '900  compatible', 'shop.Colour lost RED.', 'PASSED');
  });

  test('never folds what fails', async () => {
    const text = await formatReport(reportOf(times(200, (index) => removal(`a.E${index}`, 'X'))));
    expect(countIn(text, 'Keep the symbol.')).toBe(200);
  });
});

describe('the same change to several members', () => {
  test.each(['text', 'markdown', 'html'])('is explained once in %s, and names them all', async (format) => {
    const report = await compareFolders({
      'old/E.pdl': 'enum E { KEPT, FIRST, SECOND, THIRD }',
      'new/E.pdl': 'enum E { KEPT }',
    });
    const [{ message, summary }] = report.findings;
    const text = await formatReport(report, format);
    expect(countIn(text, message.slice(summary.length + 1, summary.length + 20))).toBe(1);
    expectInOrder(text, 'FIRST', 'SECOND', 'THIRD');
  });

  test('gives the values of a member where they differ from the first', async () => {
    const retyped = (name, after) => removal('a.R', name, { rule: 'type-changed', before: 'int', after });
    const text = await formatReport(reportOf([retyped('a', 'long'), retyped('b', 'long'), retyped('c', 'string')]));
    expect(text).toContain('The same for: b and c (int → string)\n');
  });

  test.each([
    ['type', { schema: 'a.F', path: 'a.F.B' }],
    ['rule', { rule: 'type-changed' }],
    ['impact', { impact: 'source' }],
    ['victim', { whoFails: ['new-clients'] }],
    ['file', { location: { file: 'other.pdl', line: 1, column: 1 } }],
    ['property', { path: 'a.E.B.@strlen' }],
    ['baseline', { baselines: ['v1'] }],
    ['usage', { usage: { requests: 0, callers: [] } }],
    ['advice', { advice: 'Do something else.' }],
    ['direction', { after: 'C' }],
    ['expired waiver', { expiredWaiver: { reason: 'soon', until: '2020-01-01' } }],
  ])('is not assumed for another %s', async (_, difference) => {
    const report = reportOf([removal('a.E', 'A'), removal('a.E', 'B', difference)]);
    expect(await formatReport(report, 'markdown')).not.toContain('The same for');
  });
});

describe('Markdown', () => {
  test('leads with the worst, fits a comment and counts what it left out', async () => {
    const report = release();
    report.findings.push(...times(1000, (index) => change(`more.Type${index}`, 'note')));
    const text = await formatReport(report, 'markdown');
    expectInOrder(text, 'Colour.RED', 'Size.XS', 'Region.R0', '<details>', 'Left out');
    expect(text.length).toBeLessThan(65_536);
    const [, leftOut] = /Left out to fit a comment: (\d+) changes/.exec(text);
    expect(countIn(text, 'has the new field note') + Number(leftOut)).toBe(1900);
    expect(countIn(await formatReport(report, 'markdown', { all: true }), 'has the new field note')).toBe(1900);
  });

  test('fits a comment when every part is huge', async () => {
    const long = '<&>'.repeat(30_000);
    const findings = times(2000, (index) => [
      removal(`a.E${index}`, 'X', { advice: index % 100 ? 'Keep it.' : long }),
      removal(`b.E${index}`, 'X', { waiver: { reason: `${index} ${long.slice(0, 500)}` } }),
      change(`c.R${index}`, 'x'),
    ]).flat();
    const report = reportOf(findings, {
      levelSource: long,
      warnings: times(100, (index) => index + long),
      errors: times(100, (index) => ({ message: `Error ${index} ${'x'.repeat(5000)}` })),
      notCompared: times(500, (index) => ({ kind: 'file', path: 'a', reason: `Reason ${index}.` })),
      next: [{ purpose: 'To go on', command: long }],
    });
    const text = await formatReport(report, 'markdown');
    expect(text.length).toBeLessThan(65_536);
    expectInOrder(text, 'Error 0', '### Failing (2000)', 'a.E0.X', 'Waived: 0', 'Reason 0');
  });
});

describe('GitHub', () => {
  const commands = (text, kind) => text.split('\n').filter((line) => line.startsWith(`::${kind} `));

  test('spends ten annotations of a kind on the worst, and counts the rest', async () => {
    const findings = [
      ...times(12, (index) => newSymbol(`a.N${index}`, 'X')),
      ...times(3, (index) => removal(`a.E${index}`, 'X', { usage: { requests: index, callers: [] } })),
      ...times(15, (index) => change(`a.R${index}`, 'x')),
    ];
    const text = await formatReport(reportOf(findings), 'github');
    const errors = commands(text, 'error');
    expect([errors.length, commands(text, 'notice').length]).toEqual([10, 10]);
    expect(errors.slice(0, 4).map((line) => /at (\S+)::/.exec(line)[1])).toEqual([
      'a.E2.X',
      'a.E1.X',
      'a.E0.X',
      'a.N0.X',
    ]);
    expect(text).toContain('5 more errors (5 enum-symbol-added)');
    expect(text).toContain('5 more notices (5 field-added)');
    expect(commands(await formatReport(reportOf(findings), 'github', { all: true }), 'error')).toHaveLength(15);
  });

  test('marks each line while there is room, and each kind of change when there is not', async () => {
    const errors = async (count) =>
      commands(await formatReport(reportOf(times(count, (index) => removal('a.E', `S${index}`))), 'github'), 'error');
    expect(await errors(10)).toHaveLength(10);
    expect(await errors(11)).toEqual([expect.stringMatching(/a.E.S0 and 10 more::.*S9 and S10$/)]);
  });

  test("findings do not crowd out the run's warnings, nor the reason that lets them through", async () => {
    const findings = times(12, (index) => removal(`a.E${index}`, 'X', { waiver: { reason: `##[why${index}]` } }));
    const text = await formatReport(reportOf(findings, { warnings: ['The config is laxer.'] }), 'github');
    expect(commands(text, 'warning')).toHaveLength(10);
    expect(text).toContain('::The config is laxer.');
    expect(text).toContain('1 enum-symbol-removed. Waived: ## [why11]');
  });
});

describe('HTML', () => {
  test('opens on the verdict, the bump, the coverage and the breaks, and folds the rest by namespace', async () => {
    const report = release();
    report.findings.push(
      change('shop.Item', 'old', { rule: 'schema-deprecation-changed', after: 'deprecated true' }),
      change('shop.Item', 'back', { rule: 'schema-deprecation-changed', before: 'deprecated true' }),
    );
    const html = await formatReport(report, 'html');
    expectInOrder(
      html.slice(html.indexOf('<body>')),
      'breaking',
      'major',
      '2 resources, 30 schemas',
      'id="breaks"',
      'shop.Colour.RED',
      'shop.Size.XS',
      'id="added"',
      '<code>space0</code>',
      'id="deprecated"',
      'shop.Item.old',
      'id="other"',
      'shop.Item.back',
    );
    expect(html).not.toMatch(/<details[^>]* open>/);
    expect(countIn(html, '<code>space0</code>')).toBe(1);
    expect(report.findings.filter(({ path }) => !html.includes(`"${path}"`))).toEqual([]);
  });

  test('a lone break stands open', async () => {
    const report = reportOf([removal('a.E', 'X')], { coverage: { resources: 0, schemas: 30 } });
    expectInOrder(await formatReport(report, 'html'), '<b>30</b> <small>schemas<', '<details class="entry bad" open>');
  });

  test('files what the checker finds under the right chapters', async () => {
    const report = await compareFolders({
      'old/a/R.pdl': 'namespace a record R { @deprecated = false x: int, e: enum E { @deprecated A, B } }',
      'new/a/R.pdl':
        'namespace a /** Doc. */ record R { @deprecated x: int, e: enum E { A, @deprecated B, C }, y: optional int }',
    });
    const html = await formatReport(report, 'html');
    expect(/<nav.*<\/nav>/.exec(html)[0].replace(/<.*?>/g, '')).toBe('Added 2Deprecated 2Other changes 2');
  });
});

test.each(FORMATS)(
  '%s takes more findings than a call takes arguments',
  async (format) => {
    const report = reportOf(times(130_000, (index) => removal('a.E', `S${index}`)));
    expect(await formatReport(report, format, { all: true })).toContain('S129999');
  },
  120_000,
);
