import type { Warn } from '../base/errors.js';
import type { Finding, Waiver, WaiverState } from './finding.js';

export const covers = (waiver: Waiver, finding: Finding): boolean =>
  waiver.rule === finding.rule && waiver.path === finding.path;

/** `today` is YYYY-MM-DD. */
export const isExpired = ({ until }: Waiver, today: string): boolean => until !== undefined && until < today;

/** Marks the findings that a waiver covers, and says what became of each waiver. */
export function applyWaivers(
  findings: readonly Finding[],
  waivers: readonly Waiver[],
  today: string,
  warn: Warn,
): WaiverState[] {
  return waivers.map((waiver) => {
    const { rule, path, reason, until } = waiver;
    const matches = findings.filter((finding) => covers(waiver, finding));
    const status = matches.length === 0 ? 'unused' : isExpired(waiver, today) ? 'expired' : 'active';
    if (status === 'active') for (const finding of matches) finding.waiver = until ? { reason, until } : { reason };
    if (status === 'expired')
      warn(`The waiver of ${rule} at ${path} expired after ${until}, and no longer covers the finding.`);
    if (status === 'unused')
      warn(`The waiver of ${rule} at ${path} matches nothing. "restli-compat waive --prune" removes it.`);
    return { ...waiver, status };
  });
}
