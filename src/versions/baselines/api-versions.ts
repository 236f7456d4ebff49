// Loads both versions of one api module under a git baseline, and decides what stands in for what cannot be read.
import { isAbsolute } from 'node:path';
import { collecting, collectingAsync, formatProblem } from '../../base/errors.js';
import { isWithin, nameOf } from '../../base/file-tree.js';
import { once } from '../../base/lists.js';
import { listed } from '../../base/text.js';
import { fullNameOf } from '../../compat/pair-roots.js';
import { type Sides, withDescendants } from '../../compat/subjects.js';
import { allTypes } from '../../idl/snapshot.js';
import type { NamedSchema, Schemas } from '../../schema/model.js';
import { createResolver } from '../../schema/resolver.js';
import { verifySchemas } from '../../schema/verify.js';
import type { ApiModule } from '../inventory/api-modules.js';
import { outlineOf, wordsOf } from '../inventory/code-text.js';
import { glanceAt, isCode } from '../inventory/resource-files.js';
import type { Service } from '../inventory/services.js';
import {
  belongsTo,
  type Failure,
  loadPublished,
  loadSources,
  type ProjectRoot,
  type Sources,
  schemaTreesOfApi,
} from '../loader/api-roots.js';
import { leaveOutUnread, skipsAsOff, unreadPublished, unreadRootsOf } from '../loader/homes.js';
import { dependenciesOf, viewpointOf } from '../loader/search-paths.js';
import { isOutsideGit, labelOf, type Project, pathOfLabel, servicesOf } from '../project.js';
import { leaveOutRoot, whyOff } from '../visitor.js';
import { pathThen } from './baseline-project.js';
import { atBaseline, type GitJob, isChangedCode } from './git-job.js';
import type { Reach } from './reach-of-changes.js';
import { UNREADABLE, warnOfUnchanged } from './unreadable.js';

export interface ApiVersions {
  readonly sides: Sides<ProjectRoot[]>;
  /** Whether a previous root with no partner is really gone. If that cannot be told, it is accounted for instead. */
  keepsRemoved(root: ProjectRoot): boolean;
}

/** All that decides what a service gives, apart from the contents of files. */
export function definitionOf(project: Project, service: Service): string {
  const { sourcePath, resolverPath, classPath, resourcePackages, name, generated, files } = service;
  const modules = dependenciesOf(project, viewpointOf(service));
  return JSON.stringify([
    sourcePath,
    resolverPath,
    classPath,
    resourcePackages,
    name,
    generated,
    modules,
    files.map(({ path }) => path),
  ]);
}

const isSameService = (job: GitJob, was: Service, now: Service) =>
  was.set.module === pathThen(now.set.module, job.previous.root, job.current.root) &&
  was.name === now.name &&
  (was.generated === undefined) === (now.generated === undefined);

/** For a service that neither side can read: whether what reading it takes has changed in more than comments. */
function hasChanged(job: GitJob, failures: readonly Failure[]): boolean {
  const { current, paths } = job;
  const read = new Set(
    failures.flatMap(({ service, parsed }) => [
      ...service.files.map(({ path }) => path),
      ...[...parsed].map((label) => pathOfLabel(current, label)),
    ]),
  );
  const libraries = failures.flatMap(({ service }) => [...service.sourcePath, ...service.classPath]);
  // It stopped early, so it has not read all that its declarations name.
  const named = once(() =>
    wordsOf([...read].map((path) => collecting([], () => outlineOf(glanceAt(current.tree, path)))).join('\n')),
  );
  return [...paths].some((path) => {
    if (!isCode(path)) return /\.(?:jar|zip|class)$/.test(path) && libraries.some((library) => isWithin(library, path));
    const isNeeded =
      read.has(path) || (current.inventory.paths.has(path) && named().has(nameOf(path).replace(/\.\w+$/, '')));
    return isNeeded && isChangedCode(job, path);
  });
}

function accountForFailure(job: GitJob, project: Project, { service, problems }: Failure, isChanged: boolean): void {
  const { visitor } = job;
  if (isChanged) visitor.account.fail(problems);
  const what = `The service in ${labelOf(project, service.set.module)}`;
  const reason = isChanged ? UNREADABLE : warnOfUnchanged(visitor, `${what} has not changed, but`, problems);
  leaveOutUnread(visitor, unreadRootsOf(project, service), reason);
}

