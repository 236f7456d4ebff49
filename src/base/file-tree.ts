import type { Source } from './source.js';
import { compareText } from './text.js';

export type Entries = ReadonlyMap<string, 'file' | 'folder'>;

/** Read-only files: a folder, a jar or a git revision. Paths are relative and use `/`; the root is `''`. */
export interface FileTree {
  /** How messages name a path of this tree. */
  label(path: string): string;
  /** What a folder holds, sorted by name. Empty if there is no such folder. Cached, so cheap to ask again. */
  entries(folder: string): Entries;
  /** Throws a `RestliCompatError` if the file cannot be read. */
  read(path: string): Source;
  /** For a file that is not text. */
  bytes(path: string): Uint8Array;
}

export const NO_ENTRIES: Entries = new Map();

export const joinPath = (folder: string, name: string): string =>
  folder && name ? `${folder}/${name}` : folder || name;

export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** Whether `path` is `folder` or lies below it. */
export const isWithin = (folder: string, path: string): boolean =>
  folder === '' || ((path.length === folder.length || path[folder.length] === '/') && path.startsWith(folder));

/** A path as seen from a folder that it lies within. */
export const pathBelow = (folder: string, path: string): string =>
  folder === '' ? path : path.slice(folder.length + 1);

/** How many of a path's steps another has too, at any place. It tells which of several files has moved where. */
export function sharedSteps(a: string, b: string): number {
  const steps = new Set(a.split('/'));
  return new Set(b.split('/').filter((step) => steps.has(step))).size;
}

/** A folder and those that hold it, nearest first, down to the root. */
export const foldersAbove = (folder: string): string[] =>
  folder === '' ? [''] : [folder, ...foldersAbove(folderOf(folder))];

export const isFile = (tree: FileTree, path: string): boolean =>
  tree.entries(folderOf(path)).get(nameOf(path)) === 'file';

export const isFolder = (tree: FileTree, path: string): boolean =>
  path === '' || tree.entries(folderOf(path)).get(nameOf(path)) === 'folder';

/** The files at any depth whose names pass `wanted`, in a fixed order. */
export function listFiles(tree: FileTree, wanted: (name: string) => boolean): string[] {
  const files: string[] = [];
  const folders = [''];
  for (const folder of folders)
    for (const [name, kind] of tree.entries(folder)) {
      if (kind === 'file' && wanted(name)) files.push(joinPath(folder, name));
      else if (kind === 'folder' && name !== '.git') folders.push(joinPath(folder, name));
    }
  return files.sort(compareText);
}

export const subtree = (tree: FileTree, root: string): FileTree => ({
  label: (path) => tree.label(joinPath(root, path)),
  entries: (folder) => tree.entries(joinPath(root, folder)),
  read: (path) => tree.read(joinPath(root, path)),
  bytes: (path) => tree.bytes(joinPath(root, path)),
});

/** The `entries` of a tree that is known as a flat list of file paths. */
export function entriesOfPaths(paths: Iterable<string>): (folder: string) => Entries {
  const folders = new Map<string, Map<string, 'file' | 'folder'>>();
  for (const file of paths)
    for (let path = file, isNew = true; path !== '' && isNew; path = folderOf(path)) {
      const siblings = folders.get(folderOf(path));
      isNew = !siblings;
      folders.set(folderOf(path), (siblings ?? new Map()).set(nameOf(path), path === file ? 'file' : 'folder'));
    }
  const sorted = new Map<string, Entries>();
  return (folder) => {
    const entries =
      sorted.get(folder) ?? new Map([...(folders.get(folder) ?? [])].sort(([a], [b]) => compareText(a, b)));
    sorted.set(folder, entries);
    return entries;
  };
}

export function memoryTree(files: Readonly<Record<string, string>>, prefix = ''): FileTree {
  const label = (path: string) => joinPath(prefix, path);
  return {
    label,
    entries: entriesOfPaths(Object.keys(files)),
    read: (path) => ({ path: label(path), text: files[path] ?? '' }),
    bytes: (path) => new TextEncoder().encode(files[path]),
  };
}
