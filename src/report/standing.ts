// Where each finding stands with the check: it fails, it is excused, or it passes on its own merits.
import { groupedBy } from '../base/lists.js';
import { type Finding, failsAt, type Report } from '../compat/finding.js';
import { type Level, passes, severity } from '../compat/levels.js';

/** Why a finding is let through. */
export interface Excuse {
  readonly label: 'Waived' | 'Allowed';
  readonly reason: string;
}

export function excuseOf(finding: Finding, reportLevel: Level): Excuse | undefined {
  const { waiver, allowed, level, levelSource, verdict } = finding;
  if (waiver) return { label: 'Waived', reason: `${waiver.reason}${waiver.until ? ` (until ${waiver.until})` : ''}` };
  if (allowed) return { label: 'Allowed', reason: allowed.reason };
  if (failsAt(finding, reportLevel) || passes(verdict, reportLevel)) return undefined;
  return { label: 'Allowed', reason: `Its level is ${level}${levelSource ? `, from ${levelSource}` : ''}.` };
}

export function excuseText(finding: Finding, level: Level): string | undefined {
  const excuse = excuseOf(finding, level);
  return excuse && `${excuse.label}: ${excuse.reason}`;
}

export const byExcuse = (excused: readonly Finding[], level: Level): [excuse: string, findings: Finding[]][] => [
  ...groupedBy(excused, (finding) => excuseText(finding, level) ?? ''),
];

/** Such as `breaking, waived`. */
export function verdictLabel(finding: Finding, level: Level): string {
  const excuse = excuseOf(finding, level);
  return excuse ? `${finding.verdict}, ${excuse.label.toLowerCase()}` : finding.verdict;
}

const isOfDocs = ({ rule }: Finding): boolean => rule.endsWith('doc-changed') || rule === 'doc-respaced';

/** A break of running clients is worse than one of generated code, and worse the more requests it hits. Docs come last. */
export const worstFirst = (findings: readonly Finding[]): Finding[] =>
  findings.toSorted(
    (a, b) =>
      severity(b.verdict) - severity(a.verdict) ||
      Number(b.impact === 'wire') - Number(a.impact === 'wire') ||
      (b.usage?.requests ?? 0) - (a.usage?.requests ?? 0) ||
      Number(isOfDocs(a)) - Number(isOfDocs(b)),
  );

export type Triage = Record<'failing' | 'excused' | 'passing', Finding[]>;

/** Each list has its worst first. */
export function triage({ findings, level }: Report): Triage {
  const lists: Triage = { failing: [], excused: [], passing: [] };
  for (const finding of worstFirst(findings)) {
    if (failsAt(finding, level)) lists.failing.push(finding);
    else if (excuseOf(finding, level)) lists.excused.push(finding);
    else lists.passing.push(finding);
  }
  return lists;
}
