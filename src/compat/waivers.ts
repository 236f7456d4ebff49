import type { Warn } from '../base/errors.js';
import type { Finding, Waiver, WaiverState } from './finding.js';

type Target = Pick<Waiver, 'rule' | 'path'>;

export const covers = (waiver: Target, finding: Target): boolean =>
  waiver.rule === finding.rule && waiver.path === finding.path;

/** `day` is YYYY-MM-DD. */
const isExpired = ({ until }: Waiver, day: string): boolean => until !== undefined && until < day;

/** Marks the findings that a waiver covers, and says what became of each waiver. */
export function applyWaivers(
  findings: readonly Finding[],
  waivers: readonly Waiver[],
  day: string,
  warn: Warn,
): WaiverState[] {
  return waivers.map((waiver) => {
    const { rule, path, reason, until } = waiver;
    const matches = findings.filter((finding) => covers(waiver, finding));
    const status = matches.length === 0 ? 'unused' : isExpired(waiver, day) ? 'expired' : 'active';
    for (const finding of matches)
      finding[status === 'active' ? 'waiver' : 'expiredWaiver'] = until ? { reason, until } : { reason };
    if (status === 'expired')
      warn(`The waiver of ${rule} at ${path} expired after ${until}, and no longer covers the finding.`);
    if (status === 'unused')
      warn(
        `The waiver of ${rule} at ${path} matches nothing. Once its change is merged, "restli-compat waive --prune" removes it.`,
      );
    return { ...waiver, status };
  });
}

export const isDate = (text: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) && new Date(text).toISOString().startsWith(text);

/** In UTC, so that a waiver ends at the same moment for everyone. */
export const today = (): string => new Date().toISOString().slice(0, 10);
