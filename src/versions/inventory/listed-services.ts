// The services that the config, or `--services`, spells out.
import { isAbsolute, resolve } from 'node:path';
import { fail } from '../../base/errors.js';
import { type FileTree, folderOf, isFile, isFolder, isWithin, joinPath, nameOf } from '../../base/file-tree.js';
import { nodeAt } from '../../base/json-parser.js';
import { remembered } from '../../base/lists.js';
import { didYouMean } from '../../base/text.js';
import { isCoordinate } from '../../workspace/class-path.js';
import { type Disk, pathWithin } from '../../workspace/disk.js';
import type { ConfigFile, ServiceConfig } from '../config/config.js';
import { type ApiModule, apiModuleOf, foldersAt } from './api-modules.js';
import { MAIN, type Modules } from './modules.js';
import type { ResourceFile } from './resource-files.js';
import { isSelected, type Service } from './services.js';

/** A path from the top of the repository, or an absolute one if it lies outside. */
export function fromTop(top: string, base: string, path: string): string {
  const absolute = resolve(base, path.replaceAll('\\', '/'));
  return pathWithin(top, absolute) ?? absolute.replaceAll('\\', '/');
}

/** The same entry with other paths. A coordinate is no path. */
export const mapPaths = (entry: ServiceConfig, convert: (path: string) => string): ServiceConfig => ({
  ...entry,
  api: convert(entry.api),
  sourcePath: entry.sourcePath?.map(convert),
  resolverPath: entry.resolverPath?.map(convert),
  classPath: entry.classPath?.map((path) => (isCoordinate(path) ? path : convert(path))),
  generated: entry.generated && convert(entry.generated),
  idlDir: entry.idlDir && convert(entry.idlDir),
  snapshotDir: entry.snapshotDir && convert(entry.snapshotDir),
});

export const publishedFoldersOf = ({ api, idlDir, snapshotDir }: ServiceConfig): ApiModule['folders'] => ({
  restspec: idlDir ?? foldersAt(api).restspec,
  snapshot: snapshotDir ?? foldersAt(api).snapshot,
});

export interface PathCheck {
  readonly tree: FileTree;
  /** From the project's root. */
  readonly disk: Disk;
  locate(path: string): string;
}

/** A path that is one letter off must not pass for a service with nothing in it. */
export function checkListedPaths({ values, json }: ConfigFile, { tree, disk, locate }: PathCheck): void {
  for (const [index, service] of (values.services ?? []).entries())
    for (const key of ['sourcePath', 'resolverPath', 'classPath', 'generated', 'api'] as const)
      for (const [position, given] of [service[key] ?? []].flat().entries()) {
        // A first publish creates the source set, but the module must be there.
        const needed = key === 'api' ? given.replace(/(?:^|[\\/])src[\\/]\w+[\\/]?$/, '') : given;
        const path = locate(needed);
        if (
          isCoordinate(given) ||
          isFolder(tree, path) ||
          isFile(tree, path) ||
          disk.kindOf(needed.replaceAll('\\', '/'))
        )
          continue;
        let missing = path;
        while (!isAbsolute(path) && !isFolder(tree, folderOf(missing))) missing = folderOf(missing);
        const hint = didYouMean(nameOf(missing), tree.entries(folderOf(missing)).keys());
        const at = nodeAt(json, ['services', index, key, position]);
        fail(at, `There is no ${given}.${hint} Paths are relative to the project's root.`);
      }
}

function apiModuleFor(entry: ServiceConfig, modules: Modules): ApiModule {
  const { api: path, idlDir, snapshotDir } = entry;
  const [, module = '', name] = /^(?:(.*)\/)?src\/([^/]+)$/.exec(path) ?? [];
  const usual = name && !isAbsolute(path) ? apiModuleOf({ module, name }, modules).folders : foldersAt(path);
  return {
    path,
    module: name || isAbsolute(path) ? module || folderOf(folderOf(path)) : modules.moduleOf(joinPath(path, 'idl')),
    folders: { restspec: idlDir ?? usual.restspec, snapshot: snapshotDir ?? usual.snapshot },
    files: new Map(),
  };
}

/** The paths of `entries` start at the top of the repository. */
export function listedServices(
  entries: readonly ServiceConfig[],
  modules: Modules,
  resourceFiles: readonly ResourceFile[],
): Service[] {
  const apis = new Map<string, ApiModule>();
  return entries.map((entry) => {
    const { sourcePath = [], resolverPath = [], classPath = [], generated, resourcePackages, name } = entry;
    const api = remembered(apis, entry.api, () => apiModuleFor(entry, modules));
    const home = [generated ?? [], ...sourcePath].flat().find((path) => !isAbsolute(path));
    const module = home === undefined ? api.module : modules.moduleOf(home);
    const folders = generated === undefined ? sourcePath : [joinPath(module, 'src')];
    const files = resourceFiles.filter(
      (file) => folders.some((folder) => isWithin(folder, file.path)) && isSelected(file, resourcePackages),
    );
    const set = { module, name: MAIN };
    return {
      set,
      api,
      sourcePath,
      resolverPath,
      classPath,
      generated,
      resourcePackages,
      name,
      files,
      standing: 'listed',
    };
  });
}
