// Lists the work tree, the index and commits, each with its submodules in place.

import { existsSync, lstatSync, readdirSync, readlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { collecting, collectingAsync, fail } from '../../base/errors.js';
import { joinPath } from '../../base/file-tree.js';
import { remembered } from '../../base/lists.js';
import { startOf } from '../../base/source.js';
import { type Entry, emptyListing, hasHiddenStep, type Interest, type Listing } from '../listing.js';
import { readBlobs } from './blobs.js';
import { openSubmodule, type Repository } from './repository.js';
import { commitIds } from './revisions.js';

const [LINK, SUBMODULE] = ['120000', '160000'];

/** A repository at a folder of the outermost one. */
interface Mount {
  readonly repository: Repository;
  readonly folder: string;
}

interface Tracked {
  readonly mode: string;
  readonly id: string;
  readonly path: string;
}

interface Staged extends Tracked {
  /** `absent` is what a sparse checkout leaves out, and `intended` is added with --intent-to-add. */
  readonly state: 'clean' | 'edited' | 'deleted' | 'absent' | 'intended' | 'conflicted';
}

export interface GitListings {
  workTree(): Promise<Listing & { readonly nestedRepositories: readonly string[] }>;
  index(): Promise<Listing>;
  commit(id: string): Promise<Listing>;
}

const STATES: Readonly<Record<string, Staged['state']>> = { A: 'intended', D: 'deleted' };

/** Git keeps each submodule's repository under its name, which may hold slashes. */
function storedIn(folder: string): string[] {
  if (existsSync(join(folder, 'HEAD'))) return [folder];
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return entries.flatMap((entry) => (entry.isDirectory() ? storedIn(join(folder, entry.name)) : []));
}

/** The repository that has a submodule's commit. It may have been checked out at another path since, or at none. */
function submoduleOf({ repository, folder }: Mount, { id, path }: Tracked): Mount | undefined {
  const hasCommit = (submodule: Repository) => collecting([], () => commitIds(submodule, id)[0]) !== undefined;
  const checkout = join(repository.top, path);
  const inPlace = existsSync(join(checkout, '.git')) ? [openSubmodule(checkout)].find(hasCommit) : undefined;
  const stored = () =>
    storedIn(resolve(repository.top, repository.ask(['rev-parse', '--git-path', 'modules']) ?? ''))
      .map((store) => openSubmodule(store, { isStored: true }))
      .find(hasCommit);
  const found = inPlace ?? stored();
  return found && { repository: found, folder: joinPath(folder, path) };
}

const entryOf = ({ repository, folder }: Mount, { id, path }: Tracked, isOnDisk: boolean): Entry => ({
  path: joinPath(folder, path),
  blob: { id, repository },
  isOnDisk,
});

function addStoredLinks(listing: Listing, { repository, folder }: Mount, links: readonly Tracked[]): void {
  if (links.length === 0) return;
  const targets = readBlobs(
    repository,
    links.map(({ id }) => id),
  );
  for (const { id, path } of links) listing.links.set(joinPath(folder, path), targets.get(id)?.toString() ?? '');
}

export function gitListings(outermost: Repository, interest: Interest): GitListings {
  const top: Mount = { repository: outermost, folder: '' };
  const indexes = new Map<string, Promise<Staged[]>>();
  /** The files whose blob need not be asked of git, since the disk has it. */
  const clean = new Map<string, Entry>();

  /** The records of a `-z` listing that matter, each as the fields before its path and the path. */
  function recordsIn(output: string): [string[], string][] {
    const records: [string[], string][] = [];
    for (const record of output.split('\0')) {
      if (!interest.matters(record) && !/^(?:\w )?1[26]0000 /.test(record)) continue;
      const tab = record.indexOf('\t');
      records.push([record.slice(0, tab).split(' '), record.slice(tab + 1)]);
    }
    return records;
  }

  async function readIndex({ repository }: Mount): Promise<Staged[]> {
    const patterns = interest.endings.map((ending) => `*${ending}`);
    const [entries, edits] = await Promise.all([
      repository.start(['ls-files', '--stage', '-v', '-z']),
      repository.start(['diff-files', '--name-status', '-z', '--ignore-submodules', '--', ...patterns]),
    ]);
    const statuses = new Map([...edits.matchAll(/(\w)\0([^\0]+)\0/g)].map(([, status = '', path]) => [path, status]));
    function stateOf(tag: string, stage: string, path: string): Staged['state'] {
      if (stage !== '0') return 'conflicted';
      const status = statuses.get(path);
      if (status) return STATES[status] ?? 'edited';
      if (tag === 'H') return 'clean';
      // Git was told not to look at this file.
      return existsSync(join(repository.top, path)) ? 'edited' : 'absent';
    }
    return recordsIn(entries).map(([[tag = '', mode = '', id = '', stage = ''], path]) => ({
      mode,
      id,
      path,
      state: stateOf(tag, stage, path),
    }));
  }

  const indexOf = (mount: Mount) => remembered(indexes, mount.folder, () => readIndex(mount));

  async function addTracked(listing: Listing, mount: Mount, tracked: readonly Tracked[]): Promise<void> {
    const links: Tracked[] = [];
    for (const file of tracked) {
      const path = joinPath(mount.folder, file.path);
      if (file.mode === SUBMODULE) await addSubmodule(listing, mount, file);
      else if (file.mode === LINK) links.push(file);
      else {
        const known = clean.get(path);
        listing.files.set(path, known?.blob?.id === file.id ? known : entryOf(mount, file, false));
      }
    }
    addStoredLinks(listing, mount, links);
  }

  async function readCommit({ repository }: Mount, commit: string): Promise<Tracked[]> {
    const records = recordsIn(await repository.start(['ls-tree', '-r', '-z', '--full-tree', commit]));
    return records.map(([[mode = '', , id = ''], path]) => ({ mode, id, path }));
  }

  async function addSubmodule(listing: Listing, parent: Mount, submodule: Tracked): Promise<void> {
    const { id, path } = submodule;
    const mount = collecting([], () => submoduleOf(parent, submodule));
    const tracked = mount && (await collectingAsync([], () => readCommit(mount, id)));
    listing.submodules.set(joinPath(parent.folder, path), { commit: id, isReadable: tracked !== undefined });
    if (mount && tracked) await addTracked(listing, mount, tracked);
  }

  /** A file whose kind and contents only the disk knows. */
  function addFromDisk(listing: Listing, { repository, folder }: Mount, path: string): void {
    const file = join(repository.top, path);
    const stats = lstatSync(file, { throwIfNoEntry: false });
    const full = joinPath(folder, path);
    if (stats?.isSymbolicLink()) listing.links.set(full, readlinkSync(file));
    else if (stats?.isFile() && interest.matters(path)) listing.files.set(full, { path: full, isOnDisk: true });
  }

  async function addWorkTree(listing: Listing, mount: Mount, nested: string[]): Promise<void> {
    const { repository, folder } = mount;
    const [staged, others] = await Promise.all([
      indexOf(mount),
      repository.start(['ls-files', '--others', '--exclude-standard', '-z']),
    ]);
    const stored: Tracked[] = [];
    for (const file of staged) {
      const path = joinPath(folder, file.path);
      if (file.mode === SUBMODULE && existsSync(join(repository.top, file.path, '.git'))) {
        listing.submodules.set(path, { commit: file.id, isReadable: true });
        await addWorkTree(
          listing,
          { repository: openSubmodule(join(repository.top, file.path)), folder: path },
          nested,
        );
      } else if (file.mode === SUBMODULE || file.state === 'absent') stored.push(file);
      else if (file.mode === LINK) {
        const stats = lstatSync(join(repository.top, file.path), { throwIfNoEntry: false });
        // Where the system has no links, git writes the target into a plain file.
        if (stats?.isFile() && file.state === 'clean') stored.push(file);
        else addFromDisk(listing, mount, file.path);
      } else if (file.state === 'clean') {
        const entry = entryOf(mount, file, true);
        clean.set(path, entry);
        listing.files.set(path, entry);
      } else addFromDisk(listing, mount, file.path);
    }
    await addTracked(listing, mount, stored);
    for (const path of others.split('\0')) {
      if (path === '' || hasHiddenStep(path)) continue;
      if (!path.endsWith('/')) addFromDisk(listing, mount, path);
      // A linked worktree, whose .git is a file, is another version of this very repository.
      else if (existsSync(join(repository.top, path, '.git/HEAD'))) nested.push(joinPath(folder, path.slice(0, -1)));
    }
  }

  async function listWorkTree() {
    const listing = { ...emptyListing(), nestedRepositories: [] };
    await addWorkTree(listing, top, listing.nestedRepositories);
    return listing;
  }

  const workTree = listWorkTree();
  // Whoever asks for a listing gets the error.
  workTree.catch(() => {});

  return {
    workTree: () => workTree,
    async index() {
      await workTree;
      const staged = await indexOf(top);
      const conflict = staged.find(({ state }) => state === 'conflicted');
      if (conflict)
        fail(startOf(conflict.path), 'This file has an unresolved merge conflict. Resolve it and stage it first.');
      const listing = emptyListing();
      await addTracked(
        listing,
        top,
        staged.filter(({ state }) => state !== 'intended'),
      );
      return listing;
    },
    async commit(id) {
      const listing = emptyListing();
      const [tracked] = await Promise.all([readCommit(top, id), workTree]);
      await addTracked(listing, top, tracked);
      return listing;
    },
  };
}
