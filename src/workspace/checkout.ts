// The versions of a repository as file trees: the disk, git's index and commits. Outside git there is only the disk.
import { join, posix } from 'node:path';
import { collecting, collectingAsync, fail, type Warn } from '../base/errors.js';
import { entriesOfPaths, type FileTree, isWithin, pathBelow } from '../base/file-tree.js';
import { limits } from '../base/limits.js';
import { cached, groupedBy, once, remembered } from '../base/lists.js';
import { type Source, startOf } from '../base/source.js';
import { decode, sameButForLineEnds } from './decode.js';
import { folderTree, limitSize, peekRegularFile, readBytes } from './folder.js';
import { readBlobs } from './git/blobs.js';
import { gitListings } from './git/listings.js';
import type { Repository } from './git/repository.js';
import {
  type Entry,
  emptyListing,
  filesOnDisk,
  followLinks,
  hasHiddenStep,
  type Interest,
  type Listing,
  type Submodule,
  sameFile,
} from './listing.js';

/** One version. Its paths start at the top of the repository, and its labels at the project's root. */
export interface VersionTree extends FileTree, Pick<Listing, 'submodules'> {
  readonly files: ReadonlyMap<string, Entry>;
  /** A file's bytes, which hold only until the next file is read. */
  peek(path: string): Buffer;
  /** Fetches from git at one go what will be read. */
  prefetch(paths: Iterable<string>): void;
  /** The outermost submodule that a path lies in. */
  submoduleAround(path: string): (Submodule & { readonly path: string }) | undefined;
  /** Whether git has no history of some file at or below a path. */
  hasUnversioned(path: string): boolean;
  /** Adds the files at or below these paths that git ignores, as they are on the disk. */
  withIgnored(paths: Iterable<string>): VersionTree;
}

export interface Checkout {
  /** An absolute path. */
  readonly top: string;
  /** The project's root, from the top. */
  readonly prefix: string;
  /** All that is on the disk now, from the top. */
  readonly disk: FileTree;
  readonly repository?: Repository;
  workTree(): Promise<VersionTree>;
  index(): Promise<VersionTree>;
  /** With no commit, it is empty. */
  commit(id: string | undefined): Promise<VersionTree>;
}

export interface CheckoutOptions {
  readonly top: string;
  readonly prefix: string;
  readonly repository?: Repository;
  /** If not, a git that is missing or refuses to work here leaves the disk to go by. */
  readonly needsGit: boolean;
  readonly interest: Interest;
  /** Whether a file's text is worth keeping. The versions that share such a file then share one `Source`. */
  isKept(path: string): boolean;
  readonly warn: Warn;
}

const foldersOf = cached((files: Listing['files']) => entriesOfPaths(files.keys()));

function hasSameKeys(a: Listing['files'], b: Listing['files']): boolean {
  if (a !== b) for (const path of a.keys()) if (!b.has(path)) return false;
  return a.size === b.size;
}

const outsideGit = (path: string): Entry => ({ path, isOnDisk: true, isOutsideGit: true });

