import { formatLocation } from '../base/source.js';
import { plural, printable } from '../base/text.js';
import { type Finding, failsAt, type Report } from '../compat/finding.js';
import { byResource, describeWitness, factsOf, levelSentence, verdictSentence } from './phrases.js';

const fenceFor = (text: string, least: number) =>
  '`'.repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), least));

export function code(text: string): string {
  const fence = fenceFor(text, 1);
  const pad = text.includes('`') ? ' ' : '';
  return `${fence}${pad}${printable(text)}${pad}${fence}`;
}

const ENTITIES: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };

/** Text that makes no markup, no link and no mention. */
const prose = (text: string): string =>
  printable(text).replace(
    /(?<=^|\s)@\w[\w/-]*(?=$|[\s.,:])|[<>&]|[\\`*[\]|~#$]|@|(?<![^\W_])_|_(?![^\W_])|:(?=\/\/)|(?<=www)\./g,
    (piece) => {
      if (piece.startsWith('@')) return piece === '@' ? '@\u200b' : code(piece);
      return ENTITIES[piece] ?? `\\${piece}`;
    },
  );

function findingLines(finding: Finding): string[] {
  const witness = describeWitness(finding);
  const fence = fenceFor(witness?.line ?? '', 3);
  const language = finding.witness && 'request' in finding.witness ? 'sh' : '';
  return [
    `- **${finding.verdict}${finding.waiver ? ', waived' : ''}** ${code(finding.path)} (${code(finding.rule)}) at ${code(formatLocation(finding.location))}`,
    `  - ${prose(finding.message)}`,
    ...factsOf(finding).map(([label, text]) => `  - ${label}: ${prose(text)}`),
    ...(witness
      ? [`  - ${prose(witness.caption)}:`, `    ${fence}${language}`, `    ${witness.line}`, `    ${fence}`]
      : []),
  ];
}

const sections = (findings: readonly Finding[]) =>
  byResource(findings).flatMap(([resource, group]) => [
    `### ${code(resource)}`,
    '',
    ...group.flatMap(findingLines),
    '',
  ]);

export function markdownReport(report: Report): string {
  const isHarmless = (finding: Finding) => finding.verdict === 'compatible' && !failsAt(finding, report.level);
  const harmless = report.findings.filter(isHarmless);
  return [
    `## API compatibility: ${report.ok ? 'passed' : 'failed'}`,
    '',
    `${verdictSentence(report)} ${prose(levelSentence(report))}`,
    '',
    ...sections(report.findings.filter((finding) => !isHarmless(finding))),
    ...(harmless.length > 0
      ? [
          '<details>',
          `<summary>${plural(harmless.length, 'compatible change')}</summary>`,
          '',
          ...sections(harmless),
          '</details>',
          '',
        ]
      : []),
    ...report.warnings.flatMap((warning) => [`> Warning: ${prose(warning)}`, '']),
    ...report.next.flatMap(({ purpose, command }) => [`${purpose}: ${code(command)}`, '']),
  ].join('\n');
}
