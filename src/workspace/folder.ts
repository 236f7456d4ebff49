import {
  closeSync,
  type Dirent,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { join, sep } from 'node:path';
import { fail, type Warn } from '../base/errors.js';
import { type Entries, type FileTree, folderOf, isFolder, NO_ENTRIES } from '../base/file-tree.js';
import { limits, megabytes } from '../base/limits.js';
import { type Source, startOf } from '../base/source.js';
import { compareText } from '../base/text.js';
import { decode } from './decode.js';
import { attempt } from './system-errors.js';

export function limitSize(label: string, size: number, limit: number = limits.fileBytes): void {
  if (size > limit) fail(startOf(label), `This file is larger than the limit of ${megabytes(limit)}.`);
}

/** A pipe, as from `<(git show ...)`, has no size to ask for. */
function readStream(descriptor: number, label: string): Buffer {
  const chunks: Buffer[] = [];
  for (let size = 0; ; limitSize(label, size)) {
    const chunk = Buffer.allocUnsafe(1 << 16);
    const length = readSync(descriptor, chunk);
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, length));
    size += length;
  }
}

export const readBytes = (file: string, label: string, limit?: number, spare?: Buffer): Buffer =>
  attempt('read', label, () => {
    const descriptor = openSync(file, 'r');
    try {
      const stats = fstatSync(descriptor);
      limitSize(label, stats.size, limit);
      if (!stats.isFile()) return readStream(descriptor, label);
      const bytes =
        spare && stats.size <= spare.length ? spare.subarray(0, stats.size) : Buffer.allocUnsafe(stats.size);
      return readSync(descriptor, bytes) === stats.size ? bytes : readFileSync(file);
    } finally {
      closeSync(descriptor);
    }
  });

/** Fresh memory is slow to touch, and a file's bytes are not needed once they are decoded. */
const SPARE = Buffer.allocUnsafeSlow(1 << 20);

/** A file's bytes, which hold only until the next file is read. */
const peekBytes = (file: string, label: string): Buffer => readBytes(file, label, undefined, SPARE);

/** The same for what is known to be a regular file, with one call of the system less. A repository has thousands. */
export function peekRegularFile(file: string, label: () => string): Buffer {
  const length = attempt('read', label, () => {
    const descriptor = openSync(file, 'r');
    try {
      return readSync(descriptor, SPARE, 0, SPARE.length, 0);
    } finally {
      closeSync(descriptor);
    }
  });
  return length < SPARE.length ? SPARE.subarray(0, length) : readBytes(file, label());
}

export const readSource = (file: string, label: string, warn: Warn): Source =>
  decode(peekBytes(file, label), label, warn);

export function folderTree(root: string, label: (file: string) => string, warn: Warn): FileTree {
  const listings = new Map<string, Entries>();

  /** Whether following a link from `folder` would lead back to it. */
  function leadsBack(link: string, folder: string): boolean {
    const target = join(realpathSync(link), sep);
    for (let above = folder; ; above = folderOf(above)) {
      if (join(realpathSync(join(root, above)), sep).startsWith(target)) return true;
      if (above === '') return false;
    }
  }

  function kindOf(entry: Dirent, folder: string): 'file' | 'folder' | undefined {
    if (entry.isFile()) return 'file';
    if (!entry.isSymbolicLink()) return entry.isDirectory() ? 'folder' : undefined;
    const link = join(root, folder, entry.name);
    try {
      const target = statSync(link);
      if (target.isFile()) return 'file';
      return target.isDirectory() && !leadsBack(link, folder) ? 'folder' : undefined;
    } catch {
      // A broken link counts as a file, so that needing it is an error and not a silent gap.
      return 'file';
    }
  }

  function list(folder: string): Entries {
    const directory = join(root, folder);
    const entries = new Map<string, 'file' | 'folder'>();
    const found = attempt(
      'read',
      () => label(directory),
      () => readdirSync(directory, { withFileTypes: true }),
    );
    for (const entry of found.sort((a, b) => compareText(a.name, b.name))) {
      const kind = kindOf(entry, folder);
      if (kind) entries.set(entry.name, kind);
    }
    return entries;
  }

  const tree: FileTree = {
    label: (path) => label(join(root, path)),
    entries(folder) {
      let entries = listings.get(folder);
      if (!entries) {
        entries = isFolder(tree, folder) ? list(folder) : NO_ENTRIES;
        listings.set(folder, entries);
      }
      return entries;
    },
    read(path) {
      const file = join(root, path);
      return readSource(file, label(file), warn);
    },
    bytes: (path) => readBytes(join(root, path), label(join(root, path)), limits.jarBytes),
  };
  return tree;
}
