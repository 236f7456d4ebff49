// Where a module's schemas and classes are looked up.
import { isAbsolute } from 'node:path';
import { type FileTree, folderOf, foldersAbove, isFile, isFolder, joinPath } from '../../base/file-tree.js';
import { cached } from '../../base/lists.js';
import type { Source } from '../../base/source.js';
import { isCoordinate } from '../../workspace/class-path.js';
import { filesAboveOn, schemaRoots } from '../../workspace/disk.js';
import type { SourceRoot } from '../inventory/inventory.js';
import { fromTop } from '../inventory/listed-services.js';
import { MAIN, type SourceSet } from '../inventory/modules.js';
import type { Service } from '../inventory/services.js';
import { type Project, pathOfLabel } from '../project.js';

/** A module's view of the project. */
export interface Viewpoint {
  readonly set: SourceSet;
  readonly apiModule?: string;
  readonly resolverPath?: readonly string[];
}

export const viewpointOf = ({ set, api, resolverPath }: Service): Viewpoint => ({
  set,
  apiModule: api.module,
  resolverPath,
});

/** The modules that a module depends on, itself included, the nearest first. */
export const dependenciesOf = ({ modules }: Project, { set, apiModule }: Viewpoint): string[] =>
  modules.closureOf(apiModule === undefined ? [set.module] : [apiModule, set.module]);

/** What Gradle files do not show is still found, since the rest of the project comes last. */
export function nearestFirst(project: Project, roots: readonly SourceRoot[], from: Viewpoint): SourceRoot[] {
  const order = new Map(dependenciesOf(project, from).map((module, index) => [module, index]));
  const rank = ({ set }: SourceRoot) => 2 * (order.get(set.module) ?? order.size) + Number(set.name !== from.set.name);
  return roots.filter(({ set }) => set.name === MAIN || set.name === from.set.name).sort((a, b) => rank(a) - rank(b));
}

/** A baseline may lack a path that the config has named since. */
export function openAll(project: Project, paths: readonly string[]): Promise<FileTree[]> {
  const { tree, baselineOf } = project;
  const exists = (path: string) => isAbsolute(path) || isCoordinate(path) || isFolder(tree, path) || isFile(tree, path);
  return Promise.all([...new Set(paths)].filter((path) => !baselineOf || exists(path)).map(project.open));
}

/** One tree for each place, so that services share what has been read. */
const rootsInside = cached(schemaRoots);

export async function schemaTreesOf(project: Project, from: Viewpoint): Promise<FileTree[]> {
  const named = await openAll(project, [...project.resolverPath, ...(from.resolverPath ?? [])]);
  const own = nearestFirst(project, project.inventory.schemaRoots(), from).map(({ path }) => project.folder(path));
  return [...new Set([...named.flatMap(rootsInside), ...own])];
}

export function codeTreesOf(project: Project, service: Service): FileTree[] {
  return nearestFirst(project, project.inventory.codeRoots(), viewpointOf(service))
    .filter(({ path }) => !service.sourcePath.includes(path))
    .map(({ path }) => project.folder(path));
}

/** Finds the files of one name in a source's folder and in those above it, in this version. */
export const filesAboveIn =
  (project: Project) =>
  (source: Source, name: string): Source[] => {
    const { tree, disk, checkout } = project;
    const path = pathOfLabel(project, source.path);
    if (isAbsolute(path) || source.path.includes('!/')) return filesAboveOn(disk)(source, name);
    return foldersAbove(folderOf(path)).flatMap((folder) => {
      const file = fromTop(checkout.top, checkout.top, joinPath(folder, name));
      if (isFile(tree, file)) return [tree.read(file)];
      // Only files called lombok.config are versioned here, and one may import a file of any name.
      const onDisk = isAbsolute(file) ? file : `${checkout.top}/${file}`;
      return name !== 'lombok.config' && disk.kindOf(onDisk) === 'file' ? [disk.read(onDisk)] : [];
    });
  };
