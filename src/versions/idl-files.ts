// Finds restspecs and snapshots in a tree.
import { fail } from '../base/errors.js';
import { type FileTree, joinPath, listFiles, nameOf, subtree } from '../base/file-tree.js';
import { type Source, startOf } from '../base/source.js';
import { isIdlFile, SNAPSHOT_SUFFIX, stemOf } from '../idl/file-names.js';
import type { IdlFile } from '../idl/reader.js';

export interface TreeFile {
  readonly tree: FileTree;
  readonly path: string;
}

/** The files of one root resource. */
export type IdlFiles = Partial<Record<IdlFile['format'], TreeFile>>;

export const IDL_FOLDERS = { restspec: 'idl', snapshot: 'snapshot' } as const;

export type Format = keyof typeof IDL_FOLDERS;

export const FORMATS = ['restspec', 'snapshot'] as const;

export const read = ({ tree, path }: TreeFile): Source => tree.read(path);

/** The IDL files at any depth below some folders of a tree, by the name that a restspec and its snapshot share. */
export function findIdlFiles(tree: FileTree, folders: readonly string[]): Map<string, IdlFiles> {
  const found = new Map<string, IdlFiles>();
  for (const path of folders.flatMap((folder) =>
    listFiles(subtree(tree, folder), isIdlFile).map((file) => joinPath(folder, file)),
  )) {
    const stem = stemOf(nameOf(path));
    const format = path.endsWith(SNAPSHOT_SUFFIX) ? ('snapshot' as const) : ('restspec' as const);
    const twin = found.get(stem)?.[format];
    if (!twin) found.set(stem, { ...found.get(stem), [format]: { tree, path } });
    else if (read(twin).text !== tree.read(path).text)
      fail(
        startOf(tree.label(path)),
        `Files pair by name, and ${tree.label(twin.path)} has this name too but other contents. Delete one, or name a narrower folder.`,
      );
  }
  return found;
}

/** Those in `idl/` and `snapshot/` of a folder such as an api module's `src/main`. */
export const findPublishedFiles = (tree: FileTree, folder = ''): Map<string, IdlFiles> =>
  findIdlFiles(
    tree,
    Object.values(IDL_FOLDERS).map((name) => joinPath(folder, name)),
  );

/** Like `findPublishedFiles`, but a path that is one step off must not pass for a place with nothing published yet. */
export function findPublishedFilesAt(tree: FileTree, folder = ''): Map<string, IdlFiles> {
  const files = findPublishedFiles(tree, folder);
  if (files.size > 0) return files;
  const isTooDeep = [...tree.entries(folder).keys()].some(isIdlFile);
  if (!isTooDeep && findPublishedFiles(tree, joinPath(folder, 'src/main')).size === 0) return files;
  const meant = isTooDeep ? 'the folder above it' : tree.label(joinPath(folder, 'src/main'));
  fail(startOf(tree.label(folder)), `This should be the folder that holds idl/ and snapshot/. Did you mean ${meant}?`);
}
