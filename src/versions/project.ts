// One version of a project: its files, its settings, and what they hold.
import { isAbsolute, join, resolve } from 'node:path';
import { collecting, fail } from '../base/errors.js';
import { type FileTree, isFile, isFolder, isWithin, joinPath, subtree } from '../base/file-tree.js';
import { groupedBy, remembered } from '../base/lists.js';
import { type Source, startOf } from '../base/source.js';
import { listed, shellWord } from '../base/text.js';
import { RESTSPEC_SUFFIX, SNAPSHOT_SUFFIX } from '../idl/file-names.js';
import { isSchemaFile } from '../schema/resolver.js';
import { type Checkout, changedPaths, openCheckout, type VersionTree } from '../workspace/checkout.js';
import { artifactPath, isCoordinate, splitClassPath } from '../workspace/class-path.js';
import { type Disk, isJar, openDisk, pathWithin, splitPaths } from '../workspace/disk.js';
import { openRepository } from '../workspace/git/repository.js';
import type { ConfigFile, ServiceConfig } from './config/config.js';
import { loadSettings, readerAt, type Settings } from './config/settings.js';
import { FORMATS, findIdlFiles, findPublishedFiles, findPublishedFilesAt } from './idl-files.js';
import { type ApiModule, apiModuleOf, findApiModules } from './inventory/api-modules.js';
import { GRADLE_PROPERTIES } from './inventory/gradle-properties.js';
import { type Inventory, keepsItsPlace, SCHEMA_SNAPSHOT_FOLDERS, takeInventory } from './inventory/inventory.js';
import {
  checkListedPaths,
  fromTop,
  listedServices,
  mapPaths,
  publishedFoldersOf,
} from './inventory/listed-services.js';
import { conventionalApis, findModules, MAIN, type Modules } from './inventory/modules.js';
import { CODE_ENDINGS } from './inventory/resource-files.js';
import { type Scope, scopeOf } from './inventory/scope.js';
import { findServices, type Service } from './inventory/services.js';
import { CONFIG_FILE, findRoot, repositoryRoot } from './project-root.js';
import type { ProjectOptions } from './requests.js';

/** How the names end of the files that can change a verdict. */
export const ENDINGS_THAT_MATTER = [
  ...CODE_ENDINGS,
  ...['.pdl', '.pdsc', RESTSPEC_SUFFIX, SNAPSHOT_SUFFIX, '.jar', '.zip', '.class', '.gradle', '.gradle.kts'],
  ...[CONFIG_FILE, 'd2Config.json', 'D2Config.json', GRADLE_PROPERTIES, 'lombok.config', 'pom.xml', 'build.sbt'],
];

/** What the versions of a project have in common in one run. */
export interface Run {
  /** From the project's root. */
  readonly disk: Disk;
  readonly checkout: Checkout;
  /** These two are the flags', from the top of the repository. */
  readonly resolverPath: readonly string[];
  readonly classPath: readonly string[];
  readonly only?: ConfigFile;
}

export interface Project extends Run {
  readonly tree: VersionTree;
  /** The project's folder in this version. */
  readonly root: string;
  readonly settings: Settings;
  /** The config's services, with paths from the top of the repository. */
  readonly entries: readonly ServiceConfig[];
  readonly modules: Modules;
  readonly inventory: Inventory;
  readonly services: readonly Service[];
  /** By path. */
  readonly apis: ReadonlyMap<string, ApiModule>;
  /** The version that this one is the baseline of. */
  readonly baselineOf?: Project;
  /** It is a commit, so what a build has left on the disk says nothing of it. */
  readonly isPast?: boolean;
  readonly scope: Scope;
  /** The paths at which files count even if git ignores them. */
  readonly alwaysRead: readonly string[];
  /** Whether a path lies in the project's folder, or in one that is named. */
  isInScope(path: string): boolean;
  /** A folder of this version, or one outside the repository. */
  folder(path: string): FileTree;
  /** The same, or a jar, which may be given by its coordinate. */
  open(path: string): Promise<FileTree>;
}

/** `needsGit` names the flag that cannot do without it. */
export async function startRun(start: Disk, options: ProjectOptions, needsGit?: string): Promise<Run> {
  const disk = openDisk(findRoot(start.cwd), start.warn);
  const { GIT_WORK_TREE, GIT_DIR } = process.env;
  const gitTop = repositoryRoot(disk.cwd) ?? (needsGit && GIT_DIR && resolve(GIT_WORK_TREE ?? disk.cwd));
  if (needsGit && !gitTop) fail(undefined, `${needsGit} needs a git repository, and this folder is not in one.`);
  const top = gitTop || disk.cwd;
  const pattern = new RegExp(`(?:${ENDINGS_THAT_MATTER.join('|').replaceAll('.', '\\.')})$`);
  const checkout = openCheckout({
    top,
    prefix: pathWithin(top, disk.cwd) ?? '',
    repository: gitTop ? openRepository(top, needsGit ?? 'This') : undefined,
    needsGit: needsGit !== undefined,
    interest: { endings: ENDINGS_THAT_MATTER, matters: (path) => pattern.test(path) },
    isKept: (path) => isSchemaFile(path) || /\.(?:gradle|kts|properties)$/.test(path),
    warn: start.warn,
  });
  function locate(path: string): string {
    if (isCoordinate(path)) return path;
    if (!start.kindOf(path)) fail(startOf(start.label(path)), 'There is no such folder or jar. Check the path.');
    return fromTop(top, start.cwd, path);
  }
  const { services } = options;
  return {
    disk,
    checkout,
    resolverPath: splitPaths(options.resolverPath).map(locate),
    classPath: splitClassPath(options.classPath).map(locate),
    only: services === undefined ? undefined : (await import('./config/config.js')).readConfig(start.read(services)),
  };
}