/** A published root with the schemas of its version's sources, where those have them and are sound. */
function withOwnSchemas(root: ProjectRoot, own: ReturnType<typeof createResolver>): ProjectRoot {
  const schemas: Schemas = { find: (name) => own.lookUp(name) ?? root.schemas.find(name), names: own.names };
  return collecting([], () => [verifySchemas(allTypes(root.resource), schemas)]) ? { ...root, schemas } : root;
}

/** The published roots for which a version has no source. */
async function publishedOnly(
  job: GitJob,
  project: Project,
  api: ApiModule | undefined,
  sourced: readonly ProjectRoot[],
): Promise<ProjectRoot[]> {
  if (!api) return [];
  const { visitor, paths } = job;
  const [stems, names] = [
    new Set(sourced.map(({ stem }) => stem)),
    new Set(sourced.map(({ resource }) => fullNameOf(resource))),
  ];
  const { roots, failures } = await loadPublished(
    project,
    api,
    [...api.files.keys()].filter((stem) => !stems.has(stem)),
  );
  for (const [stem, problems] of failures) {
    const unread = unreadPublished(project, api, stem);
    const isChanged = Object.values(api.files.get(stem) ?? {}).some(({ path }) => paths.has(path));
    const off = whyOff(visitor, [unread]);
    if (isChanged && !off) visitor.account.fail(project === job.previous ? atBaseline(job, problems) : problems);
    leaveOutUnread(
      visitor,
      [unread],
      off ?? (isChanged ? UNREADABLE : warnOfUnchanged(visitor, `The published ${stem}`, problems)),
    );
  }
  const lone = roots.filter(({ resource }) => !names.has(fullNameOf(resource)));
  const trees = lone.length > 0 ? await collectingAsync([], () => schemaTreesOfApi(project, api)) : undefined;
  return lone.map((root) => withOwnSchemas(root, createResolver(trees ?? [], { published: root.schemas.find })));
}

/** Git shows a file that it does not track as it is now. Only a published snapshot tells what such a type was. */
async function withPublishedTypes(
  { previous, current }: GitJob,
  api: ApiModule,
  roots: readonly ProjectRoot[],
): Promise<ProjectRoot[]> {
  const shared = new Set([...current.resolverPath, ...current.services.flatMap(({ resolverPath }) => resolverPath)]);
  const unversioned = [...shared].filter((path) => isAbsolute(path) || previous.tree.hasUnversioned(path));
  if (unversioned.length === 0) return [...roots];
  const { roots: published } = await loadPublished(
    previous,
    api,
    roots.map(({ stem }) => stem),
  );
  const isUnversioned = ({ at: { source } }: NamedSchema) =>
    isOutsideGit(previous, source.path) &&
    unversioned.some((folder) => isWithin(folder, pathOfLabel(previous, source.path)));
  return roots.map((root) => {
    const snapshot = published.find(({ stem, format }) => stem === root.stem && format === 'snapshot');
    function find(name: string): NamedSchema | undefined {
      const own = collecting([], () => root.schemas.find(name));
      return own && !isUnversioned(own) ? own : (snapshot?.schemas.find(name) ?? own);
    }
    return snapshot ? { ...root, schemas: { find, names: () => root.schemas.names() } } : root;
  });
}

const hasUnversionedSource = (project: Project, root: ProjectRoot) =>
  withDescendants(root).some(({ resource }) => isOutsideGit(project, resource.at.source.path));

