// A commit and the index as file trees, read with no checkout.
import { posix } from 'node:path';
import { fail, type Warn } from '../../base/errors.js';
import { entriesOfPaths, type FileTree, folderOf, isFolder, joinPath } from '../../base/file-tree.js';
import { startOf } from '../../base/source.js';
import { isIdlFile } from '../../idl/file-names.js';
import { decode } from '../decode.js';
import { limitSize } from '../folder.js';
import type { Repository } from './repository.js';

const SYMBOLIC_LINK = '120000';
const SUBMODULE = '160000';

interface Entry {
  readonly mode: string;
  readonly id: string;
}

/** Reads blobs in one call of git, since each call costs milliseconds. */
function blobReader(repository: Repository): (id: string, alongside: () => string[]) => Buffer | undefined {
  const blobs = new Map<string, Buffer | undefined>();
  return (id, alongside) => {
    if (blobs.has(id)) return blobs.get(id);
    const ids = [...new Set([id, ...alongside()])].filter((other) => !blobs.has(other));
    const output = repository.run(['cat-file', '--batch'], `${ids.join('\n')}\n`);
    let offset = 0;
    for (const wanted of ids) {
      const start = output.indexOf('\n', offset) + 1;
      const size = /^\w+ blob (\d+)/.exec(output.toString('latin1', offset, start))?.[1];
      blobs.set(wanted, size === undefined ? undefined : output.subarray(start, start + Number(size)));
      offset = size === undefined ? start : start + Number(size) + 1;
    }
    return blobs.get(id);
  };
}

/** The records of a `-z` listing, as what stands before the tab and the path after it. */
function* records(output: Buffer): Generator<[fields: string[], path: string]> {
  for (const record of output.toString().split('\0')) {
    const tab = record.indexOf('\t');
    if (tab > 0) yield [record.slice(0, tab).split(' '), record.slice(tab + 1)];
  }
}

/** Puts what each link leads to in its place, as far as that lies in the repository and is not the link's own folder. */
function followLinks(files: Map<string, Entry>, readBlob: ReturnType<typeof blobReader>): void {
  const links = [...files].filter(([, { mode }]) => mode === SYMBOLIC_LINK);
  for (const [path] of links) files.delete(path);
  const targets = links.map(
    ([path, { id }]) =>
      [
        path,
        posix.join(folderOf(path), String(readBlob(id, () => links.map(([, link]) => link.id)))).replace(/\/$/, ''),
      ] as const,
  );
  const own = [...files];
  for (const [path, target] of targets) {
    const end = targets.reduce((step) => targets.find(([other]) => other === step)?.[1] ?? step, target);
    if (path.startsWith(`${end}/`)) continue;
    for (const [file, entry] of own)
      if (file === end || file.startsWith(`${end}/`)) files.set(path + file.slice(end.length), entry);
  }
}

const MATTERS = /\.(?:java|kt|scala|groovy|pdl|pdsc|json|gradle|kts|properties)$/;

interface GitTreeOptions {
  readonly repository: Repository;
  readonly files: Map<string, Entry>;
  label(path: string): string;
  readonly warn: Warn;
}

function gitTree({ repository, files, label, warn }: GitTreeOptions): FileTree {
  const readBlob = blobReader(repository);
  followLinks(files, readBlob);
  const entries = entriesOfPaths([...files.keys()].filter((path) => MATTERS.test(path)));
  const full = (path: string) => joinPath(repository.prefix, path);
  return {
    label,
    entries: (folder) => entries(full(folder)),
    read(path) {
      const isAlike = (other: string) =>
        isIdlFile(path)
          ? isIdlFile(other)
          : posix.extname(other) === posix.extname(path) && folderOf(other) === folderOf(full(path));
      const id = files.get(full(path))?.id;
      const bytes =
        id && readBlob(id, () => [...files].filter(([other]) => isAlike(other)).map(([, entry]) => entry.id));
      if (!bytes) fail(startOf(label(path)), 'git does not have the contents of this file. Run: git fetch --refetch');
      limitSize(label(path), bytes.length);
      return decode(bytes, label(path), warn);
    },
  };
}

/** The project as it was at a commit. With no commit, it is empty. */
export function commitTree(repository: Repository, commit: string | undefined, warn: Warn): FileTree {
  const files = new Map<string, Entry>();
  if (commit)
    for (const [[mode = '', , id = ''], path] of records(
      repository.run(['ls-tree', '-r', '-z', '--full-tree', commit]),
    ))
      if (mode !== SUBMODULE) files.set(path, { mode, id });
  return gitTree({ repository, files, label: (path) => path, warn });
}

/** The project as it would be committed. Files that are not edited since they were staged are read from `disk`. */
export function indexTree(repository: Repository, disk: FileTree, warn: Warn): FileTree {
  const edits = repository.run(['diff-files', '--name-status', '-z', '--ignore-submodules']).toString().split('\0');
  const statuses = new Map(
    edits.flatMap((status, index) => (index % 2 === 0 ? [[edits[index + 1], status] as const] : [])),
  );
  const inProject = (path: string) => posix.relative(repository.prefix, path);
  const files = new Map<string, Entry>();
  const onDisk = new Set<string>();
  const mounts: string[] = [];
  for (const [[tag, mode = '', id = '', stage], path] of records(repository.run(['ls-files', '--stage', '-v', '-z']))) {
    if (stage !== '0' && MATTERS.test(path))
      fail(startOf(path), 'This file has an unresolved merge conflict. Resolve it and stage it first.');

    // What a submodule or a link holds is not in this index. A file marked only as intended is not in the commit.
    if (mode === SUBMODULE || (mode === SYMBOLIC_LINK && isFolder(disk, inProject(path)))) mounts.push(inProject(path));
    else if (statuses.get(path) !== 'A') files.set(path, { mode, id });
    if (tag === 'H' && mode !== SYMBOLIC_LINK && !statuses.has(path)) onDisk.add(path);
  }
  const staged = gitTree({ repository, files, label: disk.label, warn });
  const isMounted = (path: string) => mounts.some((mount) => path === mount || path.startsWith(`${mount}/`));
  const mountEntries = entriesOfPaths(mounts.map((mount) => joinPath(mount, '.')));
  return {
    label: disk.label,
    entries(folder) {
      if (isMounted(folder)) return disk.entries(folder);
      return mountEntries(folder).size === 0
        ? staged.entries(folder)
        : new Map([...staged.entries(folder), ...mountEntries(folder)]);
    },
    read: (path) => (isMounted(path) || onDisk.has(joinPath(repository.prefix, path)) ? disk : staged).read(path),
  };
}
