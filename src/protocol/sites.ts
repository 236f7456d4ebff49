// The resources of an API as a tree that a path can walk.

import { groupedBy } from '../base/lists.js';
import { isKeyed, METHOD_NAMES, type Operation, operationsOf, type Resource } from '../idl/model.js';
import { operationId } from '../idl/operation-ids.js';
import type { Root, Router, Site, Target, TargetKind } from './call.js';
import { decodeForm, splitAsJava } from './escapes.js';
import { attempt, Refused } from './refusal.js';

/** Undefined for a method that Rest.li does not have, or that the resource describes and does not support. */
function kindOf(operation: Operation, { supports }: Resource): TargetKind | undefined {
  if (operation.kind === 'batchFinder') return 'batch_finder';
  if (operation.kind !== 'method') return operation.kind;
  return METHOD_NAMES.find((name) => name === operation.name && (supports?.includes(name) ?? true));
}

function buildSite({ resource, schemas }: Root, parents: readonly Resource[]): Site {
  const chain = [...parents, resource];
  const children = new Map<string, Site>();
  const targets: Target[] = [];
  const targetsByName = new Map<TargetKind, Map<string, Target[]>>();
  const path = chain.map(({ name }) => name).join('/');
  const site = { resource, schemas, parents, targets, targetsByName, children, path };
  for (const operation of operationsOf(resource)) {
    const kind = kindOf(operation, resource);
    if (kind) targets.push({ site, operation, kind, path: `${site.path}.${operationId(operation, resource)}` });
  }
  for (const [kind, ofKind] of groupedBy(targets, (target) => target.kind))
    targetsByName.set(
      kind,
      groupedBy(ofKind, ({ operation }) => operation.name),
    );
  for (const child of resource.entity?.subresources ?? [])
    children.set(child.name, buildSite({ resource: child, schemas }, chain));
  return site;
}

export const rootNameOf = ({ path, name }: Resource): string => path.split('/').findLast(Boolean) ?? name;

/** The root resources by the name in their URL. Of two with one name, the first is served. */
export function buildSites(roots: readonly Root[]): Map<string, Site> {
  const sites = new Map<string, Site>();
  for (const root of roots) {
    const name = rootNameOf(root.resource);
    if (!sites.has(name)) sites.set(name, buildSite(root, []));
  }
  return sites;
}

export const withDescendants = (site: Site): Site[] => [site, ...[...site.children.values()].flatMap(withDescendants)];

export const isUnstructured = ({ resource }: Site): boolean => resource.entityType === 'UNSTRUCTURED_DATA';

export const segmentsOf = (path: string): string[] => splitAsJava(path.startsWith('/') ? path.slice(1) : path, '/');

export function siteNamed(sites: ReadonlyMap<string, Site>, segment: string): Site | undefined {
  const name = attempt(() => decodeForm(segment));
  return name instanceof Refused ? undefined : sites.get(name);
}

export function findSite(roots: ReadonlyMap<string, Site>, path: string): ReturnType<Router['siteAt']> {
  const segments = segmentsOf(path);
  const keys: string[] = [];
  let site = siteNamed(roots, segments[0] ?? '');
  if (!site) return undefined;
  let hasOwnKey = false;
  for (const segment of segments.slice(1)) {
    if (isKeyed(site.resource) && !hasOwnKey) {
      keys.push(segment);
      hasOwnKey = true;
      continue;
    }
    const child = siteNamed(site.children, segment);
    if (!child) return { site, keys, hasOwnKey, isWhole: false };
    site = child;
    hasOwnKey = false;
  }
  return { site, keys, hasOwnKey, isWhole: true };
}
