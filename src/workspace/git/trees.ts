// A commit and the index as file trees, read with no checkout.
import { posix } from 'node:path';
import { fail, type Warn } from '../../base/errors.js';
import { entriesOfPaths, type FileTree, folderOf, isFolder, joinPath } from '../../base/file-tree.js';
import { startOf } from '../../base/source.js';
import { decode } from '../decode.js';
import { limitSize } from '../folder.js';
import { blobReader } from './blobs.js';
import type { Repository } from './repository.js';

const SYMBOLIC_LINK = '120000';
const SUBMODULE = '160000';

/** The files that a check may read. Leaving the others out early is what keeps a large repository quick. */
const MATTERS =
  /\.(?:java|kt|scala|groovy|pdl|pdsc|gradle|kts)$|(?:\.restspec|\.snapshot|restli-compat)\.json$|gradle\.properties$/;
/** What every check of a commit reads. */
const ALWAYS_READ = /\.(?:restspec|snapshot)\.json$|settings\.gradle(?:\.kts)?$/;

/** Blob ids by path from the top of the repository. */
type Blobs = Map<string, string>;

/** Visits the links, submodules and files that matter in a `-z` listing, with the fields that stand before the path. */
function eachRecord(output: Buffer, visit: (fields: string[], path: string) => void): void {
  for (const record of output.toString().split('\0')) {
    if (!MATTERS.test(record) && !/^(?:\w )?1[26]0000 /.test(record)) continue;
    const tab = record.indexOf('\t');
    visit(record.slice(0, tab).split(' '), record.slice(tab + 1));
  }
}

/** Adds what each link leads to in the link's place, as far as that lies in the repository and not above the link. */
function followLinks(files: Blobs, targets: ReadonlyMap<string, string>): void {
  const paths = [...files.keys()];
  for (const [link, target] of targets) {
    let end = target;
    for (let hops = 0; hops < targets.size && targets.has(end); hops++) end = targets.get(end) ?? end;
    const folder = `${end}/`;
    if (link.startsWith(folder)) continue;
    for (const path of paths)
      if (path === end || path.startsWith(folder)) files.set(link + path.slice(end.length), files.get(path) ?? '');
  }
}

function gitTree(repository: Repository, files: Blobs, links: Blobs, warn: Warn): FileTree {
  const readBlob = blobReader(repository);
  const idsWhere = (test: (path: string) => boolean) =>
    [...files.keys()].filter(test).map((path) => files.get(path) ?? '');
  const usual = () => [...links.values(), ...idsWhere((path) => ALWAYS_READ.test(path))];
  followLinks(
    files,
    new Map(
      [...links].map(([path, id]) => [
        path,
        posix.join(folderOf(path), String(readBlob(id, usual))).replace(/\/$/, ''),
      ]),
    ),
  );
  const entries = entriesOfPaths(files.keys());
  return {
    label: (path) => path,
    bytes: (path) => readBlob(files.get(joinPath(repository.prefix, path)) ?? '', usual) ?? new Uint8Array(),
    entries: (folder) => entries(joinPath(repository.prefix, folder)),
    read(path) {
      const full = joinPath(repository.prefix, path);
      const id = files.get(full);
      const bytes =
        id &&
        readBlob(id, ALWAYS_READ.test(path) ? usual : () => idsWhere((other) => folderOf(other) === folderOf(full)));
      if (!bytes) fail(startOf(path), 'git does not have the contents of this file. Run: git fetch --refetch');
      limitSize(path, bytes.length);
      return decode(bytes, path, warn);
    },
  };
}

/** The project as it was at a commit. With no commit, it is empty. */
export function commitTree(repository: Repository, commit: string | undefined, warn: Warn): FileTree {
  const files: Blobs = new Map();
  const links: Blobs = new Map();
  if (commit)
    eachRecord(repository.run(['ls-tree', '-r', '-z', '--full-tree', commit]), (fields, path) => {
      if (fields[0] !== SUBMODULE) (fields[0] === SYMBOLIC_LINK ? links : files).set(path, fields[2] ?? '');
    });
  return gitTree(repository, files, links, warn);
}

/** The project as it would be committed. Files that are not edited since they were staged are read from `disk`. */
export function indexTree(repository: Repository, disk: FileTree, warn: Warn): FileTree {
  const edits = repository.run(['diff-files', '--name-status', '-z', '--ignore-submodules']).toString().split('\0');
  const statuses = new Map(
    edits.flatMap((status, index) => (index % 2 === 0 ? [[edits[index + 1], status] as const] : [])),
  );
  const inProject = (path: string) => posix.relative(repository.prefix, path);
  const files: Blobs = new Map();
  const links: Blobs = new Map();
  const onDisk = new Set<string>();
  const mounts: string[] = [];
  eachRecord(repository.run(['ls-files', '--stage', '-v', '-z']), ([tag, mode, id = '', stage], path) => {
    if (stage !== '0')
      fail(startOf(path), 'This file has an unresolved merge conflict. Resolve it and stage it first.');
    // What a submodule or a linked folder holds is not in this index.
    if (mode === SUBMODULE || (mode === SYMBOLIC_LINK && isFolder(disk, inProject(path)))) mounts.push(inProject(path));
    // A file that is only marked as intended is not in the commit.
    else if (MATTERS.test(path) && statuses.get(path) !== 'A') (mode === SYMBOLIC_LINK ? links : files).set(path, id);
    if (tag === 'H' && mode !== SYMBOLIC_LINK && !statuses.has(path)) onDisk.add(path);
  });
  const staged = gitTree(repository, files, links, warn);
  const isMounted = (path: string) => mounts.some((mount) => path === mount || path.startsWith(`${mount}/`));
  const mountEntries = entriesOfPaths(mounts.map((mount) => joinPath(mount, '.')));
  return {
    label: staged.label,
    bytes: staged.bytes,
    entries(folder) {
      if (isMounted(folder)) return disk.entries(folder);
      return mountEntries(folder).size === 0
        ? staged.entries(folder)
        : new Map([...staged.entries(folder), ...mountEntries(folder)]);
    },
    read: (path) => (isMounted(path) || onDisk.has(joinPath(repository.prefix, path)) ? disk : staged).read(path),
  };
}
