// Finds the resource in a logged URL, behind any base path, and what the log leaves in doubt.

import { groupedBy } from '../../base/lists.js';
import type { Root, Router, Site } from '../../protocol/call.js';
import { createRouter } from '../../protocol/router.js';
import { CONTENT_TYPE_HEADER, type LoggedRequest, METHOD_HEADER, OVERRIDE_HEADER } from './logged-request.js';
import { pathEnd, pathStart, unescaped } from './url-text.js';

/** A logged request with the server that it may have been for. */
export interface Arrival {
  readonly request: LoggedRequest;
  readonly router: Router;
  /** How many segments of its path come before the root resource. */
  readonly baseDepth: number;
}

/** A logged request, read as one to a resource. */
export interface Sighting extends Arrival {
  readonly site: Site;
  readonly keys: readonly string[];
  readonly hasOwnKey: boolean;
  /** False if the path goes on past the last resource that is known. */
  readonly isWhole: boolean;
}

/** A router for each root, by its name. Two services may use one name, and a log does not say which was meant. */
export type Routers = ReadonlyMap<string, readonly Router[]>;

export function routersFor(roots: readonly Root[]): Routers {
  const byName = groupedBy(roots, ({ resource }) => resource.path.split('/').findLast(Boolean) ?? resource.name);
  return new Map([...byName].map(([name, namesakes]) => [name, namesakes.map((root) => createRouter([root]))]));
}

/** A client moves a long query into the body of a POST, and only headers tell that from any other POST. */
export function mayBeTunnelled({ method, url, headers, hasAllHeaders }: LoggedRequest): boolean {
  if (method !== 'POST' || hasAllHeaders || /\?./.test(url)) return false;
  if (headers?.[CONTENT_TYPE_HEADER]?.includes('json')) return false;
  return !/^(?:create|partial_update|batch_create)$/i.test(headers?.[METHOD_HEADER] ?? '');
}

/** The request that a tunnelled one stands for, as far as the log shows it. */
export function untunnelled(request: LoggedRequest): LoggedRequest {
  const override = request.headers?.[OVERRIDE_HEADER];
  if (override === undefined) return request;
  const { [OVERRIDE_HEADER]: _, [CONTENT_TYPE_HEADER]: contentType, ...headers } = request.headers ?? {};
  const inner = { ...request, method: override.toUpperCase(), headers, body: undefined };
  if (request.body === undefined || !contentType?.includes('urlencoded')) return { ...inner, isQueryUnknown: true };
  return { ...inner, url: `${request.url}${request.url.includes('?') ? '&' : '?'}${request.body}` };
}

/**
 * The path is read from the first segment that names a root resource. A base path may hold such a name itself, as in
 * `/photos/photos/1`, so a later segment is tried too if that reading leaves some of the path over, or takes it for a key.
 */
export function sightingsOf(request: LoggedRequest, routers: Routers): Sighting[] {
  const { url } = request;
  const segments = url.slice(pathStart(url), pathEnd(url)).split('/');
  let sightings: Sighting[] = [];
  for (const [baseDepth, segment] of segments.entries()) {
    const name = unescaped(segment);
    const namesakes = routers.get(name);
    if (!namesakes || sightings.some(({ isWhole, keys }) => isWhole && !keys.map(unescaped).includes(name))) continue;
    const path = `/${segments.slice(baseDepth).join('/')}`;
    for (const router of namesakes) {
      const found = router.siteAt(path);
      if (!found) continue;
      const { site, keys, hasOwnKey, isWhole } = found;
      sightings.push({ request, router, baseDepth, site, keys, hasOwnKey, isWhole });
    }
  }
  if (sightings.length > 1 && sightings.some(({ isWhole }) => isWhole))
    sightings = sightings.filter(({ isWhole }) => isWhole);
  return sightings;
}
