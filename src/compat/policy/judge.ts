// Turns the changes of a run into findings, each with its place in the project and its level.
import { groupedBy, remembered } from '../../base/lists.js';
import type { Position } from '../../base/source.js';
import { holdersOf } from '../carriers.js';
import { pathOf, withoutReplaced } from '../changes.js';
import type { Change, RootEndpoint } from '../compare.js';
import { describeGroups } from '../describe-changes.js';
import type { Finding } from '../finding.js';
import { type ChosenLevel, passes } from '../levels.js';
import { fullNameOf } from '../pair-roots.js';
import { typesReaching, type UsersOf } from '../reach.js';
import { type Levels, partOfRoot, strictest } from './overrides.js';

/** What is known of the schemas around those that are compared. */
export interface Surroundings {
  /** The module of the schema at a position, if other modules declare its name too. */
  moduleOfTwin(at: Position): string | undefined;
  /** As seen from the schema at a position. */
  usersFrom(at: Position): UsersOf;
}

/** Where two versions come from. */
export interface Origin {
  /** The name of the git baseline. */
  readonly baseline?: string;
  /** The level that Gradle's properties give to these schemas. */
  readonly level?: ChosenLevel;
  readonly surroundings?: Surroundings;
}

export interface Sighting extends Change {
  readonly origin: Origin;
}

export type Findings = Map<Finding, readonly Sighting[]>;

export interface Judging {
  readonly levels: Levels;
  readonly baselines: readonly string[];
  /** In a merge, a change counts only if it is one against every parent. */
  readonly isMerge?: boolean;
  onOff(kind: 'resource' | 'schema', name: string, level: ChosenLevel): void;
}

const rootsOf = ({ roots, loneRoot }: Change): RootEndpoint[] =>
  roots ? [roots.previous, roots.current] : [loneRoot ?? []].flat();

function ownerOf(sighting: Sighting): Pick<Finding, 'service' | 'module'> {
  const { place, origin } = sighting;
  if (place.schema !== undefined) return { module: origin.surroundings?.moduleOfTwin(place.at) };
  const roots = rootsOf(sighting);
  return { service: roots[0] && fullNameOf(roots[0].resource), module: roots.at(-1)?.home?.module };
}

/** The same for each sighting of what one rule finds in one place, whatever the baseline. */
export function placeKeyOf(sighting: Sighting): string {
  const { service, module } = ownerOf(sighting);
  // Two pairs of paths may each have a resource of one name.
  const file = service && module === undefined ? (sighting.hit.at ?? sighting.place.at).source.path : '';
  return [sighting.rule.id, pathOf(sighting), service, module, file].join('\n');
}

const baselinesOf = (sightings: readonly Sighting[]) => [
  ...new Set(sightings.flatMap(({ origin }) => origin.baseline ?? [])),
];

/** The parents of a merge may see one change differently, as when each had another limit. The first parent's view is kept. */
function commonToParents(sightings: readonly Sighting[], parents: readonly string[]): Sighting[] {
  return [...groupedBy(sightings, (sighting) => `${placeKeyOf(sighting)}\n${sighting.verdict}`).values()]
    .filter((group) => baselinesOf(group).length === parents.length)
    .flatMap((group) => group.filter(({ origin }) => origin.baseline === parents[0]));
}

function levelOfResource(sightings: readonly Sighting[], levels: Levels): ChosenLevel {
  const parts = sightings.flatMap((each) => rootsOf(each).map((root) => partOfRoot(root, each.place.resource)));
  const [{ place }] = sightings as [Sighting];
  return (
    strictest(parts.map(levels.levelOf)) ?? levels.levelOf({ names: [place.resource], files: [place.at.source.path] })
  );
}

/** A schema serves more than the resources that reach it, so their overrides can raise its level but not lower it. */
function levelOfSchema(name: string, sightings: readonly Sighting[], levels: Levels): ChosenLevel {
  const files = [...new Set(sightings.map(({ place }) => place.at.source.path))];
  const own = levels.overrideOf({ names: [name], files });
  if (own) return own;
  const roots = sightings.flatMap(({ roots }) => (roots ? [partOfRoot(roots.current)] : []));
  const folders = sightings.map(({ origin }) => origin).filter(({ level }) => level);
  return strictest([...[...roots, ...folders].map(levels.usualLevelOf), ...roots.map(levels.levelOf)]) ?? levels.run;
}

function createReach(): (name: string, sightings: readonly Sighting[]) => string[] {
  const known = new Map<UsersOf | RootEndpoint, Map<string, string[]>>();
  const through = (source: UsersOf | RootEndpoint, name: string) =>
    remembered(
      remembered(known, source, () => new Map<string, string[]>()),
      name,
      () => (typeof source === 'function' ? typesReaching(name, source) : [...holdersOf(name, source)].slice(1)),
    );
  return (name, sightings) => {
    const [{ origin, place }] = sightings as [Sighting];
    const users = origin.surroundings?.usersFrom(place.at);
    if (users) return through(users, name);
    const lists = sightings.flatMap(({ roots }) => (roots ? [through(roots.current, name)] : []));
    return lists.length === 1 ? (lists[0] ?? []) : [...new Set(lists.flat())];
  };
}

/** One finding for each change, however many resources and baselines it was seen from. */
export async function judge(
  all: readonly Sighting[],
  { levels, baselines, isMerge, onOff }: Judging,
): Promise<Findings> {
  const byBaseline = [...groupedBy(all, ({ origin }) => origin.baseline).values()];
  const distinct = byBaseline.flatMap((sightings) => withoutReplaced(sightings) as Sighting[]);
  const counted = isMerge ? commonToParents(distinct, baselines) : distinct;
  const levelOf = new Map<readonly Change[], ChosenLevel>();
  for (const group of groupedBy(counted, (sighting) => `${placeKeyOf(sighting)}\n${sighting.hit.summary}`).values()) {
    const { schema, resource } = group[0].place;
    const chosen = schema === undefined ? levelOfResource(group, levels) : levelOfSchema(schema, group, levels);
    if (chosen.level !== 'off') levelOf.set(group, chosen);
    else onOff(schema === undefined ? 'resource' : 'schema', schema ?? resource, chosen);
  }

  const reaching = createReach();
  // The search for witnesses brings the router along, so it is loaded only for a break.
  const hasBreak = counted.some(({ verdict }) => verdict === 'breaking');
  const assess = hasBreak ? (await import('../witness/impact.js')).createAssessor() : undefined;
  const findings = describeGroups([...levelOf.keys()], assess) as Findings;
  for (const [finding, sightings] of findings) {
    const { service, module } = ownerOf(sightings[0] as Sighting);
    if (service !== undefined) finding.service = service;
    if (module !== undefined) finding.module = module;
    if (finding.schema !== undefined) finding.reachedFrom = reaching(finding.schema, sightings);
    if (baselines.length > 1 && !isMerge) finding.baselines = baselinesOf(sightings);
    const chosen = levelOf.get(sightings) ?? levels.run;
    const { level, levelSource } = chosen;
    if (level === levels.run.level) continue;
    Object.assign(finding, { level, levelSource });
    if (passes(finding.verdict, level) && !passes(finding.verdict, levels.run.level))
      finding.allowed = {
        by: levels.isOverride(chosen) ? 'override' : 'module-level',
        reason: `Its level is ${level}, from ${levelSource}.`,
      };
  }
  return findings;
}
