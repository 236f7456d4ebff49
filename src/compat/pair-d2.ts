// Walks two versions of a project's D2 configurations side by side, and hands each pair of parts to the rules.
import { groupedBy } from '../base/lists.js';
import type { Position } from '../base/source.js';
import { type D2Config, type D2Service, d2NameOf } from '../idl/d2-config.js';
import type { Resource } from '../idl/model.js';
import { missingFrom, pairedByName } from './by-name.js';
import { hasDeprecatedAnnotation } from './deprecation.js';
import type { Examine, Place, Sides } from './subjects.js';

/** By a path that is the same on both sides. */
export type D2Configs = ReadonlyMap<string, D2Config>;

const placeOf = (name: string, at: Position): Place => ({ resource: name, path: `d2:${name}`, at, sight: 'plain' });

function pairServices(pairs: readonly Sides<D2Service>[], examine: Examine): void {
  for (const pair of pairs) examine('d2Service', { ...placeOf(pair.current.name, pair.current.at), ...pair });
  const staying = pairs.filter(({ previous, current }) => previous.cluster.name === current.cluster.name);
  const moving = pairs.filter(({ previous, current }) => previous.cluster.name !== current.cluster.name);
  const examineClusters = (name: string, label: string, { previous, current }: Sides<D2Service>) =>
    examine('d2Cluster', {
      ...placeOf(name, current.cluster.partitioning?.at ?? current.cluster.at),
      label,
      previous: previous.cluster,
      current: current.cluster,
    });
  // A change to a cluster is one finding, however many services it has.
  for (const [{ name }, [first]] of groupedBy(staying, ({ current }) => current.cluster))
    examineClusters(name, `the D2 cluster ${name}`, first);
  for (const pair of moving) examineClusters(pair.current.name, `the D2 service ${pair.current.name}`, pair);
}

/**
 * Services pair by name within a file, since each environment may have its own. Those left over pair across files.
 * A service counts as deprecated if all the `previousRoots` that it serves are.
 */
export function pairD2Configs(configs: Sides<D2Configs>, examine: Examine, previousRoots: readonly Resource[]): void {
  const gone: (D2Service & { readonly lostAt: Position })[] = [];
  const fresh: D2Service[] = [];
  for (const path of new Set([...configs.previous.keys(), ...configs.current.keys()])) {
    const was = configs.previous.get(path);
    const now = configs.current.get(path);
    pairServices(pairedByName(was?.services, now?.services), examine);
    for (const service of missingFrom(was?.services, now?.services))
      gone.push({ ...service, lostAt: now?.at ?? service.at });
    for (const service of missingFrom(now?.services, was?.services)) fresh.push(service);
  }
  pairServices(pairedByName<D2Service>(gone, fresh), examine);
  const rootsByService = groupedBy(previousRoots, d2NameOf);
  for (const service of missingFrom(gone, fresh)) {
    const isDeprecated = rootsByService.get(service.name)?.every(hasDeprecatedAnnotation);
    examine('loneD2Service', { ...placeOf(service.name, service.lostAt), side: 'previous', service, isDeprecated });
  }
  for (const service of missingFrom(fresh, gone))
    examine('loneD2Service', { ...placeOf(service.name, service.at), side: 'current', service });
}
