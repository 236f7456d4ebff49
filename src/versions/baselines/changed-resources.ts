// Compares the resources of a project with those of a commit, for the api modules that a change may have touched.

import { isAbsolute } from 'node:path';
import { isWithin } from '../../base/file-tree.js';
import { fullNameOf, type Pairing, pairRoots } from '../../compat/pair-roots.js';
import type { Sides } from '../../compat/subjects.js';
import type { Resource } from '../../idl/model.js';
import { simpleName } from '../../schema/model.js';
import { isJar } from '../../workspace/disk.js';
import { FORMATS } from '../idl-files.js';
import { type ApiModule, isStemOf, publishedClasses } from '../inventory/api-modules.js';
import type { Service } from '../inventory/services.js';
import type { ProjectRoot } from '../loader/api-roots.js';
import { type D2Files, d2ConfigsFor, warnIfNotInD2 } from '../loader/d2.js';
import { unreadPublished, unreadRootsOf } from '../loader/homes.js';
import { labelOf, type Project, servicesOf } from '../project.js';
import { visitRoots, whyOff } from '../visitor.js';
import { definitionOf, loadApiVersions } from './api-versions.js';
import { pathThen } from './baseline-project.js';
import type { GitJob } from './git-job.js';
import { type Reach, reachOf } from './reach-of-changes.js';

type Apis = Partial<Sides<ApiModule>>;

const publishedPathsOf = ({ files }: ApiModule) =>
  [...files.values()].flatMap((each) => FORMATS.flatMap((format) => each[format]?.path ?? []));

function pairApis({ previous, current }: GitJob): Apis[] {
  const left = new Map(previous.apis);
  const pairs = [...current.apis.values()].map((api) => {
    const path = pathThen(api.path, previous.root, current.root);
    const earlier = left.get(path);
    left.delete(path);
    return { previous: earlier, current: api };
  });
  return [...pairs, ...[...left.values()].map((api) => ({ previous: api }))];
}

/** The published resources for which the inventory shows no class. */
function stemsWithoutSource(project: Project, api: ApiModule): string[] {
  const files = servicesOf(project, api).flatMap((service) => service.files);
  const names = new Set(files.map(({ name }) => name));
  const unnamed = [...api.files.keys()].filter(
    (stem) => !names.has(stem) && !files.some(({ name }) => name && isStemOf(stem, name)),
  );
  const byClass = files.filter(
    ({ name, isSubresource, className }) => !name && !isSubresource && publishedClasses(api).has(className),
  );
  return unnamed.length > byClass.length ? unnamed : [];
}

/** Git cannot tell whether such a service has changed. */
function hasUnversionedInput({ tree, resolverPath, classPath }: Project, service: Service): boolean {
  const named = [...resolverPath, ...service.resolverPath, ...service.sourcePath];
  const folders = [...classPath, ...service.classPath].filter((path) => !isJar(path));
  return service.generated !== undefined || named.some(isAbsolute) || [...named, ...folders].some(tree.hasUnversioned);
}

function isUntouched(job: GitJob, reach: Reach, { previous: was, current: now }: Apis): boolean {
  const { previous, current, paths } = job;
  if (!was || !now || job.visitor.needsAllRoots) return false;
  const services = servicesOf(current, now);
  const definitions = (project: Project, api: ApiModule) =>
    servicesOf(project, api)
      .map((each) => definitionOf(project, each))
      .join();
  if (
    definitions(previous, was) !== definitions(current, now) ||
    services.some((each) => hasUnversionedInput(current, each))
  )
    return false;
  const folders = services.flatMap(({ sourcePath }) => sourcePath);
  const published = new Set([...publishedPathsOf(was), ...publishedPathsOf(now)]);
  if ([...paths].some((path) => published.has(path) || folders.some((folder) => isWithin(folder, path)))) return false;
  const sourceless = stemsWithoutSource(current, now).flatMap((stem) =>
    Object.values(now.files.get(stem) ?? {}).map(({ path }) => path),
  );
  return !reach.leadsToChange([...services.flatMap(({ files }) => files.map(({ path }) => path)), ...sourceless]);
}

