// Which files a version of a repository has, and where the bytes of each are.
import { posix } from 'node:path';
import { isBuildOutput, isHidden } from '../base/build-output.js';
import { collecting, type Warn } from '../base/errors.js';
import { type FileTree, folderOf, isWithin, joinPath } from '../base/file-tree.js';
import type { Repository } from './git/repository.js';

export interface Entry {
  /** Its own path from the top, which is another than the one it is listed under if a link leads to it. */
  readonly path: string;
  /** Absent for a file that is edited, untracked or outside git. */
  readonly blob?: { readonly id: string; readonly repository: Repository };
  /** Whether the file on the disk has this version's contents. */
  readonly isOnDisk: boolean;
  /** Git has no history of it, so every version shows it as it is now. */
  readonly isOutsideGit?: boolean;
}

export interface Submodule {
  readonly commit: string;
  readonly isReadable: boolean;
}

/** All paths start at the top. */
export interface Listing {
  readonly files: Map<string, Entry>;
  /** The targets of symbolic links, as they are written. */
  readonly links: Map<string, string>;
  readonly submodules: Map<string, Submodule>;
}

/** Leaving out all other files early is what keeps a large repository quick. */
export interface Interest {
  /** How the names of the files that matter end. */
  readonly endings: readonly string[];
  matters(path: string): boolean;
}

export const emptyListing = (): Listing => ({ files: new Map(), links: new Map(), submodules: new Map() });

export const hasHiddenStep = (path: string): boolean => /(?:^|\/)(?:\.|node_modules\/)/.test(path);

export const sameFile = (a: Entry, b: Entry): boolean =>
  a === b || (a.blob !== undefined && a.blob.id === b.blob?.id) || (a.isOnDisk && b.isOnDisk && a.path === b.path);

export interface Walk {
  readonly interest: Interest;
  /** Given this, build output is passed over, and so is a folder that cannot be listed, which gets a warning. */
  readonly searching?: Warn;
}

/** The files that matter at or below a path of the disk. */
export function filesOnDisk(disk: FileTree, start: string, { interest, searching }: Walk): string[] {
  const files =
    interest.matters(start) && disk.entries(folderOf(start)).get(posix.basename(start)) === 'file' ? [start] : [];
  const folders = [start];
  for (const folder of folders) {
    // It is most likely a database's volume or the like, which must not stop a check.
    const entries = searching && folder !== start ? collecting([], () => disk.entries(folder)) : disk.entries(folder);
    if (!entries) searching?.(`${disk.label(folder)} cannot be read, so it was not searched.`);
    if (!entries || (searching && folder !== start && isBuildOutput(disk, folder))) continue;
    for (const [name, kind] of entries) {
      if (isHidden(name)) continue;
      if (kind === 'folder') folders.push(joinPath(folder, name));
      else if (interest.matters(name)) files.push(joinPath(folder, name));
    }
  }
  return files;
}

/** Where a link ends, as far as the listing can tell. Nothing if that is outside the repository or in a loop. */
function endOf(link: string, links: Listing['links']): string | undefined {
  let path = link;
  for (let hops = 0; hops <= links.size; hops++) {
    const through = [...links.keys()].find((other) => isWithin(other, path));
    if (through === undefined) return path;
    const target = links.get(through) ?? '';
    path = posix.join(folderOf(through), target, path.slice(through.length)).replace(/\/$|^\.\/?$/, '');
    if (/^(?:[\\/]|\w:)/.test(target) || isWithin('..', path)) return undefined;
  }
  return undefined;
}

/** Lists what each link leads to in the link's place. Returns the links that only the disk can follow. */
export function followLinks({ files, links }: Listing, interest: Interest): string[] {
  const real = links.size > 0 ? [...files.values()] : [];
  const leaving: string[] = [];
  for (const link of links.keys()) {
    const end = endOf(link, links);
    if (end !== undefined && isWithin(end, link)) continue;
    const reached = end === undefined ? [] : real.filter(({ path }) => isWithin(end, path));
    for (const entry of reached) files.set(link + entry.path.slice(end?.length), entry);
    if (end === undefined || (reached.length === 0 && interest.matters(link))) leaving.push(link);
  }
  return leaving;
}
