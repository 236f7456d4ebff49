// Turns changes into findings: one for each change, however many resources it was seen from.
import { groupedBy } from '../base/lists.js';
import { locate } from '../base/source.js';
import { compareText } from '../base/text.js';
import { type Carriers, carriersOf } from './carriers.js';
import type { Change } from './compare.js';
import type { Finding } from './finding.js';
import { severity } from './levels.js';
import { assessImpact } from './witness/impact.js';

const pathOf = ({ hit, place }: Change) =>
  hit.path ?? (hit.name === undefined ? place.path : `${place.path}.${hit.name}`);

function carriersAcross(changes: readonly Change[], schema: string): Carriers | undefined {
  const roots = new Set(
    changes.flatMap((change) => (change.roots ? [change.roots.previous, change.roots.current] : [])),
  );
  const all = [...roots].map((root) => carriersOf(schema, root));
  const merged = (key: keyof Carriers) => [...new Set(all.flatMap((carriers) => carriers[key]))].sort(compareText);
  return roots.size > 0
    ? { resources: merged('resources'), requests: merged('requests'), responses: merged('responses') }
    : undefined;
}

function toFinding(changes: readonly Change[]): Finding {
  const change = changes.reduce((bad, next) => (severity(next.verdict) > severity(bad.verdict) ? next : bad));
  const { rule, verdict, hit, place } = change;
  const carriers = place.schema === undefined ? undefined : carriersAcross(changes, place.schema);
  const carriedBy = carriers && { requests: carriers.requests, responses: carriers.responses };
  // A rule that the config made stricter has no words for a break.
  const advice = rule.fix ? [rule.why, rule.fix] : ['The config does not allow this change. Undo it, or waive it.'];
  const finding: Finding = {
    rule: rule.id,
    verdict,
    resource: carriers?.resources[0] ?? place.resource,
    path: pathOf(change),
    message: [hit.summary, ...(verdict === 'compatible' ? [] : advice)].join(' '),
    summary: hit.summary,
    location: locate(hit.at ?? place.at),
    before: hit.before?.toString(),
    after: hit.after?.toString(),
    schema: place.schema,
    resources: carriers?.resources,
    carriedBy,
    ...(verdict === 'breaking' && assessImpact(change, carriedBy)),
  };
  return Object.fromEntries(Object.entries(finding).filter(([, value]) => value !== undefined)) as unknown as Finding;
}

/** One finding for each group of changes, in their order. Call it once in a run, as the findings share a budget. */
export function describeGroups(groups: Iterable<readonly Change[]>): Map<Finding, readonly Change[]> {
  return new Map([...groups].map((changes) => [toFinding(changes), changes]));
}

export function toFindings(changes: readonly Change[]): Finding[] {
  const groups = groupedBy(changes, (change) => {
    // Two services may each have a resource of one name.
    const file = change.place.schema === undefined ? (change.hit.at ?? change.place.at).source.path : '';
    return [change.rule.id, pathOf(change), change.hit.summary, file].join('\n');
  });
  return [...groups.values()]
    .map(toFinding)
    .sort(
      (a, b) =>
        severity(b.verdict) - severity(a.verdict) ||
        compareText(a.resource, b.resource) ||
        compareText(a.path, b.path) ||
        compareText(a.rule, b.rule),
    );
}
