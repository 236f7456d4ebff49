import { statSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { withoutBuildOutput } from '../base/build-output.js';
import { fail, type Warn } from '../base/errors.js';
import { type FileTree, isFolder, listFiles, subtree } from '../base/file-tree.js';
import { limits } from '../base/limits.js';
import { type Source, startOf } from '../base/source.js';

import { folderTree, readBytes, readSource } from './folder.js';
import { attempt } from './system-errors.js';

/** Folders or jars: a list, or one string joined by the platform's path delimiter. */
export type Paths = string | readonly string[];

/** The disk as one call of the library sees it. Paths are absolute, or relative to `cwd`. */
export interface Disk {
  readonly cwd: string;
  readonly warn: Warn;
  absolute(path: string): string;
  /** Relative to `cwd` if it lies inside, and always with `/`. */
  label(path: string): string;
  kindOf(path: string): 'file' | 'folder' | 'jar' | undefined;
  read(path: string): Source;
  folder(path: string): FileTree;
  /** A folder or a jar, which must exist. */
  tree(path: string): Promise<FileTree>;
  /** The same for an entry of a class path, where any file is a jar: one behind a launch script may have any name. */
  library(path: string): Promise<FileTree>;
}

const withSlashes = (path: string): string => (sep === '/' ? path : path.replaceAll(sep, '/'));

export const splitPaths = (paths: Paths = []): string[] =>
  [paths]
    .flat()
    .flatMap((path) => path.split(delimiter))
    .filter(Boolean);

export const isJar = (path: string): boolean => /\.(?:jar|zip)$/i.test(path);

/** `path` relative to `folder`, if it is that folder or lies inside it. */
export function pathWithin(folder: string, path: string): string | undefined {
  const inside = withSlashes(relative(folder, path));
  return inside === '..' || inside.startsWith('../') || isAbsolute(inside) ? undefined : inside;
}

/** A folder and all that hold it, nearest first. */
export function ancestorsOf(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}

export function openDisk(directory: string | undefined, warn: Warn): Disk {
  const cwd = resolve(directory ?? '');
  const absolute = (path: string) => resolve(cwd, path);
  const trees = new Map<string, FileTree>();
  const prefix = cwd.endsWith(sep) ? cwd : cwd + sep;

  function label(path: string): string {
    const file = absolute(path);
    if (file === cwd) return '.';
    return withSlashes(file.startsWith(prefix) ? file.slice(prefix.length) : file);
  }

  function kindOf(path: string): ReturnType<Disk['kindOf']> {
    const stats = attempt('read', label(path), () => statSync(absolute(path), { throwIfNoEntry: false }));
    if (stats?.isDirectory()) return 'folder';
    return stats && (isJar(path) ? 'jar' : 'file');
  }

  function folder(path: string): FileTree {
    const tree = trees.get(absolute(path)) ?? folderTree(absolute(path), label, warn);
    trees.set(absolute(path), tree);
    return tree;
  }

  async function open(path: string, anyFile: boolean): Promise<FileTree> {
    const kind = kindOf(path);
    if (kind === 'folder') return folder(path);
    if (!kind || (kind === 'file' && !anyFile))
      fail(
        startOf(label(path)),
        kind ? 'This must be a folder or a jar.' : 'There is no such folder or jar. Check the path.',
      );
    const { jarTree } = await import('./jar.js');
    return jarTree(readBytes(path, label(path), limits.jarBytes), label(path), warn);
  }

  async function opened(path: string, anyFile: boolean): Promise<FileTree> {
    const tree = trees.get(absolute(path)) ?? (await open(absolute(path), anyFile));
    trees.set(absolute(path), tree);
    return tree;
  }

  if (directory !== undefined && kindOf(cwd) !== 'folder')
    fail(startOf(withSlashes(directory)), 'There is no such folder to run in.');
  return {
    cwd,
    warn,
    absolute,
    label,
    kindOf,
    folder,
    read: (path) => readSource(absolute(path), label(path), warn),
    tree: (path) => opened(path, false),
    library: (path) => opened(path, true),
  };
}

export const openTrees = (disk: Disk, paths: Paths | undefined): Promise<FileTree[]> =>
  Promise.all(splitPaths(paths).map(disk.tree));

/** A data-template jar keeps its schemas under `pegasus/`, and so does an api module's `src/main`. */
export const schemaRoots = (tree: FileTree): FileTree[] =>
  isFolder(tree, 'pegasus') ? [subtree(tree, 'pegasus'), tree] : [tree];

export const openResolverPath = async (disk: Disk, paths: Paths | undefined): Promise<FileTree[]> =>
  (await openTrees(disk, paths)).flatMap(schemaRoots);

/** The files that inputs stand for: a file itself, and those of a folder or jar whose names pass `wanted`. */
export async function filesOf(
  disk: Disk,
  inputs: readonly string[],
  wanted: (name: string) => boolean,
): Promise<(() => Source)[]> {
  const files: (() => Source)[] = [];
  for (const input of inputs) {
    const kind = disk.kindOf(input);
    const tree = kind === 'folder' || kind === 'jar' ? withoutBuildOutput(await disk.tree(input)) : undefined;
    if (tree) for (const path of listFiles(tree, wanted)) files.push(() => tree.read(path));
    else files.push(() => disk.read(input));
  }
  return files;
}

/** Finds the files of one name in a source's folder and in those above it, nearest first. */
export const filesAboveOn =
  (disk: Disk) =>
  ({ path }: Source, name: string): Source[] =>
    path.includes('!/')
      ? []
      : ancestorsOf(dirname(disk.absolute(path)))
          .map((folder) => resolve(folder, name))
          .filter((file) => disk.kindOf(file) === 'file')
          .map(disk.read);
