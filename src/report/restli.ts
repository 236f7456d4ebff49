// The lines that Rest.li's checker prints for --report: RS for the restspec, MD for the models.
import { formatProblem } from '../base/errors.js';
import { printable } from '../base/text.js';
import { type Finding, failsAt, type Report } from '../compat/finding.js';
import type { Level } from '../compat/levels.js';
import { gapSentence, gapsOf } from './coverage.js';
import { excuseOf, excuseText } from './standing.js';

function isIncompatible(finding: Finding, level: Level): boolean {
  // Rest.li has no line for a wire-compatible change, so here it goes by whether the level lets it through.
  if (finding.verdict === 'wire-compatible') return failsAt(finding, level);
  return finding.verdict === 'breaking' && !excuseOf(finding, level);
}

export function restliReport(report: Report): string {
  const { findings, level, errors = [] } = report;
  const parts = Object.entries({
    RS: findings.filter(({ schema }) => schema === undefined),
    MD: findings.filter(({ schema }) => schema !== undefined),
  });
  const hasPassed = (own: readonly Finding[]) => errors.length === 0 && !own.some((one) => failsAt(one, level));
  const line = (tag: string, finding: Finding) =>
    [`[${tag}]:${finding.path}: ${finding.summary}`, excuseText(finding, level)].filter(Boolean).join(' ');
  const lines = [
    ...parts.map(([part, own]) => `[${part}-COMPAT]: ${hasPassed(own)}`),
    ...errors.map((error) => `[RS-I]:${formatProblem(error)}`),
    ...parts.flatMap(([part, own]) => [
      ...own.filter((finding) => !isIncompatible(finding, level)).map((finding) => line(`${part}-C`, finding)),
      ...own.filter((finding) => isIncompatible(finding, level)).map((finding) => line(`${part}-I`, finding)),
    ]),
    // Rest.li's own reader of these lines passes over a tag that it does not know.
    ...gapsOf(report).map((gap) => `[NOT-COMPARED]:${gapSentence(gap)}`),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}
