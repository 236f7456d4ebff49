// The lines that Rest.li's checker prints for --report: RS for the restspec, MD for the models.
import { printable } from '../base/text.js';
import { type Finding, failsAt, type Report } from '../compat/finding.js';

export function restliReport({ findings, level }: Report): string {
  const parts = {
    RS: findings.filter(({ schema }) => schema === undefined),
    MD: findings.filter(({ schema }) => schema !== undefined),
  };
  // Rest.li has no line for a wire-compatible change, so here it goes by whether the level lets it through.
  const isIncompatible = (finding: Finding) =>
    !finding.waiver &&
    (finding.verdict === 'breaking' || (finding.verdict === 'wire-compatible' && failsAt(finding, level)));
  const line = (tag: string) => (finding: Finding) => `[${tag}]:${printable(`${finding.path}: ${finding.summary}`)}`;
  const lines = [
    ...Object.entries(parts).map(
      ([part, own]) => `[${part}-COMPAT]: ${!own.some((finding) => failsAt(finding, level))}`,
    ),
    ...Object.entries(parts).flatMap(([part, own]) => [
      ...own.filter((finding) => !isIncompatible(finding)).map(line(`${part}-C`)),
      ...own.filter(isIncompatible).map(line(`${part}-I`)),
    ]),
  ];
  return `${lines.join('\n')}\n`;
}