/** The baseline's own sources where it has them, and its published files for the rest. */
async function previousSide(
  job: GitJob,
  api: ApiModule | undefined,
  { roots }: Sources,
  current: readonly ProjectRoot[],
): Promise<ProjectRoot[]> {
  const { previous, visitor, name } = job;
  if (!api) return [];
  const isCurrent = (root: ProjectRoot) =>
    current.some(({ resource }) => resource.at.source.path === root.resource.at.source.path);
  const unversioned = roots.filter((root) => hasUnversionedSource(previous, root) && isCurrent(root));
  const own = await withPublishedTypes(
    job,
    api,
    roots.filter((root) => !unversioned.includes(root)),
  );
  const published = await publishedOnly(job, previous, api, own);
  const isPublished = (root: ProjectRoot) => published.some(({ stem }) => stem === root.stem);
  const standingIn = unversioned.filter(isPublished).map(({ stem }) => stem);
  if (standingIn.length > 0)
    visitor.warn(
      `Git does not track the sources of ${listed(standingIn)}, so the files published at ${name} stand in for them.`,
    );
  const unknown = unversioned.filter((root) => !isPublished(root));
  for (const root of unknown)
    leaveOutRoot(visitor, root, 'Git does not track its source, and it is not published. Commit or publish it.');
  return [...own, ...published, ...unknown];
}

export async function loadApiVersions(
  job: GitJob,
  apis: Partial<Sides<ApiModule>>,
  reach: Reach,
): Promise<ApiVersions> {
  const { previous, current, visitor, name } = job;
  const off = servicesOf(current, apis.current).filter((service) => skipsAsOff(current, service, visitor));
  const services = servicesOf(current, apis.current).filter((service) => !off.includes(service));
  const now = await loadSources(current, services, visitor);

  const earlierServices = servicesOf(previous, apis.previous);
  const wasOff = earlierServices.filter(
    (was) =>
      off.some((each) => isSameService(job, was, each)) ||
      (!services.some((each) => isSameService(job, was, each)) && skipsAsOff(previous, was, visitor)),
  );
  const was = await loadSources(
    previous,
    earlierServices.filter((service) => !wasOff.includes(service)),
    {
      warn() {},
      earlier(service) {
        const same =
          reach.isJavaUnchanged &&
          services.find((each) => definitionOf(current, each) === definitionOf(previous, service));
        return same ? now.extractions.get(same) : undefined;
      },
    },
  );
  const before = await previousSide(job, apis.previous, was, now.roots);

  for (const failure of now.failures) {
    const earlier = was.failures.find(({ service }) => isSameService(job, service, failure.service));
    accountForFailure(job, current, failure, !earlier || hasChanged(job, [earlier, failure]));
  }
  /** The current roots that have no previous version to be compared with. */
  const orphans = new Set<ProjectRoot>();
  for (const failure of was.failures) {
    const { service, problems } = failure;
    if (now.failures.some((each) => isSameService(job, service, each.service))) continue;
    const hasStandIn = before.some((root) => !root.service && (service.files.length === 0 || belongsTo(service, root)));
    const cause = service.generated === undefined && problems[0] ? ` ${formatProblem(problems[0])}` : '';
    const place = labelOf(previous, service.set.module);
    if (hasStandIn)
      visitor.warn(
        `The sources of ${place} at ${name} cannot be extracted, so its published files stand in for them.${cause}`,
      );
    else {
      accountForFailure(job, previous, { ...failure, problems: atBaseline(job, problems) }, hasChanged(job, [failure]));
      for (const root of now.roots) if (root.service && isSameService(job, service, root.service)) orphans.add(root);
    }
  }

  const isOffNow = (root: ProjectRoot) => [...off, ...wasOff].some((service) => belongsTo(service, root));
  const lone = now.failures.length > 0 ? [] : await publishedOnly(job, current, apis.current, now.roots);
  // A baseline that cannot be read still shows which classes it had.
  const hadClass = (root: ProjectRoot) => was.failures.some(({ service }) => belongsTo(service, root));
  const after = [
    ...now.roots.filter((root) => !orphans.has(root)),
    ...lone.filter((root) => !isOffNow(root) && !hadClass(root)),
  ];
  return {
    sides: { previous: before.filter((root) => root.service || !isOffNow(root)), current: after },
    keepsRemoved(root) {
      const failed = now.failures.filter(
        ({ service }) => !root.service || isSameService(job, root.service, service) || belongsTo(service, root),
      );
      if (failed.length > 0) leaveOutRoot(visitor, root, 'Its service cannot be read.');
      return failed.length === 0;
    },
  };
}
