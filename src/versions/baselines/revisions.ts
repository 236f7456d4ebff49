// What `--against` and `--staged` compare.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fail } from '../../base/errors.js';
import { quoted } from '../../base/text.js';
import type { Repository } from '../../workspace/git/repository.js';
import { commitIds, failUnknown, mergeBase, type Revision, tagsMatching } from '../../workspace/git/revisions.js';

export interface Baseline {
  readonly name: string;
  /** Absent before the first commit. */
  readonly commit?: string;
}

export interface Revisions {
  readonly baselines: readonly Baseline[];
  /** The current side, where that is a commit. */
  readonly end?: string;
  /** The baselines are the parents of a merge that is under way. */
  readonly isMerge: boolean;
}

const RANGE = /^(.*?)(\.\.\.?)(.*)$/;

const isPattern = (ref: string) => /[*?[]/.test(ref) && !ref.includes('{');

function revision(repository: Repository, name: string): Revision {
  return { name, id: commitIds(repository, name)[0] ?? failUnknown(repository, name) };
}

/** HEAD, and during a merge the commits that are being merged. */
function tipsOf(repository: Repository): Revision[] {
  const [head, merging] = commitIds(repository, 'HEAD', 'MERGE_HEAD');
  if (!head) return [];
  if (!merging) return [{ name: 'HEAD', id: head }];
  const file = resolve(repository.top, repository.ask(['rev-parse', '--git-path', 'MERGE_HEAD']) ?? '');
  const others = readFileSync(file, 'utf8').match(/^[\da-f]+/gm) ?? [merging];
  return [{ name: 'HEAD', id: head }, ...others.map((id) => ({ name: id.slice(0, 10), id }))];
}

function tagsFor(repository: Repository, pattern: string): Baseline[] {
  const names = tagsMatching(repository, pattern.replace(/^refs\/tags\//, ''));
  if (names.length === 0)
    fail(undefined, `No tag matches ${quoted(pattern)}. Check the pattern, or fetch the tags. Run: git fetch --tags`);
  const ids = commitIds(repository, ...names.map((name) => `refs/tags/${name}`));
  return names.map((name, index) => ({ name, commit: ids[index] })).filter(({ commit }) => commit);
}

/** A tag is a release, and so is taken as it is. A branch may have moved on since the work parted from it. */
function baselineFor(repository: Repository, name: string): Baseline {
  const tagName = `refs/tags/${name.replace(/^(?:refs\/)?tags\//, '')}`;
  const [id = failUnknown(repository, name), tag, head, merging] = commitIds(
    repository,
    name,
    tagName,
    'HEAD',
    'MERGE_HEAD',
  );
  const isTag = tag === id && !/[~^{]/.test(name);
  if (isTag || id === head) return { name, commit: id };
  const work = merging ? tipsOf(repository) : [{ name: 'HEAD', id: head ?? failUnknown(repository, 'HEAD') }];
  return { name, commit: mergeBase(repository, { name, id }, work as [Revision]) };
}

function endOf(repository: Repository, refs: readonly string[], staged: boolean): Revision | undefined {
  const ends = refs.map((ref) => RANGE.exec(ref)).map((range) => range && revision(repository, range[3] || 'HEAD'));
  const [first] = ends;
  if (ends.some((end) => end?.id !== first?.id))
    fail(undefined, 'Every --against must have the same current side. End all ranges at one commit, or give no range.');
  if (first && staged) fail(undefined, 'A range names the current side, so it cannot go with --staged.');
  return first ?? undefined;
}

export function resolveRevisions(repository: Repository, refs: readonly string[], staged: boolean): Revisions {
  if (refs.length === 0) {
    const parents = tipsOf(repository).map(({ name, id }) => ({ name, commit: id }));
    return { baselines: parents.length > 0 ? parents : [{ name: 'HEAD' }], isMerge: parents.length > 1 };
  }
  const end = endOf(repository, refs, staged);
  const baselines = refs.flatMap((ref): Baseline[] => {
    const [, start = ref, dots] = RANGE.exec(ref) ?? [];
    const name = dots ? start || 'HEAD' : start;
    if (isPattern(name)) return tagsFor(repository, name);
    if (dots === '..') return [{ name, commit: revision(repository, name).id }];
    if (dots && end) return [{ name, commit: mergeBase(repository, revision(repository, name), [end]) }];
    return [baselineFor(repository, name)];
  });
  return { baselines: [...new Map(baselines.map((each) => [each.name, each])).values()], end: end?.id, isMerge: false };
}
