// JUnit XML: a suite for each resource, a case for each finding.
import { formatProblem, type Problem } from '../base/errors.js';
import { groupedBy } from '../base/lists.js';
import { formatLocation } from '../base/source.js';
import { type Finding, failsAt, type Report } from '../compat/finding.js';
import type { Level } from '../compat/levels.js';
import { coverageLines } from './coverage.js';
import { escapeMarkup } from './markup.js';
import { levelSentence, verdictSentence, wholeMessage } from './phrases.js';
import { excuseText } from './standing.js';

const TOOL = 'restli-compat';

interface TestCase {
  readonly suite: string;
  readonly name: string;
  readonly result: 'passed' | 'skipped' | 'failure' | 'error';
  /** Its XML. */
  readonly content: string;
}

const attributes = (values: Record<string, string | number>) =>
  Object.entries(values)
    .map(([name, value]) => ` ${name}="${escapeMarkup(String(value)).replaceAll('\n', '&#10;')}"`)
    .join('');

const output = (text: string) => `<system-out>${escapeMarkup(text)}</system-out>`;

function findingCase(finding: Finding, level: Level): TestCase {
  const names = { suite: finding.resource, name: `${finding.rule} at ${finding.path}` };
  const text = `${formatLocation(finding.location)}\n${wholeMessage(finding, level)}`;
  if (failsAt(finding, level)) {
    const start = `<failure${attributes({ type: finding.verdict, message: finding.summary })}>`;
    return { ...names, result: 'failure', content: `${start}${escapeMarkup(text)}</failure>` };
  }
  const excuse = excuseText(finding, level);
  if (excuse === undefined) return { ...names, result: 'passed', content: output(text) };
  return { ...names, result: 'skipped', content: `<skipped${attributes({ message: excuse })}/>${output(text)}` };
}

const errorCase = (error: Problem, index: number): TestCase => ({
  suite: TOOL,
  name: `error ${index + 1}`,
  result: 'error',
  content: `<error${attributes({ message: error.message })}>${escapeMarkup(formatProblem(error))}</error>`,
});

const countOf = (cases: readonly TestCase[], result: TestCase['result']) =>
  cases.filter((one) => one.result === result).length;

const countsOf = (cases: readonly TestCase[]) => ({
  tests: cases.length,
  failures: countOf(cases, 'failure'),
  errors: countOf(cases, 'error'),
});

export function junitReport(report: Report): string {
  const cases = [
    ...(report.errors ?? []).map(errorCase),
    ...report.findings.map((finding) => findingCase(finding, report.level)),
  ];
  const summary = output([`${verdictSentence(report)} ${levelSentence(report)}`, ...coverageLines(report)].join('\n'));
  // Consumers treat a report with no case as an error.
  const isClear = cases.length === 0;
  if (isClear) cases.push({ suite: TOOL, name: 'compatibility', result: 'passed', content: summary });
  const suites = [...groupedBy(cases, ({ suite }) => suite)].flatMap(([suite, own], index) => [
    `  <testsuite${attributes({ name: suite, ...countsOf(own), skipped: countOf(own, 'skipped'), time: 0 })}>`,
    ...own.map(
      ({ name, content }) => `    <testcase${attributes({ classname: suite, name, time: 0 })}>${content}</testcase>`,
    ),
    ...(index === 0 && !isClear ? [`    ${summary}`] : []),
    '  </testsuite>',
  ]);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: TOOL, ...countsOf(cases) })}>`,
    ...suites,
    '</testsuites>\n',
  ].join('\n');
}