export const settingsIn = (tree: FileTree, root: string, otherwise?: (name: string) => Source | undefined) =>
  loadSettings((name) => (isFile(tree, joinPath(root, name)) ? tree.read(joinPath(root, name)) : otherwise?.(name)));

/** A config that git ignores, or that is not staged yet, still holds. */
export async function currentSettings(
  { disk, checkout, only }: Run,
  tree: FileTree,
  { isStaged = false } = {},
): Promise<Settings> {
  const settings = await settingsIn(tree, checkout.prefix, (name) => {
    const source = readerAt(disk, disk.cwd)(name);
    if (source && isStaged && name === CONFIG_FILE)
      disk.warn(`${name} is used, but is not staged, so others will not have its waivers. Stage it.`);
    return source;
  });
  // A build that lists its services has resolved its own properties too.
  return only ? { config: settings.config } : settings;
}

export const entriesOf = ({ checkout: { top } }: Run, config: ConfigFile | undefined, root: string): ServiceConfig[] =>
  (config?.values.services ?? []).map((entry) => mapPaths(entry, (path) => fromTop(top, join(top, root), path)));

const isInRepository = (path: string) => !isAbsolute(path) && !isCoordinate(path);

/** Where an api module may keep files that git ignores. */
function publishedFoldersIn(modules: Modules, root: string): string[] {
  const candidates = new Set(modules.all().flatMap((module) => [module, ...conventionalApis(module, root)]));
  return [...candidates].flatMap((module) => {
    const set = { module, name: MAIN };
    const snapshots = Object.values(SCHEMA_SNAPSHOT_FOLDERS).map(({ name, override }) =>
      modules.folderIn(set, name, override),
    );
    return [...Object.values(apiModuleOf(set, modules).folders), ...snapshots];
  });
}

export interface Version {
  readonly tree: VersionTree;
  readonly root: string;
  readonly settings: Settings;
  readonly entries: readonly ServiceConfig[];
  /** The version that this one is the baseline of. What is in scope there is in scope here. */
  readonly baselineOf?: Project;
  readonly isPast?: boolean;
}

/** What a version holds, before it is put together as services. */
type Contents = Pick<Project, 'tree' | 'modules' | 'inventory' | 'scope' | 'isInScope' | 'alwaysRead'>;

function contentsOf(run: Run, { tree: tracked, root, entries, baselineOf }: Version): Contents {
  const { checkout, only } = run;
  const named = entries
    .flatMap((entry) => [entry.sourcePath, entry.resolverPath, Object.values(publishedFoldersOf(entry))])
    .flatMap((paths = []) => paths)
    .filter(isInRepository);
  const consulted = [run.resolverPath, run.classPath, ...entries.map(({ classPath = [] }) => classPath)].flat();
  const modules = findModules({ tree: tracked, disk: checkout.disk, root });
  const mayBeIgnored = only ? [] : publishedFoldersIn(modules, root);
  const alwaysRead = [...named, ...consulted.filter(isInRepository), ...mayBeIgnored];
  const tree = tracked.withIgnored(alwaysRead);

  const tops = only ? named : [root, ...named, ...run.resolverPath.filter(isInRepository)];
  const isInScope = (path: string) => tops.some((top) => isWithin(top, path));
  const scope = scopeOf(tree, modules, [...tops, ...(baselineOf && !only ? [baselineOf.root] : [])]);
  // A file that is still there, but out of the scope, has not been removed.
  const isCounted = (path: string) => !baselineOf || baselineOf.isInScope(path) || !baselineOf.tree.files.has(path);
  return { tree, modules, scope, isInScope, alwaysRead, inventory: takeInventory(tree, modules, scope, isCounted) };
}

/** Most changes only edit files, and leave the inventory as it was. */
function contentsSharedWith(later: Project, { tree: tracked, root }: Version): Contents | undefined {
  if (root !== later.root) return undefined;
  const tree = tracked.withIgnored(later.alwaysRead);
  if (tree.files.size !== later.tree.files.size) return undefined;
  const changed = [...changedPaths(tree, later.tree)];
  tree.prefetch(changed);
  return changed.every((path) => keepsItsPlace(path, [tree, later.tree])) ? { ...later, tree } : undefined;
}

