// From a path, a method and a query to an operation.
import type { Data, DataMap } from '../base/data.js';
import { didYouMean, listed, quoted } from '../base/text.js';
import { isKeyed } from '../idl/model.js';
import type { Address, Site, Target, TargetKind, Unchecked } from './call.js';
import { checkAccept, parseMediaType, type Version, versionOf } from './headers.js';
import { type KeyReading, readIds, readPathKey, requestedKeyShape } from './keys.js';
import { type Mask, parseMask } from './mask.js';
import type { Message } from './message.js';
import { firstText, PROJECTIONS, parseQuery } from './query.js';
import { crash, refuse } from './refusal.js';
import { segmentsOf, siteNamed } from './sites.js';

/** What is known of a request so far, which outlasts its refusal. */
export interface Progress {
  site?: Site;
  target?: Target;
  readonly unchecked: Unchecked[];
}

interface Place {
  readonly site: Site;
  readonly parentKeys: Data[];
  readonly key?: Data;
  /** Whether the path names one entity: by a whole key, or as a simple resource. */
  readonly isEntity: boolean;
}

export const keyReading = (site: Site, version: Version, { unchecked }: Progress): KeyReading => ({
  ...version,
  schemas: site.schemas,
  unchecked,
});

/** A check sends a request for each removed name, so a search among thousands of names would make it quadratic. */
const MOST_CANDIDATES = 200;

const hintAmong = (name: string, candidates: ReadonlyMap<string, unknown>): string =>
  candidates.size > MOST_CANDIDATES ? '' : didYouMean(name, candidates.keys());

function enter(sites: ReadonlyMap<string, Site>, segment: string, from?: Place): Place {
  const site = siteNamed(sites, segment);
  if (!site) {
    const lack = from ? `${from.site.path} has no sub-resource` : 'There is no resource';
    refuse({ kind: 'resource', message: `${lack} ${quoted(segment)}.${hintAmong(segment, sites)}` }, 404);
  }
  const parentKeys = from?.key === undefined ? (from?.parentKeys ?? []) : [...from.parentKeys, from.key];
  return { site, parentKeys, isEntity: site.resource.kind === 'simple' };
}

function withKey(place: Place, segment: string, alternativeKey: string | undefined, reading: KeyReading): Place {
  const { resource, schemas, path } = place.site;
  if (!isKeyed(resource)) refuse({ kind: 'key', message: `${path} is an action set, which takes no key.` });
  const shape = requestedKeyShape(resource, schemas, alternativeKey);
  const key = readPathKey(segment, shape, reading);
  if (shape.kind !== 'association') return { ...place, key, isEntity: true };
  // After a partial key the next segment is again a key, and the parts add up.
  const parts = key as DataMap;
  const known = place.key instanceof Map ? place.key : [];
  return { ...place, key: new Map([...known, ...parts]), isEntity: parts.size === shape.parts.length };
}

type Subject = 'entity' | 'batch' | 'collection';

const METHODS = new Map<string, Partial<Record<Subject, TargetKind>>>([
  ['GET', { entity: 'get', batch: 'batch_get', collection: 'get_all' }],
  ['POST', { entity: 'partial_update', batch: 'batch_partial_update', collection: 'create' }],
  ['PUT', { entity: 'update', batch: 'batch_update' }],
  ['DELETE', { entity: 'delete', batch: 'batch_delete' }],
]);

/** The parameters that name an operation. The first that suits the HTTP method hides the others. */
const SELECTORS = [
  { parameter: 'q', method: 'GET', kind: 'finder' },
  { parameter: 'bq', method: 'GET', kind: 'batch_finder' },
  { parameter: 'action', method: 'POST', kind: 'action' },
] as const;

const unrouted = (message: string): never => refuse({ kind: 'operation', message });

function subjectOf({ isEntity }: Place, query: DataMap): Subject {
  if (!query.has('ids')) return isEntity ? 'entity' : 'collection';
  return isEntity ? unrouted('A request has either a key in its path or ids, not both.') : 'batch';
}

