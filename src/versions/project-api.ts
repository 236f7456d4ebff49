import { failForNoServices } from '../commands/project-versions.js';
import { currentRoots, publishedFilesOf } from '../commands/service-idl.js';
import type { Disk, Paths } from '../workspace/disk.js';
import { findApiPackages, openProject } from './project/project.js';
import type { Root } from './roots.js';

/** The root resources of the project that the working folder lies in, as its sources have them now. */
export async function loadProjectApi(disk: Disk, _paths: { resolverPath?: Paths; classPath?: Paths }): Promise<Root[]> {
  const project = await openProject(disk.cwd, disk.warn);
  const { packages, unclaimed } = await findApiPackages(project);
  if (packages.length === 0) failForNoServices(project, unclaimed);
  const roots: Root[] = [];
  for (const each of packages)
    roots.push(...(await currentRoots(project, each, publishedFilesOf(project, each.api))).values());
  return roots;
}
