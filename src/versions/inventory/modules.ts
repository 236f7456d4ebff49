// Which folders are modules, and how they belong together. Nothing is left out of a check for what this gets wrong.
import { posix } from 'node:path';
import { hasBuildFile } from '../../base/build-output.js';
import { collecting } from '../../base/errors.js';
import {
  type FileTree,
  folderOf,
  foldersAbove,
  isFile,
  isFolder,
  isWithin,
  joinPath,
  nameOf,
} from '../../base/file-tree.js';
import { once, remembered } from '../../base/lists.js';
import type { Source } from '../../base/source.js';
import { apiProjectsInRoot, type BuildFile, projectFolders, readBuildFile } from './gradle.js';
import { GRADLE_PROPERTIES, gradleProperty, type Property } from './gradle-properties.js';

export const MAIN = 'main';

/** One of a module's source sets. */
export interface SourceSet {
  readonly module: string;
  readonly name: string;
}

export interface Modules {
  /** Every folder with a build file or a `src`. */
  all(): readonly string[];
  /** The module of a source root, or of a folder of published files. */
  moduleOf(folder: string): string;
  buildOf(module: string): BuildFile | undefined;
  /** The api module that Gradle files name. */
  declaredApiOf(module: string): string | undefined;
  /** The api module that Rest.li's naming convention gives. */
  siblingApiOf(module: string): string | undefined;
  /** These modules first, and then those that they depend on, the nearest first. */
  closureOf(start: readonly string[]): string[];
  /** As in Gradle, a module has the properties of the folders above it too. */
  property(module: string, name: string): Property | undefined;
  /** `src/SET/NAME`, unless the module's Gradle property `override` puts it elsewhere. */
  folderIn(set: SourceSet, name: string, override: string): string;
}

const SERVER_SUFFIX = /(?:^|[-_.])(?:server[-_.]impl|server|impl|service)$/;

export const isNamedLikeServer = (module: string): boolean => SERVER_SUFFIX.test(nameOf(module));

export const folderOfSet = ({ module, name }: SourceSet): string => joinPath(module, `src/${name}`);

/** How many folders two paths share from the top. */
export const closeness = (a: string, b: string): number =>
  foldersAbove(a).filter((folder) => isWithin(folder, b)).length;

const nearestTo = (path: string, candidates: readonly string[]): string | undefined =>
  candidates.toSorted((a, b) => closeness(b, path) - closeness(a, path))[0];

/** The folders that the api module of a server may have, likeliest first. */
export function conventionalApis(module: string, root: string): string[] {
  if (module === root) return [joinPath(root, 'api')];
  const name = nameOf(module);
  const stem = name.replace(SERVER_SUFFIX, '');
  const names = [...(stem ? [`${stem}-api`, `${stem}-rest-api`] : []), `${name}-api`, 'api'];
  const folders = [...names.map((sibling) => joinPath(folderOf(module), sibling)), joinPath(module, 'api')];
  return folders.filter((folder) => folder !== module);
}

interface Layout {
  readonly tree: FileTree;
  /** Git does not know of an empty folder, or of one that holds only what it ignores. */
  readonly disk: FileTree;
  readonly root: string;
}

export function findModules({ tree, disk, root }: Layout): Modules {
  const builds = new Map<string, BuildFile | undefined>();
  const holders = new Map<string, string>();
  const declaredApis = new Map<string, string | undefined>();
  const folderFor = projectFolders(tree, root);
  const buildOf = (module: string) => remembered(builds, module, () => readBuildFile(tree, module));
  const exists = (folder: string) => isFolder(tree, folder) || collecting([], () => isFolder(disk, folder)) === true;

  const all = once(() => {
    const modules: string[] = [];
    const folders = [root];
    for (const folder of folders) {
      const entries = tree.entries(folder);
      if (entries.has('src') || hasBuildFile(tree, folder)) modules.push(folder);
      for (const [name, kind] of entries)
        if (kind === 'folder' && !name.startsWith('.') && !(folder.endsWith('src') && /^(?:main|test)$/.test(name)))
          folders.push(joinPath(folder, name));
    }
    return modules;
  });

  function holderOf(folder: string): string {
    for (const above of foldersAbove(folder)) {
      if (hasBuildFile(tree, above) && (above !== root || buildOf(root))) return above;
      if (nameOf(above) === 'src') return folderOf(above);
      if (above === root) break;
    }
    return folder === root ? root : folderOf(folder);
  }

  /** Settings may compute where a project is, and then its name is all there is to go by. */
  function locate(path: string, from: string): string {
    const literal = folderFor(path, from);
    if (exists(literal)) return literal;
    const namesakes = all().filter((module) => nameOf(module) === nameOf(literal));
    return nearestTo(from, namesakes) ?? literal;
  }

  const setByRoot = once(() => new Map(apiProjectsInRoot(tree, root).map(([path, api]) => [locate(path, root), api])));

  const propertyFiles = new Map<string, Source[]>();
  /** Nearest first. */
  function propertyFilesOf(folder: string): Source[] {
    return remembered(propertyFiles, folder, () => {
      const file = joinPath(folder, GRADLE_PROPERTIES);
      const above = folder === root || folder === '' ? [] : propertyFilesOf(folderOf(folder));
      return isFile(tree, file) ? [tree.read(file), ...above] : above;
    });
  }

  function property(module: string, name: string): Property | undefined {
    for (const file of propertyFilesOf(module)) {
      const found = gradleProperty(file, name);
      if (found) return found;
    }
    return undefined;
  }

  return {
    all,
    buildOf,
    property,
    moduleOf: (folder) => remembered(holders, folder, () => holderOf(folder)),
    declaredApiOf: (module) =>
      remembered(declaredApis, module, () => {
        const path = buildOf(module)?.apiProject ?? setByRoot().get(module);
        return path === undefined ? undefined : locate(path, module);
      }),
    siblingApiOf: (module) =>
      buildOf(module)?.apiProject === null ? undefined : conventionalApis(module, root).find(exists),
    closureOf(start) {
      const closure = new Set(start);
      for (const module of closure)
        for (const path of buildOf(module)?.dependencies ?? []) closure.add(locate(path, module));
      return [...closure];
    },
    folderIn(set, name, override) {
      const unprefixed = set.name === MAIN ? property(set.module, override) : undefined;
      const given = (property(set.module, `${set.name}.${override}`) ?? unprefixed)?.value;
      return given ? posix.join(set.module, given).replace(/\/$/, '') : joinPath(folderOfSet(set), name);
    },
  };
}
