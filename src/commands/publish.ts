import { fail, warningLog } from '../base/errors.js';
import type { Report } from '../compat/finding.js';
import { unlessIncomplete } from '../compat/incomplete-check.js';
import { type Invocation, nextSteps } from '../compat/policy/next-steps.js';
import { startPlan } from '../versions/idl-contents.js';
import { flagWords, invocationOf, policyWords, projectWords } from '../versions/invocation.js';
import { folderPublication, type Publication, projectPublication } from '../versions/publishing.js';
import type { PublishRequest } from '../versions/requests.js';
import { reachVerdict } from '../versions/verdict.js';
import { type Disk, openDisk } from '../workspace/disk.js';
import { withLocks } from '../workspace/lock.js';
import { type FileChanges, writeAll } from '../workspace/write.js';
import type { CommonOptions, JudgeOptions, Style } from './options.js';

export interface PublishOptions extends CommonOptions, JudgeOptions, PublishRequest {
  /** Two folders that each hold `idl/` and `snapshot/`. By default, the project's sources and its api modules. */
  from?: string;
  to?: string;
  /** Say what would change, and write nothing. */
  dryRun?: boolean;
  /** By default, that of the published files. */
  style?: Style;
}

/** The check's report, with the files that were changed, or would be in a dry run. */
export interface PublishResult extends Report, FileChanges {
  /** False if the check failed, in a dry run, and under `rest.model.noPublish`. */
  published: boolean;
}

function openPublication(disk: Disk, options: PublishOptions): Promise<Publication> {
  const { from, to } = options;
  if (from === undefined && to === undefined) return projectPublication(disk, options);
  if (from === undefined || to === undefined)
    fail(undefined, '--from and --to go together. Give both, or neither to publish the project.');
  if (options.schemas || options.services !== undefined)
    fail(undefined, '--schemas and --services work on a project, so they cannot go with --from.');
  return folderPublication(disk, from, to, options);
}

function invocationFor(options: PublishOptions): Invocation {
  const { from, to, style, schemas, idl } = options;
  const own = [...flagWords('--from', from), ...flagWords('--to', to), ...flagWords('--style', style)];
  if (schemas) own.push('--schemas');
  if (idl === false) own.push('--no-idl');
  return {
    ...invocationOf({ ...options, previous: to, current: from }),
    publish: [...own, ...projectWords(options), ...policyWords(options)],
  };
}

/** Checks the new IDL against the published files, and replaces them only if the level passes. */
export async function publish(options: PublishOptions = {}): Promise<PublishResult> {
  const log = warningLog();
  const start = openDisk(options.cwd, log.warn);
  const { disk, folders, open } = await openPublication(start, options);
  const invocation = invocationFor(options);
  return withLocks(disk, options.dryRun ? [] : folders, async () => {
    const plan = startPlan(disk, options.style);
    const verdict = await reachVerdict(await open(plan), { ...options, disk: start, invocation });
    const contents = plan.byFolder();
    const changes = verdict.ok ? writeAll(disk, contents, options) : { written: [], removed: [], unchanged: [] };
    return unlessIncomplete({
      ...verdict,
      warnings: log.all(),
      next: verdict.ok || verdict.errors ? [] : nextSteps(verdict, invocation),
      ...changes,
      published: verdict.ok && !options.dryRun && contents.size > 0,
    });
  });
}
