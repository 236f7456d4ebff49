// A project as one call sees it: its files, from the disk or from the index, its settings and its services.
import { resolve } from 'node:path';
import { fail, type Warn } from '../../base/errors.js';
import { type FileTree, isFile, isFolder, joinPath, subtree } from '../../base/file-tree.js';
import { nodeAt } from '../../base/json-parser.js';
import type { Source } from '../../base/source.js';
import { didYouMean } from '../../base/text.js';
import type { ServiceConfig } from '../../workspace/config/config.js';
import { CONFIG_FILE, findRoot, loadSettings, readerAt, type Settings } from '../../workspace/config/settings.js';
import { type Disk, isJar, openDisk, pathWithin, schemaRoots } from '../../workspace/disk.js';
import { findPublishedFiles } from '../idl-files.js';
import { type Discovery, discover } from './discovery.js';
import { findModules, JAVA, MAIN, type Modules, PEGASUS } from './modules.js';

export interface Project {
  /** Its paths start at the project's root. */
  readonly disk: Disk;
  readonly tree: FileTree;
  readonly settings: Settings;
}

/** A service with its paths opened. */
export interface Service extends ServiceConfig {
  readonly sources: readonly FileTree[];
  /** The other modules' sources, for the classes that the resources use. */
  readonly dependencies: readonly FileTree[];
  readonly schemaTrees: readonly FileTree[];
}

/** The services that publish to one folder. */
export interface ApiPackage {
  readonly api: string;
  readonly services: readonly Service[];
}

export const schemaTreesOf = ({ services }: ApiPackage): FileTree[] => [
  ...new Set(services.flatMap(({ schemaTrees }) => schemaTrees)),
];

/** `viewOf` swaps the work tree for another view of it, such as the index. */
export async function openProject(cwd: string, warn: Warn, viewOf?: (disk: Disk) => FileTree): Promise<Project> {
  const disk = openDisk(findRoot(cwd), warn);
  const tree = viewOf?.(disk) ?? disk.folder('.');
  function onDisk(name: string): Source | undefined {
    const source = readerAt(disk, disk.cwd)(name);
    if (source && name === CONFIG_FILE)
      warn(`${name} is used, but is not staged, so others will not have its waivers. Stage it.`);
    return source;
  }
  return { disk, tree, settings: await loadSettings((name) => (isFile(tree, name) ? tree.read(name) : onDisk(name))) };
}

export const discoverServices = ({ tree, disk }: Project, modules: Modules = findModules(tree, disk.warn)): Discovery =>
  discover(tree, disk.folder('.'), modules);

/** A path of the config, relative to the root if it lies inside. */
const normalised = (disk: Disk, path: string) =>
  pathWithin(disk.cwd, resolve(disk.cwd, path.replaceAll('\\', '/'))) ?? path;

/** The project's own view of a folder if it has one. Jars, build output and outside folders come from the disk. */
export function folderIn({ tree, disk }: Project, path: string): { tree: FileTree; path: string } {
  if (isFolder(tree, path)) return { tree, path };
  const isInside = pathWithin(disk.cwd, disk.absolute(path)) !== undefined;
  return isInside || !disk.kindOf(path) ? { tree: disk.folder('.'), path } : { tree: disk.folder(path), path: '' };
}

function checkConfiguredPaths({ disk, tree, settings: { config } }: Project): void {
  for (const [index, service] of (config?.values.services ?? []).entries())
    for (const key of ['sourcePath', 'resolverPath', 'generated', 'api'] as const)
      for (const [position, given] of [service[key] ?? []].flat().entries()) {
        const path = normalised(disk, given);
        // A first publish creates src/main, but the module must be there.
        const needed = key === 'api' ? path.replace(/\/?src\/main$/, '') : path;
        if (!config || isFolder(tree, needed) || disk.kindOf(needed)) continue;
        const steps = path.split('/');
        const known = steps.findIndex((_, count) => !isFolder(tree, steps.slice(0, count + 1).join('/')));
        const hint = didYouMean(steps[known] ?? '', tree.entries(steps.slice(0, known).join('/')).keys());
        fail(
          nodeAt(config.json, ['services', index, key, position]),
          `There is no ${given}.${hint} Paths are relative to ${CONFIG_FILE}.`,
        );
      }
}

const unlistedApis = ({ tree, disk }: Project, modules: Modules, services: readonly ServiceConfig[]) =>
  modules.all
    .map(({ folder }) => joinPath(folder, MAIN))
    .filter(
      (api) =>
        !services.some((service) => normalised(disk, service.api) === api) && findPublishedFiles(tree, api).size > 0,
    );

/** The api packages with their services, from the config or else by discovery. */
export async function findApiPackages(
  project: Project,
): Promise<{ packages: ApiPackage[]; unclaimed: string[]; isDiscovered: boolean }> {
  const { disk, tree, settings } = project;
  const modules = findModules(tree, disk.warn);
  const configured = settings.config?.values.services;
  checkConfiguredPaths(project);
  const { services, unclaimed } = configured?.length
    ? { services: configured, unclaimed: unlistedApis(project, modules, configured) }
    : discoverServices(project, modules);

  // One tree object for each path, so that services share what has been parsed.
  const opened = new Map<string, FileTree[]>();
  async function open(paths: readonly string[], rootsOf = (whole: FileTree) => [whole]): Promise<FileTree[]> {
    for (const path of paths.filter((candidate) => !opened.has(candidate))) {
      const folder = isJar(path) ? { tree: await disk.tree(path), path: '' } : folderIn(project, path);
      opened.set(path, rootsOf(subtree(folder.tree, folder.path)));
    }
    return [...new Set(paths)].flatMap((path) => opened.get(path) ?? []);
  }
  const having = (inner: string) =>
    new Set(modules.all.map(({ folder }) => joinPath(folder, inner)).filter((path) => isFolder(tree, path)));
  const javaFolders = having(JAVA);
  const pegasusFolders = having(PEGASUS);

  const packages = new Map<string, Service[]>();
  for (const service of services) {
    const api = normalised(disk, service.api);
    const sourcePath = (service.sourcePath ?? []).map((path) => normalised(disk, path));
    const resolverPath = (service.resolverPath ?? []).map((path) => normalised(disk, path));
    const own = [...sourcePath, api].map((path) => path.replace(/\/?src\/main(?:\/java)?$/, ''));
    // What Gradle files do not show is still found, since the rest of the project comes last on each path.
    const nearestFirst = (all: ReadonlySet<string>, inner: string) => [
      ...modules
        .closureOf(own)
        .map((folder) => joinPath(folder, inner))
        .filter((path) => all.has(path)),
      ...all,
    ];
    packages.set(api, [
      ...(packages.get(api) ?? []),
      {
        ...service,
        api,
        sourcePath,
        generated: service.generated && normalised(disk, service.generated),
        sources: await open(sourcePath),
        dependencies: await open(nearestFirst(javaFolders, JAVA).filter((path) => !sourcePath.includes(path))),
        schemaTrees: await open([...resolverPath, ...nearestFirst(pegasusFolders, PEGASUS)], schemaRoots),
      },
    ]);
  }
  return {
    packages: [...packages].map(([api, members]) => ({ api, services: members })),
    unclaimed,
    isDiscovered: !configured?.length,
  };
}
