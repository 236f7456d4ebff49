// What a run looked at and what it did not.
import { groupedBy } from '../base/lists.js';
import { listed, plural } from '../base/text.js';
import type { NotCompared, Report, Traffic } from '../compat/finding.js';
import { hasComparedNothing } from './phrases.js';

const KINDS = ['resource', 'schema', 'file'] as const;

/** Such as `2 resources and 400 schemas`. */
function countsByKind(items: readonly NotCompared[]): string {
  const byKind = groupedBy(items, ({ kind }) => kind);
  return listed(KINDS.flatMap((kind) => (byKind.has(kind) ? plural(byKind.get(kind)?.length ?? 0, kind) : [])));
}

/** The things that are left out for one reason. */
export interface Gap {
  readonly reason: string;
  readonly counts: string;
  readonly paths: readonly string[];
}

/** The largest first. */
export const gapsOf = ({ notCompared }: Report): Gap[] =>
  [...groupedBy(notCompared, ({ reason }) => reason)]
    .map(([reason, items]) => ({ reason, counts: countsByKind(items), paths: items.map(({ path }) => path) }))
    .sort((a, b) => b.paths.length - a.paths.length);

export const gapSentence = ({ reason, counts, paths }: Gap): string => `${counts} (${listed(paths, 3)}): ${reason}`;

/** Undefined where the verdict already says that there was nothing. */
export function coverageSentence(report: Report): string | undefined {
  const { coverage, compared, notCompared, errors = [] } = report;
  if (hasComparedNothing(report) && notCompared.length === 0) return undefined;
  // Only a stored report that has no coverage gets here. It does not say of which kind they were, nor what it left out.
  if (coverage.resources + coverage.schemas + notCompared.length === 0 && compared > 0)
    return `Compared ${compared} resources or schemas.`;
  const seen = `Compared ${plural(coverage.resources, 'resource')} and ${plural(coverage.schemas, 'schema')}.`;
  if (notCompared.length > 0) return `${seen} Not compared: ${countsByKind(notCompared)}.`;
  return errors.length > 0 ? seen : `${seen} Nothing was left out.`;
}

export function trafficSentence({ requests, unreadable, unrouted, from, to }: Traffic): string {
  const distinct = new Set([from, to].flatMap((time) => time?.slice(0, 10) ?? []));
  const days = distinct.size > 0 ? `, from ${[...distinct].join(' to ')}` : '';
  const strays = unrouted > 0 ? ` ${unrouted} of them reached no known operation.` : '';
  const unread = unreadable > 0 ? ` ${plural(unreadable, 'line')} could not be read.` : '';
  return `The logs hold ${plural(requests, 'request')}${days}.${strays}${unread}`;
}

const MOST_GAPS = 10;

/** The traffic, the coverage and then, indented, the reasons for its gaps. */
export function coverageLines(report: Report, all = false): string[] {
  const gaps = gapsOf(report);
  const coverage = coverageSentence(report);
  const lines = report.traffic ? [trafficSentence(report.traffic)] : [];
  if (coverage) lines.push(coverage);
  if (all)
    return lines.concat(
      gaps.flatMap(({ reason, counts, paths }) => [`  ${counts}: ${reason}`, ...paths.map((path) => `    ${path}`)]),
    );
  for (const gap of gaps.slice(0, MOST_GAPS)) lines.push(`  ${gapSentence(gap)}`);
  if (gaps.length > MOST_GAPS) lines.push(`  And ${plural(gaps.length - MOST_GAPS, 'more reason')}. --all lists them.`);
  return lines;
}
