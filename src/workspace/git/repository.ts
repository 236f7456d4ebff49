// Runs git. Nothing here writes to the repository.
import { type SpawnSyncReturns, spawn, spawnSync } from 'node:child_process';
import { fail } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import { codeOf } from '../system-errors.js';

export interface Repository {
  /** The top of the work tree. */
  readonly top: string;
  /** Fails if git does. */
  run(args: readonly string[], input?: string): Buffer;
  /** Like `run`, for the listings that can be made side by side. */
  start(args: readonly string[]): Promise<string>;
  /** What git prints, or nothing if it says no. */
  ask(args: readonly string[]): string | undefined;
}

type Outcome = Pick<SpawnSyncReturns<Buffer>, 'status' | 'stdout' | 'stderr' | 'error'>;

/** A hook is given these for its own repository, and they would mislead git in a submodule. */
const LOCATING_VARIABLES = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX)$/;
const PATHSPEC_VARIABLES = /^GIT_\w+_PATHSPECS$/;

const environmentWithout = (...unwanted: RegExp[]): NodeJS.ProcessEnv =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !unwanted.some((names) => names.test(name))));

function runningAt(top: string, purpose: string, inherited: NodeJS.ProcessEnv): Repository {
  // A hook's GIT_DIR and GIT_INDEX_FILE hold only at the top of the work tree, so git always runs there.
  const options = { cwd: top, env: { ...inherited, GIT_OPTIONAL_LOCKS: '0' }, windowsHide: true };

  function outputOf(args: readonly string[], { status, stdout, stderr, error }: Outcome): Buffer {
    if (codeOf(error) === 'ENOENT') fail(undefined, `${purpose} needs git. Install it, or put it on the PATH.`);
    if (status === 0 && !error) return stdout;
    fail(undefined, `git ${args[0]} failed: ${stderr?.toString().trim().replaceAll('\n', ' ') || error?.message}`);
  }

  const runNow = (args: readonly string[], input?: string) =>
    spawnSync('git', args, { ...options, input, maxBuffer: limits.jarBytes });

  function runAlongside(args: readonly string[]): Promise<Outcome> {
    const child = spawn('git', args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
    const [out, err]: [Buffer[], Buffer[]] = [[], []];
    child.stdout.on('data', (chunk) => out.push(chunk));
    child.stderr.on('data', (chunk) => err.push(chunk));
    return new Promise((resolve) => {
      const finish = (status: number | null, error?: Error) =>
        resolve({ status, error, stdout: Buffer.concat(out), stderr: Buffer.concat(err) });
      child.on('error', (error) => finish(null, error)).on('close', (status) => finish(status));
    });
  }

  return {
    top,
    run: (args, input) => outputOf(args, runNow(args, input)),
    start: async (args) => outputOf(args, await runAlongside(args)).toString(),
    ask(args) {
      const outcome = runNow(args);
      return outcome.status === 1 ? undefined : outputOf(args, outcome).toString().trim();
    },
  };
}

/** `purpose` names what needs git, in the error for its absence. */
export const openRepository = (top: string, purpose: string): Repository =>
  runningAt(top, purpose, environmentWithout(PATHSPEC_VARIABLES));

/** For a submodule that `isStored` but not checked out, `top` is its git directory. */
export const openSubmodule = (top: string, { isStored = false } = {}): Repository =>
  runningAt(top, 'A submodule', {
    ...environmentWithout(PATHSPEC_VARIABLES, LOCATING_VARIABLES),
    // Its config may still name a work tree that is gone.
    ...(isStored && { GIT_DIR: top, GIT_WORK_TREE: top }),
  });
