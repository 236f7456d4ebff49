// Works out what `check`, `diff` and `waive` compare.
import { fail } from '../base/errors.js';
import { quoted } from '../base/text.js';
import type { Report } from '../compat/finding.js';
import type { Level } from '../compat/levels.js';
import type { Sides } from '../compat/subjects.js';
import type { NamedSchema } from '../schema/model.js';
import type { Disk } from '../workspace/disk.js';
import type { Repository } from '../workspace/git/repository.js';
import type { Revisions } from './baselines/revisions.js';
import { type Settings, settingsAround } from './config/settings.js';
import { comparePairs } from './pair-comparison.js';
import type { VersionRequest } from './requests.js';
import type { Visitor } from './visitor.js';

/** The earlier versions of the project that is compared. */
export interface History {
  readonly repository: Repository;
  readonly revisions?: Revisions;
  /** The path by which git's history knows a file: its own from the top, or its submodule's. */
  pathOf(label: string): string;
  /** Compares a commit with the current side. */
  load(commit: string, visitor: Visitor): Promise<void>;
}

export interface Comparison {
  readonly baseline: Report['baseline'];
  readonly defaultLevel: Level;
  /** The disk as seen from the project's root. */
  readonly root: Disk;
  readonly settings: Settings;
  readonly revisions?: Revisions;
  readonly history?: History;
  /** Nothing that is staged can change the API. */
  readonly isIdle?: boolean;
  /** The project's schemas in whose files one of these words stands. */
  schemasMentioning?(words: readonly string[]): Iterable<NamedSchema>;
  /** Hands each two versions in turn to the visitor. */
  load(visitor: Visitor): Promise<void>;
}

export function pairsOf({ previous, current, pairs = [] }: VersionRequest): Sides<string>[] {
  if ((previous === undefined) !== (current === undefined))
    fail(undefined, 'Paths come in pairs: give both a previous and a current one.');
  return [...(previous === undefined || current === undefined ? [] : [{ previous, current }]), ...pairs];
}

export const baselinesOf = ({ against = [] }: VersionRequest): string[] => [against].flat();

export async function openComparison(disk: Disk, request: VersionRequest): Promise<Comparison> {
  const pairs = pairsOf(request);
  const against = baselinesOf(request);
  const { staged = false } = request;
  const nameless = against.find((ref) => ref === '' || ref.startsWith('-'));
  if (nameless !== undefined)
    fail(undefined, `--against needs a branch, a commit, a tag or a range, and ${quoted(nameless)} is none.`);
  if (pairs.length === 0)
    return (await import('./project-comparison.js')).projectComparison(disk, { ...request, against, staged });
  if (staged || against.length > 0) fail(undefined, '--against and --staged work on a project, so they take no paths.');
  if (request.services !== undefined) fail(undefined, '--services works on a project, so it takes no paths.');
  return {
    baseline: 'pair',
    defaultLevel: 'backwards',
    ...(await settingsAround(disk)),
    load: (visitor) => comparePairs(disk, pairs, request.resolverPath, visitor),
  };
}
