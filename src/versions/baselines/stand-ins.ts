// The published files that stand in where git has no source to go by.
import { isAbsolute } from 'node:path';
import { collecting, collectingAsync } from '../../base/errors.js';
import { isWithin } from '../../base/file-tree.js';
import { listed } from '../../base/text.js';
import { fullNameOf } from '../../compat/pair-roots.js';
import { withDescendants } from '../../compat/subjects.js';
import { allTypes } from '../../idl/snapshot.js';
import type { NamedSchema, Schemas } from '../../schema/model.js';
import { createResolver, type SchemaResolver } from '../../schema/resolver.js';
import { verifySchemas } from '../../schema/verify.js';
import type { ApiModule } from '../inventory/api-modules.js';
import { loadPublished, type ProjectRoot, type Sources, schemaTreesOfApi } from '../loader/api-roots.js';
import { leaveOutUnread, unreadPublished } from '../loader/homes.js';
import { type Project, pathOfLabel } from '../project.js';
import { leaveOutRoot } from '../visitor.js';
import { atBaseline, type GitJob } from './git-job.js';
import { reportUnreadable } from './unreadable.js';

/** A published root with the schemas of its version's sources, where those have them and are sound. */
function withOwnSchemas(root: ProjectRoot, own: SchemaResolver): ProjectRoot {
  const schemas: Schemas = { find: (name) => own.lookUp(name) ?? root.schemas.find(name), names: own.names };
  return collecting([], () => [verifySchemas(allTypes(root.resource), schemas)]) ? { ...root, schemas } : root;
}

/** The published roots for which a version has no source. */
export async function publishedOnly(
  job: GitJob,
  project: Project,
  api: ApiModule | undefined,
  sourced: readonly ProjectRoot[],
): Promise<ProjectRoot[]> {
  if (!api) return [];
  const { visitor, paths } = job;
  const stems = new Set(sourced.map(({ stem }) => stem));
  const names = new Set(sourced.map(({ resource }) => fullNameOf(resource)));
  const others = [...api.files.keys()].filter((stem) => !stems.has(stem));
  const { roots, failures } = await loadPublished(project, api, others);
  const isChanged = (stem: string) => Object.values(api.files.get(stem) ?? {}).some(({ path }) => paths.has(path));
  for (const [stem, problems] of failures) {
    const unread = unreadPublished(project, api, stem);
    const { reason } = reportUnreadable(visitor, {
      what: `The published ${stem}`,
      parts: [unread],
      problems: project === job.previous && isChanged(stem) ? atBaseline(job, problems) : problems,
      matters: () => isChanged(stem),
    });
    leaveOutUnread(visitor, [unread], reason);
  }
  const lone = roots.filter(({ resource }) => !names.has(fullNameOf(resource)));
  const trees = lone.length > 0 ? await collectingAsync([], () => schemaTreesOfApi(project, api)) : undefined;
  return lone.map((root) => withOwnSchemas(root, createResolver(trees ?? [], { published: root.schemas.find })));
}

/** Whether both sides read a file from the disk. A library's other version, which the baseline names, is another file. */
function isShared({ previous, current }: GitJob, label: string): boolean {
  const path = pathOfLabel(previous, label);
  if (!isAbsolute(path)) return [previous, current].every(({ tree }) => tree.files.get(path)?.isOutsideGit);
  const named = current.services.flatMap(({ sourcePath, resolverPath }) => [...sourcePath, ...resolverPath]);
  return [...current.resolverPath, ...named].some((folder) => isWithin(folder, path));
}

/** Git shows a file that it does not track as it is now. Only a published snapshot tells what such a type was. */
async function withPublishedTypes(job: GitJob, api: ApiModule, roots: readonly ProjectRoot[]): Promise<ProjectRoot[]> {
  const { previous, current } = job;
  const paths = [...current.resolverPath, ...current.services.flatMap(({ resolverPath }) => resolverPath)];
  const mayShare = paths.some((path) => isAbsolute(path) || previous.tree.hasUnversioned(path));
  if (!mayShare && !previous.inventory.schemaRoots().some(({ path }) => previous.tree.hasUnversioned(path)))
    return [...roots];
  const stems = roots.map(({ stem }) => stem);
  const { roots: published } = await loadPublished(previous, api, stems);
  return roots.map((root) => {
    const snapshot = published.find(({ stem, format }) => stem === root.stem && format === 'snapshot');
    function find(name: string): NamedSchema | undefined {
      const own = collecting([], () => root.schemas.find(name));
      return own && !isShared(job, own.at.source.path) ? own : (snapshot?.schemas.find(name) ?? own);
    }
    return snapshot ? { ...root, schemas: { find, names: () => root.schemas.names() } } : root;
  });
}

/** The baseline's own sources where it has them, and its published files for the rest. */
export async function previousRoots(
  job: GitJob,
  api: ApiModule | undefined,
  { roots, extractions }: Sources,
): Promise<ProjectRoot[]> {
  const { previous, visitor, name } = job;
  if (!api) return [];
  const isSharedSource = (root: ProjectRoot) =>
    withDescendants(root).some(({ resource }) => isShared(job, resource.at.source.path));
  /** Such as a generated class of constants. It does not show which of the service's resources that matters to. */
  function usesSharedClass({ service }: ProjectRoot): boolean {
    const resources = new Set(roots.flatMap(withDescendants).map(({ resource }) => resource.at.source.path));
    const parsed = (service && extractions.get(service)?.parsed) ?? [];
    return [...parsed].some((label) => !resources.has(label) && isShared(job, label));
  }
  const unversioned = roots.filter((root) => isSharedSource(root) || usesSharedClass(root));
  const own = roots.filter((root) => !unversioned.includes(root));
  const published = await publishedOnly(job, previous, api, own);
  const isPublished = (root: ProjectRoot) => published.some(({ stem }) => stem === root.stem);
  const standingIn = unversioned.filter(isPublished).map(({ stem }) => stem);
  if (standingIn.length > 0)
    visitor.warn(
      `Git does not track all the sources of ${listed(standingIn)}, so the files published at ${name} stand in for them.`,
    );
  const unknown = unversioned.filter((root) => !isPublished(root));
  for (const root of unknown)
    leaveOutRoot(
      visitor,
      root,
      'Git does not track all its sources, and it is not published, so a change in those cannot be seen.',
    );
  const standIns = published.map((root) => ({
    ...root,
    service: unversioned.find(({ stem }) => stem === root.stem)?.service,
  }));
  return [...(await withPublishedTypes(job, api, [...own, ...standIns])), ...unknown];
}
