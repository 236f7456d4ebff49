import { warningLog } from '../base/errors.js';
import type { Report } from '../compat/finding.js';
import { unlessIncomplete } from '../compat/incomplete-check.js';
import { nextSteps } from '../compat/policy/next-steps.js';
import { openComparison } from '../versions/comparison.js';
import { invocationOf } from '../versions/invocation.js';
import { reachVerdict } from '../versions/verdict.js';
import { openDisk } from '../workspace/disk.js';
import type { JudgeOptions, VersionOptions } from './options.js';

export interface CheckOptions extends VersionOptions, JudgeOptions {}

/** Compares two versions of an API. A break is in the report; only a job that cannot be done throws. */
export async function check(options: CheckOptions = {}): Promise<Report> {
  const log = warningLog();
  const disk = openDisk(options.cwd, log.warn);
  const comparison = await openComparison(disk, options);
  const invocation = {
    ...invocationOf(options),
    hasSeveralBaselines: (comparison.revisions?.baselines.length ?? 0) > 1,
  };
  const verdict = await reachVerdict(comparison, { ...options, disk, invocation });
  return unlessIncomplete({
    ...verdict,
    warnings: log.all(),
    next: verdict.errors ? [] : nextSteps(verdict, invocation),
  });
}
