import { failIfAny } from '../base/errors.js';
import type { Disk } from '../workspace/disk.js';
import { loadPublished, loadSources } from './loader/api-roots.js';
import { failForNoServices, openWorkTree, servedApis } from './project.js';
import type { ProjectOptions } from './requests.js';
import type { Root } from './roots.js';

/**
 * The root resources of the project that the working folder lies in, as its sources have them now. A project with no
 * server has those of its published files.
 */
export async function loadProjectApi(disk: Disk, options: ProjectOptions): Promise<Root[]> {
  const project = await openWorkTree(disk, options);
  const served = servedApis(project);
  const roots: Root[] = [];
  for (const [, services] of served) {
    const sources = await loadSources(project, services, disk);
    failIfAny(sources.failures.flatMap(({ problems }) => problems));
    roots.push(...sources.roots);
  }
  for (const api of served.length > 0 ? [] : project.apis.values()) {
    const published = await loadPublished(project, api, api.files.keys());
    failIfAny([...published.failures.values()].flat());
    roots.push(...published.roots);
  }
  return roots.length > 0 ? roots : failForNoServices(project, 'serve');
}