export function openProject(run: Run, version: Version): Project {
  const { disk, checkout, only } = run;
  const { root, settings, entries, baselineOf, isPast } = version;
  const { tree, modules, inventory, scope, isInScope, alwaysRead } =
    (baselineOf && contentsSharedWith(baselineOf, version)) ?? contentsOf(run, version);

  const folders = new Map<string, FileTree>();
  const folder = (path: string) =>
    remembered(folders, path, () => (isAbsolute(path) ? disk.folder(path) : subtree(tree, path)));
  const jars = new Map<string, Promise<FileTree>>();
  const isArchive = (path: string) =>
    isJar(path) || isCoordinate(path) || (!isFolder(tree, path) && disk.kindOf(resolve(checkout.top, path)) === 'file');
  async function openJar(path: string): Promise<FileTree> {
    if (!isInRepository(path) || !isFile(tree, path))
      return disk.library(artifactPath(path) ?? resolve(checkout.top, path));
    const { jarTree } = await import('../workspace/jar.js');
    return jarTree(Buffer.from(tree.bytes(path)), tree.label(path), disk.warn);
  }

  const spelledOut = listedServices(entries, modules, inventory.resourceFiles);
  const apis = findApiModules(tree, inventory.idlFiles, modules, [...new Set(spelledOut.map(({ api }) => api))]);
  for (const { api } of spelledOut) {
    for (const format of FORMATS.filter((each) => isAbsolute(api.folders[each]) && disk.kindOf(api.folders[each])))
      for (const [stem, files] of findIdlFiles(folder(api.folders[format]), ['']))
        api.files.set(stem, { ...api.files.get(stem), ...files });
    if (api.files.size === 0 && !baselineOf && isFolder(tree, api.path)) findPublishedFilesAt(tree, api.path);
  }
  const outputs = (baselineOf ?? version).isPast ? tree : checkout.disk;
  const hasIdl = (path: string) => Boolean(collecting([], () => findPublishedFiles(outputs, path).size));
  const services = only
    ? spelledOut
    : [...spelledOut, ...findServices({ inventory, modules, scope, apis, listed: spelledOut, hasIdl })];
  const isWanted = (api: ApiModule) => services.some((service) => service.api === api) || (!only && api.files.size > 0);
  return {
    ...run,
    tree,
    root,
    settings,
    entries,
    modules,
    inventory,
    services,
    apis: new Map([...apis].filter(([, api]) => isWanted(api))),
    baselineOf,
    isPast,
    scope,
    isInScope,
    alwaysRead,
    folder,
    open: async (path) => (isArchive(path) ? remembered(jars, path, () => openJar(path)) : folder(path)),
  };
}

/** The version that is judged: the work tree, the index, or the end of a range. */
export function openCurrent(run: Run, tree: VersionTree, settings: Settings, isPast = false): Project {
  const { disk, checkout } = run;
  const config = run.only ?? settings.config;
  if (config) checkListedPaths(config, { tree, disk, locate: (path) => fromTop(checkout.top, disk.cwd, path) });
  return openProject(run, {
    tree,
    root: checkout.prefix,
    settings,
    isPast,
    entries: entriesOf(run, config, checkout.prefix),
  });
}

/** The project as it is on the disk. */
export async function openWorkTree(start: Disk, options: ProjectOptions): Promise<Project> {
  const run = await startRun(start, options);
  const tree = await run.checkout.workTree();
  return openCurrent(run, tree, await currentSettings(run, tree));
}

export const servicesOf = ({ services }: Project, api: ApiModule | undefined): Service[] =>
  services.filter((service) => service.api === api);

/** The path of the project's files in which a label, such as that of a position, lies. */
export const pathOfLabel = ({ checkout: { top, prefix } }: Run, label: string): string =>
  fromTop(top, join(top, prefix), label.replace(/!\/.*/, ''));

/** How messages name a path. */
export const labelOf = ({ tree }: Project, path: string): string => (isAbsolute(path) ? path : tree.label(path));

export function failForNoServices(project: Project, verb = 'compare'): never {
  const published = [...project.apis.values()]
    .filter(({ files }) => files.size > 0)
    .map(({ path }) => labelOf(project, path));
  let found = '';
  if (published.length > 0)
    found = `The IDL in ${listed(published)} has no server in this project; --against compares it with an earlier commit. `;
  else if (project.inventory.schemaRoots().length > 0)
    found = 'It has schemas, which --against compares with an earlier commit. ';
  fail(
    undefined,
    `There is nothing to ${verb}: no Rest.li service was found in ${project.disk.cwd}. ${found}Run this inside a Rest.li project, list its services in ${CONFIG_FILE}, or name the paths.`,
  );
}

/** The services that publish, by their api module. */
export const servedApis = ({ services }: Project): [ApiModule, Service[]][] => [
  ...groupedBy(
    services.filter(({ standing }) => standing !== 'stray'),
    ({ api }) => api,
  ),
];

export const checkOutAdvice = (project: Project, submodule: string): string =>
  `Run: git submodule update --init -- ${shellWord(labelOf(project, submodule))}`;

export function failForSubmodule(project: Project, path: string): never {
  fail(
    startOf(labelOf(project, path)),
    `This submodule is not checked out, and has the published files. ${checkOutAdvice(project, path)}`,
  );
}
