// Compares a project with one of its commits.
import { isD2ConfigFile } from '../../idl/d2-config.js';
import { changedPaths, type VersionTree } from '../../workspace/checkout.js';
import { loadD2, pathInProject } from '../loader/d2.js';
import { catalogueOf } from '../loader/schema-catalogue.js';
import { labelOf, type Project } from '../project.js';
import type { Visitor } from '../visitor.js';
import { openBaseline, warnIfLaxer } from './baseline-project.js';
import { compareResources } from './changed-resources.js';
import { compareSchemas } from './changed-schemas.js';
import { atBaseline, type GitJob } from './git-job.js';
import { leaveOutUnreadable, leaveOutUnseen } from './unreadable.js';

export interface Compared {
  /** Whether either side has anything that a check could look at. */
  readonly hasApi: boolean;
  /** The folders whose published files lag behind the change, as messages name them. */
  readonly unpublished: readonly string[];
}

const hasApi = ({ apis, inventory }: Project) =>
  apis.size + inventory.d2Configs.length + inventory.schemaRoots().length > 0;

async function compareResourcesAndD2(job: GitJob): Promise<void> {
  const { previous, current, paths, visitor } = job;
  const isChanged = [...paths].some(isD2ConfigFile);
  const now = loadD2(current);
  const previousRoots = await compareResources(job, { ...now, isChanged });
  for (const [path, problems] of now.failures) leaveOutUnreadable(current, visitor, path, problems, paths.has(path));
  if (!isChanged) return;
  const was = loadD2(previous);
  for (const [path, problems] of was.failures) {
    const faults = atBaseline(job, problems);
    if (!now.failures.has(path)) leaveOutUnreadable(previous, visitor, path, faults, paths.has(path));
  }
  for (const path of now.failures.keys()) was.configs.delete(pathInProject(current, path));
  visitor.use({ kind: 'd2', previous: was.configs, current: now.configs, previousRoots }, job.origin);
}

export async function compareWithCommit(
  current: Project,
  name: string,
  tree: VersionTree,
  visitor: Visitor,
): Promise<Compared> {
  const previous = await openBaseline(current, tree);
  const job: GitJob = {
    previous,
    current,
    name,
    paths: changedPaths(previous.tree, current.tree),
    visitor,
    origin: { baseline: name, surroundings: catalogueOf(current) },
    unpublished: new Set(),
  };
  if (visitor.levels && tree.files.size > 0) warnIfLaxer(previous, current, name, visitor.warn);
  await compareResourcesAndD2(job);
  await compareSchemas(job);
  leaveOutUnseen(current, visitor, { baseline: previous, paths: job.paths });
  return {
    hasApi: hasApi(current) || hasApi(previous),
    unpublished: [...job.unpublished].map((path) => labelOf(current, path)),
  };
}
