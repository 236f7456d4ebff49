// The pre-commit hook. It can guard several projects of a repository.
import { chmodSync, existsSync, lstatSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { fail, RestliCompatError } from '../../base/errors.js';
import { shellWord } from '../../base/text.js';
import { type Disk, pathWithin } from '../disk.js';
import { writeFiles } from '../write.js';
import { openRepository, type Repository } from './repository.js';

const MARK = '# Written by "restli-compat init --hook".';
const CHECK = 'check --staged --compat backwards';
const PROJECTS_KEY = 'restli-compat.project';

/** A hook that repositories share asks each for its projects, and so lets the others by. */
const FROM_GIT_CONFIG = `git config --local --get-all ${PROJECTS_KEY}`;

const listOf = (projects: readonly string[]) => `printf '%s\\n' ${projects.map(shellWord).join(' ')}`;

function hookScript(listCommand: string, endings: readonly string[]): string {
  const names = endings.map((ending) => ending.replaceAll('.', '\\.')).join('|');
  return `#!/bin/sh
${MARK}
projects=$(${listCommand}) || exit 0
# A commit that cannot change the API does not start Node at all. The modes are those of links and submodules.
git diff --cached --raw --no-renames --ignore-submodules=none -z | tr '\\0' '\\n' |
  LC_ALL=C grep -Eq '^:([0-7]+ )?1[26]0000 |(${names})$' || exit 0
# A linked worktree often has no node_modules of its own.
main=$(cd "$(git rev-parse --git-common-dir)/.." && pwd)
check() (
  PATH=$PWD/$1/node_modules/.bin:$PWD/node_modules/.bin:$main/$1/node_modules/.bin:$main/node_modules/.bin:$PATH
  if ! command -v restli-compat >/dev/null; then
    echo 'restli-compat is neither in node_modules/.bin nor on the PATH. Install it, or skip the check with --no-verify.' >&2
    exit 2
  fi
  restli-compat -C "$1" ${CHECK} </dev/null
)
status=0
while IFS= read -r project; do
  if [ -d "$project" ]; then check "$project" || status=$?
  else echo "There is no $project, so its API was not checked. If it has moved, run restli-compat init --hook there." >&2; fi
done <<EOF
$projects
EOF
exit $status
`;
}

const wordsIn = (text: string) =>
  (text.match(/(?:'[^']*'|\\'|[^\s'])+/g) ?? []).map((word) => word.replace(/'([^']*)'|\\(')/g, '$1$2'));

/** The projects of a hook that this tool wrote and nobody has edited. The files that matter may have been others. */
function projectsIn(script: string): string[] | undefined {
  const lines = script.trimEnd().split('\n');
  if (lines[1] !== MARK) return undefined;
  const single = new RegExp(`^exec restli-compat (?:-C (.+) )?${CHECK}$`).exec(lines.at(-1) ?? '');
  if (single) return lines.length === 13 ? wordsIn(single[1] ?? '.') : undefined;
  const listCommand = /^projects=\$\((.*)\) \|\| exit 0$/m.exec(script)?.[1] ?? '';
  const withoutEndings = (text: string) => text.replace(/0000 \|\(.*\)\$'/, '');
  if (withoutEndings(script) !== withoutEndings(hookScript(listCommand, []))) return undefined;
  return listCommand === FROM_GIT_CONFIG ? [] : wordsIn(listCommand).slice(2);
}

function failForForeignHook(label: string, project: string): never {
  const folders = [...new Set([project, '.'])].map((folder) => shellWord(`${folder}/node_modules/.bin`));
  const place = project === '.' ? '' : ` -C ${shellWord(project)}`;
  const line = `PATH=${folders.join(':')}:"$PATH" restli-compat${place} ${CHECK} || exit 1`;
  throw new RestliCompatError([
    { message: `${label} already exists, and was left as it is. Add this line to it:`, uses: [{ message: line }] },
  ]);
}

function noteInGitConfig(repository: Repository, projects: readonly string[]): void {
  const known = repository.ask(['config', '--local', '--get-all', PROJECTS_KEY])?.split('\n') ?? [];
  for (const project of projects.filter((each) => !known.includes(each)))
    repository.run(['config', '--local', '--add', PROJECTS_KEY, project]);
}

/** Installs the hook for the project at the root of `disk`, and returns its path. `top` is that of the repository. */
export function installHook(disk: Disk, top: string | undefined, endings: readonly string[]): string {
  if (top === undefined) fail(undefined, 'The hook needs a git repository, and this folder is not in one.');
  const repository = openRepository(top, 'The hook');
  const gitPath = (...args: string[]) =>
    resolve(
      top,
      repository
        .run(['rev-parse', ...args])
        .toString()
        .trim(),
    );
  // This honours core.hooksPath, and finds the hooks that worktrees share.
  const hook = resolve(gitPath('--git-path', 'hooks'), 'pre-commit');
  const isShared = [top, gitPath('--git-common-dir')].every((own) => pathWithin(own, hook) === undefined);
  const folder = pathWithin(top, disk.cwd);
  const project = folder ? `./${folder}` : '.';

  const isThere = lstatSync(hook, { throwIfNoEntry: false }) !== undefined;
  const earlier = isThere ? existsSync(hook) && projectsIn(readFileSync(hook, 'utf8')) : [];
  if (!earlier) failForForeignHook(disk.label(hook), project);
  const others = isShared ? [] : earlier.filter((each) => existsSync(resolve(top, each)));
  const projects = [...new Set([...others, project])];
  if (isShared) noteInGitConfig(repository, projects);
  writeFiles(
    disk,
    dirname(hook),
    new Map([[basename(hook), hookScript(isShared ? FROM_GIT_CONFIG : listOf(projects), endings)]]),
  );
  chmodSync(hook, 0o755);
  return hook;
}
