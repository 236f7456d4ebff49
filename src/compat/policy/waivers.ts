// Which findings the config's waivers cover.
import type { Warn } from '../../base/errors.js';
import { groupedBy } from '../../base/lists.js';
import { listed } from '../../base/text.js';
import type { Finding, NotCompared, Waiver, WaiverState } from '../finding.js';

/** What tells a change from the others of its rule and path. */
const DETAILS = ['service', 'module', 'before', 'after'] as const;

export type Target = Pick<Waiver, 'rule' | 'path' | (typeof DETAILS)[number]>;

const MOST_WARNINGS = 5;

const placeOf = ({ rule, path }: Target) => `${rule} ${path}`;

/** Two paths have no module to go by, so a detail that the finding lacks rules nothing out. */
const agree = (waiver: Target, finding: Target) =>
  DETAILS.every((key) => waiver[key] === undefined || finding[key] === undefined || waiver[key] === finding[key]);

/** Gives the findings that a waiver covers. */
export function coveredBy<Item extends Target>(findings: readonly Item[]): (waiver: Target) => Item[] {
  const byPlace = groupedBy(findings, placeOf);
  return (waiver) => byPlace.get(placeOf(waiver))?.filter((finding) => agree(waiver, finding)) ?? [];
}

/** A waiver of this one change. */
export function targetOf(finding: Finding): Target {
  const details = DETAILS.flatMap((key) => (finding[key] === undefined ? [] : [[key, finding[key]]]));
  return { rule: finding.rule, path: finding.path, ...Object.fromEntries(details) };
}

/** Tells the waivers of what a run left out. They match nothing, and may still be needed. */
export function waivesUnseen(notCompared: readonly NotCompared[]): (waiver: Target) => boolean {
  const unseen = new Set(notCompared.map(({ path }) => path));
  return ({ path, service }) =>
    unseen.has(service ?? '') ||
    path.split('.').some((_, last, steps) => unseen.has(steps.slice(0, last + 1).join('.')));
}

/** Marks the findings that a waiver covers, and says what became of each waiver. `day` is YYYY-MM-DD. */
export function applyWaivers(findings: readonly Finding[], waivers: readonly Waiver[], day: string): WaiverState[] {
  const covered = coveredBy(findings);
  return waivers.map((waiver) => {
    const { reason, until } = waiver;
    const matches = covered(waiver);
    if (matches.length === 0) return { ...waiver, status: 'unused' };
    const isExpired = until !== undefined && until < day;
    for (const finding of matches)
      finding[isExpired ? 'expiredWaiver' : 'waiver'] = until ? { reason, until } : { reason };
    return { ...waiver, status: isExpired ? 'expired' : 'active' };
  });
}

/** `pruneCommand` removes the waivers that this run has no use for. */
export function warnOfIdleWaivers(waivers: readonly WaiverState[], pruneCommand: string, warn: Warn): void {
  for (const { rule, path, until } of waivers.filter(({ status }) => status === 'expired'))
    warn(`The waiver of ${rule} at ${path} expired after ${until}, and no longer covers the finding.`);
  const unused = waivers.filter(({ status }) => status === 'unused').map(({ rule, path }) => `${rule} at ${path}`);
  if (unused.length > MOST_WARNINGS)
    warn(
      `The waivers of ${listed(unused, 4)} match nothing. Once their changes are merged, "${pruneCommand}" removes them.`,
    );
  else
    for (const waiver of unused)
      warn(`The waiver of ${waiver} matches nothing. Once its change is merged, "${pruneCommand}" removes it.`);
}

export const isDate = (text: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) && new Date(text).toISOString().startsWith(text);

/** In UTC, so that a day ends at the same moment for everyone. */
export const dayOf = (time: number): string => new Date(time).toISOString().slice(0, 10);

export const today = (): string => dayOf(Date.now());
