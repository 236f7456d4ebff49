// Runs git. Nothing here writes to the repository.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fail } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import { quoted, shellWord } from '../../base/text.js';
import { repositoryRoot } from '../config/settings.js';
import { pathWithin } from '../disk.js';
import { codeOf } from '../system-errors.js';

export interface Repository {
  /** The top of the work tree. */
  readonly top: string;
  /** The project's folder, relative to the top. */
  readonly prefix: string;
  /** Fails if git does. */
  run(args: readonly string[], input?: string): Buffer;
  /** One line of output, or nothing if git says no. */
  ask(args: readonly string[]): string | undefined;
}

export function openRepository(root: string, purpose: string): Repository {
  const { GIT_WORK_TREE, GIT_DIR } = process.env;
  const top = repositoryRoot(root) ?? (GIT_DIR && resolve(GIT_WORK_TREE ?? root));
  if (!top) fail(undefined, `${purpose} needs a git repository, and this folder is not in one.`);

  // A hook's GIT_DIR and GIT_INDEX_FILE hold only at the top of the work tree, so git always runs there.
  function git(args: readonly string[], input?: string) {
    const env = { ...process.env, GIT_OPTIONAL_LOCKS: '0', GIT_LITERAL_PATHSPECS: '1' };
    const result = spawnSync('git', args, { cwd: top, env, input, maxBuffer: limits.jarBytes, windowsHide: true });
    if (codeOf(result.error) === 'ENOENT') fail(undefined, `${purpose} needs git. Install it, or put it on the PATH.`);
    if (result.error || (result.status !== 0 && result.status !== 1))
      fail(
        undefined,
        `git ${args[0]} failed: ${result.stderr?.toString().trim().replaceAll('\n', ' ') || result.error?.message}`,
      );
    return result;
  }

  return {
    top,
    prefix: pathWithin(top, root) ?? '',
    run(args, input) {
      const { status, stdout, stderr } = git(args, input);
      return status === 0 ? stdout : fail(undefined, `git ${args[0]} failed: ${stderr.toString().trim()}`);
    },
    ask(args) {
      const { status, stdout } = git(args);
      return status === 0 ? stdout.toString().trim() : undefined;
    },
  };
}

/** The id of each commit that exists. The names go in on standard input, where they can never be options. */
export function commitIds(repository: Repository, ...names: string[]): (string | undefined)[] {
  const input = names.map((name) => `${name.replace(/[\n\r\0]/g, ' ')}^{commit}\n`).join('');
  return repository
    .run(['cat-file', '--batch-check'], input)
    .toString()
    .split('\n')
    .map((line) => /^([\da-f]+) commit \d+$/.exec(line)?.[1]);
}

function fetchCommand(repository: Repository, ref: string, isShallow: boolean): string {
  const remotes = repository.ask(['remote'])?.split('\n').filter(Boolean) ?? [];
  const name = ref.replace(/^refs\/(?:remotes|heads|tags)\/|[~^].*/g, '');
  const remote =
    remotes.find((candidate) => name.startsWith(`${candidate}/`)) ??
    (name.startsWith('origin/') ? 'origin' : undefined);
  const branch = remote && name.slice(remote.length + 1);
  const isPlainName = /^\w[\w./+-]*$/.test(name) && !/^(?:[\da-f]{7,}|HEAD)$/.test(name);
  const refspec = !isPlainName
    ? [/^[\da-f]{7,}$/.test(name) ? `+refs/heads/*:refs/remotes/${remotes[0] ?? 'origin'}/*` : []].flat()
    : branch
      ? [`${branch}:refs/remotes/${name}`]
      : [`${name}:${/^v?\d/.test(name) ? `refs/tags/${name}` : name}`];
  return ['git', 'fetch', ...(isShallow ? ['--unshallow'] : []), remote ?? remotes[0] ?? 'origin', ...refspec]
    .map(shellWord)
    .join(' ');
}

/** The commit at which HEAD and `ref` parted. */
export function mergeBase(repository: Repository, ref: string): string {
  if (ref === '' || ref.startsWith('-'))
    fail(undefined, `--against needs a branch, a tag or a commit, not ${quoted(ref)}.`);
  const [id, head, merging] = commitIds(repository, ref, 'HEAD', 'MERGE_HEAD');
  if (!head)
    fail(
      undefined,
      '--against needs a commit to start from, and this branch has none yet. Commit first, or use --staged.',
    );
  // During a merge, the work already holds both parents.

  const base = id && repository.ask(['merge-base', id, head, ...(merging ? [merging] : [])]);
  if (base) return base;
  const isShallow = repository.ask(['rev-parse', '--is-shallow-repository']) === 'true';
  const mend = `Run: ${fetchCommand(repository, ref, isShallow)}`;
  if (!id)
    fail(
      undefined,
      `git knows no ${quoted(ref)} in this ${isShallow ? 'shallow clone' : 'repository'}. Check the name, or fetch it. ${mend}`,
    );
  if (isShallow) fail(undefined, `This shallow clone lacks the commit at which HEAD and ${ref} parted. ${mend}`);
  fail(undefined, `HEAD and ${ref} have no commit in common. Name a branch that this one started from.`);
}

/** The files of the project whose staged version differs from HEAD. */
export const stagedPaths = (repository: Repository): string[] =>
  repository
    .run(['diff', '--cached', '--name-only', '--no-renames', '--no-relative', '-z', '--', repository.prefix || '.'])
    .toString()
    .split('\0')
    .filter(Boolean);

/** The files whose change can change a verdict. The hook hands this pattern to grep, so it keeps to POSIX syntax. */
export const AFFECTS_API =
  /\.(java|kt|scala|pdl|pdsc|jar|restspec\.json|snapshot\.json|gradle|gradle\.kts)$|(^|\/)(restli-compat\.json|gradle\.properties)$/;