function chooseKind(
  { method, headers }: Message,
  query: DataMap,
  subject: Subject,
): { kind: TargetKind; name?: string } {
  const selectors = SELECTORS.filter(({ parameter }) => firstText(query.get(parameter)) !== undefined);
  const selector = selectors.find((candidate) => candidate.method === method);
  if (selector) {
    if (subject === 'batch') unrouted(`ids does not go with ${selector.parameter}.`);
    if (subject === 'entity' && selector.kind !== 'action') unrouted('A finder is not called on a single entity.');
    return { kind: selector.kind, name: firstText(query.get(selector.parameter)) };
  }
  const [stray] = selectors;
  if (stray) unrouted(`A request with ${stray.parameter} must be a ${stray.method}.`);
  const kinds = METHODS.get(method) ?? unrouted(`Rest.li has no ${quoted(method)} requests.`);
  const kind = kinds[subject] ?? unrouted(`A ${method} needs a whole key in its path, or ids.`);
  const isBatchCreate = kind === 'create' && headers.get('x-restli-method')?.toLowerCase() === 'batch_create';
  return { kind: isBatchCreate ? 'batch_create' : kind };
}

function chooseTarget(message: Message, query: DataMap, place: Place): Target {
  const { site, isEntity } = place;
  const { kind, name } = chooseKind(message, query, subjectOf(place, query));
  const claimed = message.headers.get('x-restli-method');
  if (claimed && claimed.toLowerCase() !== kind)
    unrouted(`X-RestLi-Method is ${quoted(claimed)}, but the method and the URL mean ${kind}.`);
  const isAtLevel = ({ operation }: Target) =>
    operation.kind !== 'action' || site.resource.kind === 'simple' || operation.onEntity === isEntity;
  const targets = site.targetsByName.get(kind) ?? new Map<string, Target[]>();
  const named = targets.get(name ?? kind) ?? [];
  const target = named.find(isAtLevel);
  if (target) return target;
  if (named.length > 0) unrouted(`The action ${name} ${isEntity ? 'takes no key' : "needs an entity's whole key"}.`);
  if (name === undefined) {
    const offered = site.targets.filter(({ operation }) => operation.kind === 'method').map((other) => other.kind);
    unrouted(`${site.path} does not support ${kind}.${offered.length > 0 ? ` It has ${listed(offered, 11)}.` : ''}`);
  }
  const hint = hintAmong(name ?? '', targets);
  return unrouted(`${site.path} has no ${kind.replace('_', ' ')} ${quoted(name ?? '')}.${hint}`);
}

function readProjections(query: DataMap): Address['projections'] {
  const projections: Record<string, Mask> = {};
  for (const name of PROJECTIONS)
    if (query.has(name)) projections[name] = parseMask(firstText(query.get(name)) ?? '', name);
  return projections;
}

function readBatch({ site }: Place, query: DataMap, alternativeKey: string | undefined, reading: KeyReading) {
  const ids = query.get('ids');
  if (ids === undefined) return { skippedIds: [] };
  if (!isKeyed(site.resource)) crash({ kind: 'operation', message: `${site.path} has no keys, so it takes no ids.` });
  const isEmpty = Array.isArray(ids) && ids.length === 0;
  return readIds(ids, requestedKeyShape(site.resource, site.schemas, isEmpty ? undefined : alternativeKey), reading);
}

/** The steps are in the server's order, which decides the status of a request with several faults. */
export function findAddress(roots: ReadonlyMap<string, Site>, message: Message, progress: Progress): Address {
  const contentType = message.headers.get('content-type');
  if (contentType !== undefined) parseMediaType(contentType);
  const version = versionOf(message.headers);
  const query = parseQuery(message.query, version.protocol);
  const projections = readProjections(query);
  checkAccept(message.headers);
  const alternativeKey = query.has('altkey') ? (firstText(query.get('altkey')) ?? '') : undefined;
  const [rootName = '', ...segments] = segmentsOf(message.path);
  let place = enter(roots, rootName);
  const reading = keyReading(place.site, version, progress);
  progress.site = place.site;
  for (const segment of segments) {
    place = place.isEntity
      ? enter(place.site.children, segment, place)
      : withKey(place, segment, alternativeKey, reading);
    progress.site = place.site;
  }
  // Chosen first so that a refusal of the ids can name it. Both steps refuse with 400.
  const target = chooseTarget(message, query, place);
  progress.target = target;
  const { parentKeys, key } = place;
  const batch = readBatch(place, query, alternativeKey, reading);
  return { target, protocol: version.protocol, query, projections, parentKeys, key, alternativeKey, ...batch };
}
