// Works out what `check`, `diff` and `waive` compare.
import { fail } from '../base/errors.js';
import type { Report } from '../compat/finding.js';
import { type LoadedVersions, loadPair } from '../versions/pairs.js';
import { findRoot, loadSettings, readerAt, type Settings } from '../workspace/config/settings.js';
import { type Disk, openDisk, openResolverPath } from '../workspace/disk.js';
import type { VersionOptions } from './options.js';

export interface Comparison {
  readonly baseline: Report['baseline'];
  /** The disk as seen from the project's root. */
  readonly root: Disk;
  readonly settings: Settings;
  /** Loads each pair of versions in turn. Absent if nothing that is staged can change the API. */
  readonly forEach?: (use: (versions: LoadedVersions) => void) => Promise<void>;
}

export function pairsOf({ previous, current, pairs = [] }: VersionOptions): { previous: string; current: string }[] {
  if ((previous === undefined) !== (current === undefined))
    fail(undefined, 'Paths come in pairs: give both a previous and a current one.');
  return [...(previous === undefined || current === undefined ? [] : [{ previous, current }]), ...pairs];
}

/** The settings of the project that the working folder lies in. */
export async function settingsAround(disk: Disk): Promise<Pick<Comparison, 'root' | 'settings'>> {
  const root = findRoot(disk.cwd);
  return { root: openDisk(root, disk.warn), settings: await loadSettings(readerAt(disk, root)) };
}

export async function openComparison(disk: Disk, options: VersionOptions): Promise<Comparison> {
  const pairs = pairsOf(options);
  if (pairs.length === 0) return (await import('./project-versions.js')).projectComparison(disk, options);
  if (options.staged || options.against !== undefined)
    fail(undefined, '--against and --staged work on a project, so they take no paths.');
  return {
    baseline: 'pair',
    ...(await settingsAround(disk)),
    async forEach(use) {
      const resolverPath = await openResolverPath(disk, options.resolverPath);
      for (const pair of pairs) use(await loadPair(disk, pair, resolverPath));
    },
  };
}
