// The resources of an API as a tree that a path can walk.
import { isKeyed, METHOD_NAMES, type Operation, operationsOf, type Resource } from '../idl/model.js';
import type { Root, Router, Site, Target, TargetKind } from './call.js';
import { decodeForm, splitAsJava } from './escapes.js';
import { attempt, Refused } from './refusal.js';

/** An operation's part of a path. Its kind is spelled out only where an operation of another kind has its name. */
export function operationId(operation: Operation, resource: Resource): string {
  const name = operation.name || '(default)';
  if (operation.kind === 'action' && operation.onEntity) return `entity.${name}`;
  const first = operationsOf(resource).find((other) => other.name === operation.name);
  return first && first.kind !== operation.kind ? `${operation.kind}:${name}` : name;
}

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
  const site = { resource, schemas, parents, targets, children, path: chain.map(({ name }) => name).join('/') };
  for (const operation of operationsOf(resource)) {
    const kind = kindOf(operation, resource);
    if (kind) targets.push({ site, operation, kind, path: `${site.path}.${operationId(operation, resource)}` });
  }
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