function accountForUntouched({ current, visitor }: GitJob, api: ApiModule): void {
  const services = servicesOf(current, api).filter(({ files }) => files.length > 0);
  const roots = [
    ...services.flatMap((service) => unreadRootsOf(current, service)),
    ...stemsWithoutSource(current, api).map((stem) => unreadPublished(current, api, stem)),
  ];
  for (const root of roots) {
    const reason = whyOff(visitor, [root]);
    if (reason) visitor.account.leaveOut({ kind: 'resource', path: root.name, reason }, root.key);
    else visitor.account.cover('resource', root.key);
  }
}

/** Only loading tells whether such a resource has a D2 name of its own. */
function mayLackD2Service(project: Project, api: ApiModule | undefined, d2: D2Files): boolean {
  return servicesOf(project, api).some(({ set, files }) => {
    const configs = d2ConfigsFor(project, d2, set.module);
    const known = new Set(configs.flatMap(({ services }) => services.map(({ name }) => name)));
    return (
      configs.length > 0 && files.some(({ name = '', isSubresource }) => !isSubresource && !known.has(simpleName(name)))
    );
  });
}

function noteIfUnpublished({ current, paths, unpublished }: GitJob, api: ApiModule): void {
  const files = publishedPathsOf(api).filter((path) => current.tree.files.get(path)?.isOutsideGit !== true);
  const isUpdated = [...paths].some(
    (path) => FORMATS.some((format) => isWithin(api.folders[format], path)) || files.includes(path),
  );
  if (files.length > 0 && !isUpdated && !isAbsolute(api.path)) unpublished.add(api.path);
}

/** A published file does not keep alive a resource that has lost its source. */
function pairSides({ previous, current }: Sides<readonly ProjectRoot[]>, byUrl: boolean): Pairing<ProjectRoot> {
  const hadSource = new Set(previous.flatMap(({ service, resource }) => (service ? [fullNameOf(resource)] : [])));
  const live = current.filter(({ service, resource }) => service || !hadSource.has(fullNameOf(resource)));
  return pairRoots({ previous, current: live }, { byUrl });
}

/** Returns the resources of the baseline that it loaded. */
export async function compareResources(
  job: GitJob,
  d2: D2Files & { readonly isChanged: boolean },
): Promise<Resource[]> {
  const { current, visitor, origin } = job;
  const reach = reachOf(job, job.paths);
  const apis = pairApis(job).filter((pair) => {
    const isSkipped = !d2.isChanged && !mayLackD2Service(current, pair.current, d2) && isUntouched(job, reach, pair);
    if (isSkipped && pair.current) accountForUntouched(job, pair.current);
    return !isSkipped;
  });
  const leftOver = { previous: [] as ProjectRoot[], current: [] as ProjectRoot[] };
  const withSource = new Set(
    current.inventory.resourceFiles.flatMap(({ name, isSubresource }) => (name && !isSubresource ? [name] : [])),
  );
  const earlier: Resource[] = [];

  for (const [done, pair] of apis.entries()) {
    visitor.onProgress?.({
      done,
      total: apis.length,
      label: labelOf(current, (pair.current ?? pair.previous)?.path ?? ''),
    });
    const { sides, keepsRemoved } = await loadApiVersions(job, pair, reach);
    const sourced = sides.current.flatMap(({ service, resource }) => (service ? [resource] : []));
    for (const resource of sourced) withSource.add(fullNameOf(resource));
    warnIfNotInD2(current, d2, sides.current, visitor.warn);
    if (d2.isChanged) earlier.push(...sides.previous.map(({ resource }) => resource));
    const { pairs, removed, added } = pairSides(sides, false);
    if (visitRoots(visitor, { pairs, removed: [], added: [] }, origin) && pair.current)
      noteIfUnpublished(job, pair.current);
    leftOver.previous.push(...removed.filter(keepsRemoved));
    leftOver.current.push(...added);
  }

  const { pairs, removed, added } = pairSides(leftOver, true);
  // Deleting the stale copy of a resource that lives on elsewhere removes nothing.
  const gone = removed.filter(({ service, resource }) => service || !withSource.has(fullNameOf(resource)));
  if (visitRoots(visitor, { pairs, removed: gone, added }, origin))
    for (const { api } of [...pairs.map((pair) => pair.current), ...gone, ...added]) {
      const now = apis.find((pair) => pair.previous === api || pair.current === api)?.current;
      if (now) noteIfUnpublished(job, now);
    }
  return earlier;
}
