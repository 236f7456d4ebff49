// Turns changes into findings: one for each change, however many resources it was seen from.
import { locate } from '../base/source.js';
import { type Carriers, carriersOf } from './carriers.js';
import { pathOf } from './changes.js';
import type { Change } from './compare.js';
import type { Finding } from './finding.js';
import { severity } from './levels.js';
import type { Endpoint, Sides } from './subjects.js';
import type { Assessor, Impact } from './witness/impact.js';

/** A rule's own reason is for a break that makes old clients fail. It would not be true of these. */
function reasonFor({ rule, evidence }: Change, impact: Impact | undefined): string {
  if (!impact || (rule.impact !== 'wire' && rule.impact !== 'either')) return rule.why;
  if (impact.impact === 'source')
    return 'Running clients are not affected, but code that is generated from the IDL changes and may stop compiling.';
  if (!impact.whoFails?.includes('old-clients'))
    return 'Running clients are not affected, but clients that are built on the new version can fail against an old server.';
  if (
    impact.noWitness?.reason === 'same-data' &&
    evidence.length > 0 &&
    evidence.every(({ kind }) => kind === 'request')
  )
    return 'The server refuses no request that it took, but it may ignore or misread what old clients send.';
  return rule.why;
}

function adviceOn(change: Change, impact: Impact | undefined): string[] {
  if (change.verdict === 'compatible') return [];
  const fix = change.hit.fix ?? change.rule.fix;
  // A rule that the config made stricter has no words for a break.
  return fix ? [reasonFor(change, impact), fix] : ['The config does not allow this change. Undo it, or waive it.'];
}

/** Gives the carriers of a type under some roots. The findings of one type share the answer, so it is worked out once. */
function createCarriers(): (schema: string, roots: readonly Sides<Endpoint>[]) => Carriers {
  const last = new Map<string, { roots: readonly Sides<Endpoint>[]; carriers: Carriers }>();
  return (schema, roots) => {
    const known = last.get(schema);
    if (known?.roots.length === roots.length && known.roots.every((root, index) => root === roots[index]))
      return known.carriers;
    const carriers = carriersOf(schema, new Set(roots.flatMap(({ previous, current }) => [previous, current])));
    last.set(schema, { roots, carriers });
    return carriers;
  };
}

/** One finding for each group of changes, in their order. `assess` is needed if any of them breaks. */
export function describeGroups(
  groups: readonly (readonly Change[])[],
  assess?: Assessor,
): Map<Finding, readonly Change[]> {
  const carriersUnder = createCarriers();

  function toFinding(changes: readonly Change[]): Finding {
    const change = changes.reduce((bad, next) => (severity(next.verdict) > severity(bad.verdict) ? next : bad));
    const { rule, verdict, hit, place } = change;
    const roots = [...new Set(changes.flatMap((seen) => seen.roots ?? []))];
    const carriers = place.schema !== undefined && roots.length > 0 ? carriersUnder(place.schema, roots) : undefined;
    const carriedBy = carriers && { requests: carriers.requests, responses: carriers.responses };
    const impact = verdict === 'breaking' ? assess?.({ change, roots, carriedBy }) : undefined;
    const finding: Finding = {
      rule: rule.id,
      verdict,
      resource: carriers?.resources[0] ?? place.resource,
      path: pathOf(change),
      message: [hit.summary, ...adviceOn(change, impact)].join(' '),
      summary: hit.summary,
      location: locate(hit.at ?? place.at),
      before: hit.before?.toString(),
      after: hit.after?.toString(),
      schema: place.schema,
      resources: carriers?.resources,
      carriedBy,
      ...impact,
    };
    return Object.fromEntries(Object.entries(finding).filter(([, value]) => value !== undefined)) as unknown as Finding;
  }

  return new Map(groups.map((changes) => [toFinding(changes), changes]));
}
