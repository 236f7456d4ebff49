// Finds commits by their names, and in their history.
import { fail } from '../../base/errors.js';
import { quoted, shellWord } from '../../base/text.js';
import type { Repository } from './repository.js';

/** The id of each commit that exists. The names go in on standard input, where they can never be options. */
export function commitIds(repository: Repository, ...names: string[]): (string | undefined)[] {
  const input = names.map((name) => `${name.replace(/[\n\r\0]/g, ' ')}^{commit}\n`).join('');
  return repository
    .run(['cat-file', '--batch-check'], input)
    .toString()
    .split('\n')
    .map((line) => /^([\da-f]+) commit \d+$/.exec(line)?.[1]);
}

const linesOf = (text: string | undefined) => text?.split('\n').filter(Boolean) ?? [];

/** Oldest version first. */
export const tagsMatching = (repository: Repository, pattern: string): string[] =>
  linesOf(repository.ask(['tag', '--list', '--no-column', '--sort=version:refname', '--', pattern]));

export const isShallow = (repository: Repository): boolean =>
  repository.ask(['rev-parse', '--is-shallow-repository']) === 'true';

function refspecFor(name: string, remote: string): string[] {
  if (/^[\da-f]{7,}$/.test(name)) return [`+refs/heads/*:refs/remotes/${remote}/*`];
  if (name === 'HEAD' || !/^\w[\w./+-]*$/.test(name)) return [];
  if (name.startsWith(`${remote}/`)) return [`${name.slice(remote.length + 1)}:refs/remotes/${name}`];
  return [`${name}:${/^v?\d/.test(name) ? `refs/tags/${name}` : name}`];
}

function fetchCommand(repository: Repository, ref: string): string {
  const remotes = linesOf(repository.ask(['remote']));
  const name = ref.replace(/^refs\/(?:remotes|heads|tags)\/|[~^].*/g, '');
  const remote = [...remotes, 'origin'].find((candidate) => name.startsWith(`${candidate}/`)) ?? remotes[0] ?? 'origin';
  return ['git', 'fetch', ...(isShallow(repository) ? ['--unshallow'] : []), remote, ...refspecFor(name, remote)]
    .map(shellWord)
    .join(' ');
}

export function failUnknown(repository: Repository, ref: string): never {
  const place = isShallow(repository) ? 'shallow clone' : 'repository';
  fail(
    undefined,
    `git knows no ${quoted(ref)} in this ${place}. Check the name, or fetch it. Run: ${fetchCommand(repository, ref)}`,
  );
}

export interface Revision {
  readonly name: string;
  readonly id: string;
}

/** The commit at which `ref` and the work parted. During a merge the work holds both parents, so it has two `tips`. */
export function mergeBase(repository: Repository, ref: Revision, tips: readonly [Revision, ...Revision[]]): string {
  if (tips.some(({ id }) => id === ref.id)) return ref.id;
  const base = repository.ask(['merge-base', ref.id, ...tips.map(({ id }) => id)]);
  if (base) return base;
  const both = `${tips[0].name} and ${ref.name}`;
  if (!isShallow(repository))
    fail(undefined, `${both} have no commit in common. Name a branch that this one started from.`);
  fail(
    undefined,
    `This shallow clone lacks the commit at which ${both} parted. Run: ${fetchCommand(repository, ref.name)}`,
  );
}

export interface Commit {
  readonly id: string;
  /** The committer's date, in milliseconds. */
  readonly time: number;
  /** Absent for the first commit, and at the edge of a shallow clone. */
  readonly parent?: string;
}

/** The last commit along first parents, `start` included, that changed one of these files. */
export function lastChangeTo(repository: Repository, start: string, paths: readonly string[]): Commit | undefined {
  const input = [start, '--', ...paths.map((path) => `:(literal)${path}`)].join('\n');
  const [seconds, id] = repository
    .run(['rev-list', '--first-parent', '--timestamp', '--max-count=1', '--stdin'], `${input}\n`)
    .toString()
    .trim()
    .split(' ');
  return id ? { id, time: Number(seconds) * 1000, parent: commitIds(repository, `${id}^`)[0] } : undefined;
}

/** The committer's date, in milliseconds. */
export const commitTime = (repository: Repository, id: string): number =>
  1000 * Number.parseInt(repository.ask(['rev-list', '--timestamp', '--max-count=1', id, '--']) ?? '', 10);