export function openCheckout(options: CheckoutOptions): Checkout {
  const { top, prefix, repository, interest, warn } = options;
  function label(path: string): string {
    if (!isWithin(prefix, path)) return posix.relative(`/${prefix}`, `/${path}`);
    return pathBelow(prefix, path) || '.';
  }
  const disk = folderTree(top, (file) => label(file.slice(join(top, '/').length).replaceAll('\\', '/')), warn);
  const listings = repository && gitListings(repository, interest);
  const blobs = new Map<string, Buffer | undefined>();
  const sources = new Map<Entry | string, Source>();
  const ignoredAt = new Map<string, string[]>();

  function fetch(entries: Iterable<Entry | undefined>): void {
    const wanted = [...entries].flatMap((entry) => (entry?.blob && !entry.isOnDisk ? entry.blob : []));
    for (const [holder, group] of groupedBy(wanted, (blob) => blob.repository)) {
      const ids = [...new Set(group.map(({ id }) => id))].filter((id) => !blobs.has(id));
      const found = ids.length > 0 ? readBlobs(holder, ids) : undefined;
      for (const id of ids) blobs.set(id, found?.get(id));
    }
  }

  function stored(entry: Entry | undefined, path: string): Buffer {
    if (!entry?.blob) fail(startOf(label(path)), 'There is no such file in this version.');
    fetch([entry]);
    return (
      blobs.get(entry.blob.id) ??
      fail(startOf(label(path)), 'git does not have the contents of this file. Run: git fetch --refetch')
    );
  }

  function treeOf({ files, submodules }: Omit<Listing, 'links'>, known: Listing['files']): VersionTree {
    // Most changes add and remove no file.
    const entries = once(() => foldersOf(hasSameKeys(files, known) ? known : files));
    const unversioned = once(() => [...files].flatMap(([path, { isOutsideGit }]) => (isOutsideGit ? [path] : [])));
    function peek(path: string): Buffer {
      const entry = files.get(path);
      if (entry?.isOnDisk) return peekRegularFile(`${top}/${entry.path}`, () => label(path));
      const bytes = stored(entry, path);
      limitSize(label(path), bytes.length);
      return bytes;
    }
    const read = (path: string) => decode(peek(path), label(path), warn);
    const ignoredUnder = (path: string) =>
      remembered(ignoredAt, path, () => filesOnDisk(disk, path, { interest }).filter((file) => !known.has(file)));
    return {
      files,
      submodules,
      label,
      peek,
      entries: (folder) => entries()(folder),
      read(path) {
        const entry = files.get(path);
        if (!entry || !options.isKept(path)) return read(path);
        // A link gives a file another name.
        return entry.path === path
          ? remembered(sources, entry, () => read(path))
          : remembered(sources, `${path}\0${entry.blob?.id}`, () => read(path));
      },
      bytes(path) {
        const entry = files.get(path);
        return entry?.isOnDisk ? readBytes(join(top, entry.path), label(path), limits.jarBytes) : stored(entry, path);
      },
      prefetch: (paths) => fetch([...paths].map((path) => files.get(path))),
      submoduleAround: (inner) =>
        [...submodules].flatMap(([path, each]) => (isWithin(path, inner) ? [{ ...each, path }] : []))[0],
      hasUnversioned: (folder) => unversioned().some((path) => isWithin(folder, path)),
      withIgnored(paths) {
        const added = [...paths].flatMap(ignoredUnder).filter((path) => !files.has(path));
        if (added.length === 0) return this;
        const all = new Map([...files, ...added.map((path) => [path, outsideGit(path)] as const)]);
        return treeOf({ files: all, submodules }, known);
      },
    };
  }

  /** Adds what git cannot list: other repositories, and what links lead to outside this one. */
  function complete(listing: Listing, beyondGit: readonly string[]): Listing {
    const leaving = followLinks(listing, interest).filter((link) => isWithin(prefix, link) && !hasHiddenStep(link));
    for (const start of [...beyondGit, ...leaving])
      for (const path of collecting([], () => filesOnDisk(disk, start, { interest, searching: warn })) ?? [])
        if (!listing.files.has(path)) listing.files.set(path, outsideGit(path));
    return listing;
  }

  const present = once(async () => {
    const tracked = await (options.needsGit
      ? listings?.workTree()
      : collectingAsync([], async () => listings?.workTree()));
    // A project in a folder that git ignores is in no version of the repository.
    const isInGit =
      tracked && [...tracked.files.keys(), ...tracked.submodules.keys()].some((path) => isWithin(prefix, path));
    const isIgnored = !isInGit && (!tracked || prefix !== '');
    const beyondGit = isIgnored
      ? [prefix]
      : (tracked?.nestedRepositories ?? []).filter((path) => isWithin(prefix, path));
    return { listing: complete(tracked ?? emptyListing(), beyondGit), beyondGit };
  });

  async function versionOf(listed: Promise<Listing> | undefined): Promise<VersionTree> {
    const [{ listing: known, beyondGit }, listing = emptyListing()] = await Promise.all([present(), listed]);
    return treeOf(complete(listing, beyondGit), known.files);
  }

  return {
    top,
    prefix,
    disk,
    repository,
    async workTree() {
      const { listing } = await present();
      return treeOf(listing, listing.files);
    },
    index: () => versionOf(listings?.index()),
    commit: (id) => versionOf(id === undefined ? undefined : listings?.commit(id)),
  };
}

/** The files that only one version has, or whose contents differ. */
export const changedPaths = (previous: VersionTree, current: VersionTree): ReadonlySet<string> =>
  changesFrom(previous)(current);

const changesFrom = cached((previous: VersionTree) => cached((current: VersionTree) => findChanges(previous, current)));

function findChanges(previous: VersionTree, current: VersionTree): Set<string> {
  const changed = new Set<string>();
  const unsure: string[] = [];
  for (const path of current.files.keys()) if (!previous.files.has(path)) changed.add(path);
  for (const [path, was] of previous.files) {
    const now = current.files.get(path);
    if (now && sameFile(was, now)) continue;
    if (now && !(was.blob && now.blob)) unsure.push(path);
    else changed.add(path);
  }
  // Git also reports a file that was only touched.
  for (const tree of [previous, current]) tree.prefetch(unsure);
  const bytesOf = (tree: VersionTree, path: string) => Buffer.from(tree.bytes(path));
  for (const path of unsure)
    if (!collecting([], () => sameButForLineEnds(bytesOf(previous, path), bytesOf(current, path)))) changed.add(path);
  return changed;
}
