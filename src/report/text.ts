import { formatLocation } from '../base/source.js';
import { printable } from '../base/text.js';
import type { Finding, Report } from '../compat/finding.js';
import type { Paint } from './paint.js';
import { byResource, describeWitness, factsOf, levelSentence, verdictSentence } from './phrases.js';

const COLOURS = { breaking: 'red', 'wire-compatible': 'yellow', compatible: 'green' } as const;

function findingLines(finding: Finding, paint: Paint): string[] {
  const verdict = `${finding.verdict}${finding.waiver ? ', waived' : ''}`;
  const witness = describeWitness(finding);
  const details = [
    paint.cyan(printable(formatLocation(finding.location))),
    printable(finding.message),
    ...factsOf(finding).map(([label, text]) => `${paint.dim(`${label}:`)} ${printable(text)}`),
    ...(witness ? [paint.dim(`${printable(witness.caption)}:`), `  ${witness.line}`] : []),
  ];
  const heading = `${paint[finding.waiver ? 'yellow' : COLOURS[finding.verdict]](verdict)}  ${paint.bold(printable(finding.path))}  ${paint.dim(`[${finding.rule}]`)}`;
  return [`  ${heading}`, ...details.map((line) => `    ${line}`), ''];
}

export function textReport(report: Report, paint: Paint): string {
  const outcome = report.ok ? paint.green('PASSED') : paint.red('FAILED');
  const lines = [
    ...byResource(report.findings).flatMap(([resource, findings]) => [
      paint.bold(printable(resource)),
      ...findings.flatMap((finding) => findingLines(finding, paint)),
    ]),
    `${paint.bold(outcome)}  ${verdictSentence(report)} ${levelSentence(report)}`,
    ...report.next.flatMap(({ purpose, command }) => [`${purpose}:`, `  ${paint.bold(printable(command))}`]),
  ];
  return `${lines.join('\n')}\n`;
}
