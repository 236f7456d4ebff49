// JUnit XML: a suite for each resource, a case for each finding.
import { formatLocation } from '../base/source.js';
import { type Finding, failsAt, type Report } from '../compat/finding.js';
import { escapeMarkup } from './markup.js';
import { byResource, levelSentence, verdictSentence } from './phrases.js';

const attributes = (values: Record<string, string | number>) =>
  Object.entries(values)
    .map(([name, value]) => ` ${name}="${escapeMarkup(String(value)).replaceAll('\n', '&#10;')}"`)
    .join('');

export function junitReport(report: Report): string {
  const counts = (findings: readonly Finding[]) => ({
    tests: Math.max(1, findings.length),
    failures: findings.filter((finding) => failsAt(finding, report.level)).length,
    errors: 0,
  });

  function testCase(finding: Finding): string {
    const text = escapeMarkup(`${formatLocation(finding.location)}\n${finding.message}`);
    const result = failsAt(finding, report.level)
      ? `<failure${attributes({ type: finding.verdict, message: finding.summary })}>${text}</failure>`
      : `${finding.waiver ? `<skipped${attributes({ message: `Waived: ${finding.waiver.reason}` })}/>` : ''}<system-out>${text}</system-out>`;
    return `    <testcase${attributes({ classname: finding.resource, name: `${finding.rule} at ${finding.path}`, time: 0 })}>${result}</testcase>`;
  }

  const suite = (name: string, findings: readonly Finding[], cases: string[]) => [
    `  <testsuite${attributes({ name, ...counts(findings), skipped: findings.filter(({ waiver }) => waiver).length, time: 0 })}>`,
    ...cases,
    '  </testsuite>',
  ];
  // Consumers treat a report with no case as an error.
  const allClear = `    <testcase classname="restli-compat" name="compatibility" time="0"><system-out>${escapeMarkup(`${verdictSentence(report)} ${levelSentence(report)}`)}</system-out></testcase>`;
  const suites = byResource(report.findings).flatMap(([resource, findings]) =>
    suite(resource, findings, findings.map(testCase)),
  );
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: 'restli-compat', ...counts(report.findings) })}>`,
    ...(suites.length > 0 ? suites : suite('restli-compat', [], [allClear])),
    '</testsuites>\n',
  ].join('\n');
}
