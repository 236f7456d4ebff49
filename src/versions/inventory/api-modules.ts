// Groups published files by the api module that they belong to.
import { collecting } from '../../base/errors.js';
import { folderOf, isWithin, joinPath, nameOf } from '../../base/file-tree.js';
import { cached, groupedBy, remembered } from '../../base/lists.js';
import { SNAPSHOT_SUFFIX, stemOf } from '../../idl/file-names.js';
import type { VersionTree } from '../../workspace/checkout.js';
import { FORMATS, type Format, IDL_FOLDERS, type IdlFiles, type TreeFile } from '../idl-files.js';
import { folderOfSet, MAIN, type Modules, type SourceSet } from './modules.js';

/** Where a set of resources is published. */
export interface ApiModule {
  /** The folder that holds `idl/` and `snapshot/`, or would in the usual layout. */
  readonly path: string;
  readonly module: string;
  /** Where new files go. */
  readonly folders: Readonly<Record<Format, string>>;
  /** By the name that a restspec and its snapshot share. */
  readonly files: Map<string, IdlFiles>;
}

const OVERRIDES = { restspec: 'overrideIdlDir', snapshot: 'overrideSnapshotDir' } as const;
const IN_SOURCE_SET = /^(?:(.*)\/)?src\/([^/]+)\/(?:idl|snapshot)(?:\/|$)/;

export const formatOf = (path: string): Format => (path.endsWith(SNAPSHOT_SUFFIX) ? 'snapshot' : 'restspec');

export const foldersAt = (path: string): ApiModule['folders'] => ({
  restspec: joinPath(path, IDL_FOLDERS.restspec),
  snapshot: joinPath(path, IDL_FOLDERS.snapshot),
});

export function apiModuleOf(set: SourceSet, modules: Modules): ApiModule {
  const folder = (format: Format) => modules.folderIn(set, IDL_FOLDERS[format], OVERRIDES[format]);
  const folders = { restspec: folder('restspec'), snapshot: folder('snapshot') };
  return { path: folderOfSet(set), module: set.module, folders, files: new Map() };
}

export const holds = ({ folders }: ApiModule, folder: string): boolean =>
  FORMATS.some((format) => isWithin(folders[format], folder));

/** For files that lie where neither the layout nor the settings expect any. New ones go beside them. */
function apiModuleAround(path: string, files: readonly string[], modules: Modules): ApiModule {
  const beside = (format: Format) => files.filter((file) => formatOf(file) === format).map(folderOf)[0];
  const folders = { restspec: beside('restspec'), snapshot: beside('snapshot') };
  const isFlat = Object.values(folders).includes(path);
  const usual = isFlat ? { restspec: path, snapshot: path } : foldersAt(path);
  return {
    path,
    module: modules.moduleOf(folderOf(files[0] ?? path)),
    folders: { restspec: folders.restspec ?? usual.restspec, snapshot: folders.snapshot ?? usual.snapshot },
    files: new Map(),
  };
}

/** Returns the file that already has this place, if there is one. */
function add({ files }: ApiModule, file: TreeFile): TreeFile | undefined {
  const [stem, format] = [stemOf(nameOf(file.path)), formatOf(file.path)];
  const twin = files.get(stem)?.[format];
  if (!twin) files.set(stem, { ...files.get(stem), [format]: file });
  return twin;
}

/** Fills `listed`, the api modules that the config names, and adds those that hold the other files. */
export function findApiModules(
  tree: VersionTree,
  paths: readonly string[],
  modules: Modules,
  listed: readonly ApiModule[],
): Map<string, ApiModule> {
  const apis = new Map(listed.map((api) => [api.path, api]));
  const homes = new Map<string, ApiModule | undefined>();

  function homeOf(folder: string): ApiModule | undefined {
    const named = listed.find((api) => holds(api, folder));
    if (named) return named;
    const [, module = '', name] = IN_SOURCE_SET.exec(folder) ?? [];
    const usual = apiModuleOf(name ? { module, name } : { module: modules.moduleOf(folder), name: MAIN }, modules);
    return name || holds(usual, folder) ? remembered(apis, usual.path, () => usual) : undefined;
  }

  const elsewhere = paths.filter((path) => {
    const home = remembered(homes, folderOf(path), () => homeOf(folderOf(path)));
    return !home || add(home, { tree, path }) !== undefined;
  });
  const placeOf = (path: string) =>
    /^(?:idl|restspec|snapshot)s?$/i.test(nameOf(folderOf(path))) ? folderOf(folderOf(path)) : folderOf(path);
  for (const [place, files] of groupedBy(elsewhere, placeOf)) {
    const api = remembered(apis, place, () => apiModuleAround(place, files, modules));
    for (const path of files) add(api, { tree, path });
  }
  return apis;
}

/** The Java classes that an IDL text names, its sub-resources' included. */
const classesIn = (text: string) =>
  [...text.matchAll(/(?:generated from: |"resourceClass" ?: ?")([\w.$]+)/g)].map(([, name = '']) => name);

export const publishedClasses = cached((api: ApiModule): Set<string> => {
  const files = [...api.files.values()].flatMap(({ restspec, snapshot }) => restspec ?? snapshot ?? []);
  return new Set(files.flatMap(({ tree, path }) => collecting([], () => classesIn(tree.read(path).text)) ?? []));
});

/** A file's name is that of its resource, with the API name in front if there is one. */
export const isStemOf = (stem: string, name: string): boolean => stem === name || stem.endsWith(`-${name}`);
