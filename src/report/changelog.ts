// Sorts a report's findings into the chapters of a release's changelog.
import { groupedBy } from '../base/lists.js';
import { sortedBy } from '../base/text.js';
import type { Finding, Report } from '../compat/finding.js';
import { namespaceOf } from '../schema/model.js';
import { hasComparedNothing } from './phrases.js';
import { triage } from './standing.js';

export type Chapter = 'breaks' | 'added' | 'deprecated' | 'other';

/** The rules that give a client something new to use. */
const ADDITIONS = new Set(
  `resource method finder batch-finder action optional-parameter alternative-key paging metadata linked-batch-finder
  optional-finder-key d2-service schema field required-field extension-field enum-symbol union-member`
    .split(/\s+/)
    .map((what) => `${what}-added`),
);
const DEPRECATIONS = new Set(['deprecation-changed', 'schema-deprecation-changed']);

const marksDeprecated = (value: string | undefined): boolean => value !== undefined && value !== 'deprecated false';

function chapterOf({ rule, verdict, before, after }: Finding): Chapter {
  if (verdict === 'breaking') return 'breaks';
  if (ADDITIONS.has(rule)) return 'added';
  if (DEPRECATIONS.has(rule) && marksDeprecated(after) && !marksDeprecated(before)) return 'deprecated';
  return 'other';
}

/** In each chapter, what fails comes first. */
export function chaptersOf(report: Report): Record<Chapter, Finding[]> {
  const { failing, excused, passing } = triage(report);
  const chapters: Record<Chapter, Finding[]> = { breaks: [], added: [], deprecated: [], other: [] };
  for (const finding of [...failing, ...excused, ...passing]) chapters[chapterOf(finding)].push(finding);
  return chapters;
}

/** What has no namespace stands under its own type or root resource. */
function headingOf({ schema, service, resource }: Finding): string {
  return namespaceOf(schema ?? service ?? '') || (schema ?? resource.replace(/\/.*/s, ''));
}

export const byNamespace = (findings: readonly Finding[]): [namespace: string, findings: Finding[]][] =>
  sortedBy(
    groupedBy(
      sortedBy(findings, ({ path }) => path),
      headingOf,
    ),
    ([namespace]) => namespace,
  );

const BUMPS = { breaking: 'major', 'wire-compatible': 'minor', compatible: 'minor', equivalent: 'none' } as const;

/** By semantic versioning. What could not be compared may hold a break. */
export function versionBump(report: Report): string {
  const isIncomplete = Boolean(report.errors?.length) || (hasComparedNothing(report) && report.baseline !== 'staged');
  return isIncomplete && report.verdict !== 'breaking' ? 'unknown' : BUMPS[report.verdict];
}
