import { chmodSync, existsSync, lstatSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { fail } from '../../base/errors.js';
import { shellWord } from '../../base/text.js';
import type { Disk } from '../disk.js';
import { writeFiles } from '../write.js';
import { AFFECTS_API, openRepository } from './repository.js';

const checkCommand = (folder: string) =>
  `${folder ? `-C ${shellWord(`./${folder}`)} ` : ''}check --staged --compat backwards`;

const hookScript = (folder: string) => `#!/bin/sh
# Written by "restli-compat init --hook".
# A commit that cannot change the API does not start Node at all.
git diff --cached --name-only --no-renames -z | tr '\\0' '\\n' | LC_ALL=C grep -Eq ${shellWord(AFFECTS_API.source.replaceAll('\\/', '/'))} || exit 0
# A linked worktree often has no node_modules of its own.
for top in "$(git rev-parse --git-common-dir)/.." "$PWD"; do
  PATH=${folder && `"$top"/${shellWord(folder)}/node_modules/.bin:`}"$top"/node_modules/.bin:"$PATH"
done
if ! command -v restli-compat >/dev/null; then
  echo 'restli-compat is neither in node_modules/.bin nor on the PATH. Install it, or skip the check with --no-verify.' >&2
  exit 2
fi
exec restli-compat ${checkCommand(folder)}
`;

/** Installs the pre-commit hook for the project at the root of `disk`, and returns its path. */
export function installHook(disk: Disk): string {
  const repository = openRepository(disk.cwd, 'The hook');
  // This honours core.hooksPath, and finds the hooks that worktrees share.
  const hook = resolve(
    repository.top,
    repository.run(['rev-parse', '--git-path', 'hooks']).toString().trim(),
    'pre-commit',
  );
  const script = hookScript(repository.prefix);
  if (lstatSync(hook, { throwIfNoEntry: false }) && !(existsSync(hook) && readFileSync(hook, 'utf8') === script))
    fail(
      undefined,
      `${disk.label(hook)} already exists, and was left as it is. Add this line to it: restli-compat ${checkCommand(repository.prefix)} || exit 1`,
    );
  writeFiles(disk, dirname(hook), new Map([[basename(hook), script]]));
  chmodSync(hook, 0o755);
  return disk.label(hook);
}
