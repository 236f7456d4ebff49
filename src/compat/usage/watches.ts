// From a change to the operations of the previous version that it bears on.
import { cached, groupedBy } from '../../base/lists.js';
import { type Operation, returnsEntity } from '../../idl/model.js';
import type { Site, Target } from '../../protocol/call.js';
import { carriagesOf } from '../carriers.js';
import type { Change } from '../compare.js';
import type { Evidence, RequestEvidence } from '../evidence.js';
import type { Finding } from '../finding.js';
import { readsEntity, sameOperation } from '../operations.js';
import type { Endpoint } from '../subjects.js';
import { affectedBy } from '../witness/requests.js';
import { resourceId } from '../wording.js';
import { judgeFor } from './request-watches.js';
import { watchCarriage } from './schema-watches.js';
import type { Routers } from './sighting.js';
import { everyCall, type Watch } from './watch.js';

export interface Scope {
  readonly watches: readonly Watch[];
  /** The resources in which the change lies, whether or not a request can show it. */
  readonly sites: readonly Site[];
}

const targetsByName = cached((site: Site) => groupedBy(site.targets, ({ operation }) => operation.name));

function targetsOf(site: Site, wanted: Operation | undefined): readonly Target[] {
  if (!wanted) return site.targets;
  return (targetsByName(site).get(wanted.name) ?? []).filter(({ operation }) => sameOperation(operation, wanted));
}

const withSubsites = (site: Site): Site[] => [site, ...[...site.children.values()].flatMap(withSubsites)];

const targetsByPath = cached((site: Site) => new Map(site.targets.map((target) => [target.path, target])));

/** The operation that a path such as `photos.search.year` lies in. */
function targetAround(path: string, site: Site): Target | undefined {
  for (let end = path.length; end > 0; end = path.lastIndexOf('.', end - 1)) {
    const target = targetsByPath(site).get(path.slice(0, end));
    if (target) return target;
  }
  return undefined;
}

/** The operations whose responses, or whose generated code, a change in a resource bears on. */
function targetsAround({ place, rule }: Change, site: Site, evidence?: Evidence): readonly Target[] {
  const having = (test: (operation: Operation) => boolean) => site.targets.filter(({ operation }) => test(operation));
  if (evidence?.kind === 'value' && evidence.inHeader) return having(({ name }) => name.endsWith('create'));
  const role = 'role' in place ? place.role : undefined;
  if (role === 'entity') return having((operation) => readsEntity(operation) || returnsEntity(operation));
  // These paths end in a name of the user's, which may be that of an operation too.
  const isResourceWide = role === 'key' || rule.subject === 'resource' || rule.subject === 'loneResource';
  const target = isResourceWide ? undefined : targetAround(place.path, site);
  return target ? [target] : withSubsites(site).flatMap(({ targets }) => targets);
}

export function createScopes(
  roots: readonly Endpoint[],
  routers: Routers,
): (change: Change, finding: Finding) => Scope {
  const allSites = [...routers.values()].flat().flatMap(({ sites }) => sites);
  const sitesByPath = groupedBy(allSites, ({ path }) => path);
  const sitesAt = (path: string): readonly Site[] => sitesByPath.get(path) ?? [];

  function inSchema(change: Change, schema: string, { whoFails }: Finding): Scope {
    // A new field spares old clients only if it is read-only wherever they write it.
    const sparesRequests =
      'side' in change.place && change.place.side === 'current' && !whoFails?.includes('old-clients');
    const carried = roots
      .flatMap((root) => carriagesOf(schema, root))
      .flatMap((carriage) =>
        sitesAt(resourceId(carriage.endpoint))
          .flatMap((site) => (carriage.operation ? targetsOf(site, carriage.operation) : []))
          .map((target) => ({ carriage, target })),
      );
    const watched = carried.filter(({ carriage }) => !sparesRequests || carriage.part !== 'entity');
    return {
      watches: watched.flatMap(({ carriage, target }) => watchCarriage(change, carriage, target) ?? []),
      sites: carried.map(({ target }) => target.site),
    };
  }

  function inRequests(change: Change, evidence: RequestEvidence): Watch[] {
    const { operation, cause } = evidence;
    const isRetyped = 'role' in change.place;
    const isOpaque = change.evidence.some(({ kind }) => kind === 'none');
    const currents = new Map(affectedBy(evidence, 'current').map((endpoint) => [resourceId(endpoint), endpoint]));
    return affectedBy(evidence, 'previous')
      .map(resourceId)
      .flatMap((path) => {
        const current = currents.get(path);
        return sitesAt(path)
          .flatMap((site) => targetsOf(site, operation))
          .flatMap((target) => {
            const judge = judgeFor(cause, { target, current, isRetyped, isOpaque });
            return judge ? [{ target, judge }] : [];
          });
      });
  }

  function inResource(change: Change): Scope {
    const sites = sitesAt(change.place.resource);
    const around = (evidence?: Evidence) =>
      sites.flatMap((site) => targetsAround(change, site, evidence)).map(everyCall);
    const requests = change.evidence.filter((evidence) => evidence.kind === 'request');
    if (requests.length === 0) return { sites, watches: around() };
    // Beside a request, only a value tells of a change in responses: any other evidence is a fallback for that request.
    const responses = change.evidence.filter(({ kind }) => kind === 'value').flatMap(around);
    return { sites, watches: [...requests.flatMap((evidence) => inRequests(change, evidence)), ...responses] };
  }

  return (change, finding) =>
    change.place.schema === undefined ? inResource(change) : inSchema(change, change.place.schema, finding);
}
