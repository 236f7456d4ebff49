import { warningLog } from '../base/errors.js';
import type { Report } from '../compat/finding.js';
import { repositoryRoot } from '../workspace/config/settings.js';
import { openDisk, pathWithin, splitPaths } from '../workspace/disk.js';
import { createJudge } from './judge.js';
import { nextSteps } from './next-steps.js';
import type { JudgeOptions, VersionOptions } from './options.js';
import { openComparison, pairsOf } from './versions.js';

export interface CheckOptions extends VersionOptions, JudgeOptions {}

const inputWords = (options: CheckOptions) => [
  ...pairsOf(options).flatMap(({ previous, current }) =>
    [previous, current].map((path) => (path.startsWith('-') ? `./${path}` : path)),
  ),
  ...(options.against === undefined ? [] : ['--against', options.against]),
  ...(options.staged ? ['--staged'] : []),
  ...splitPaths(options.resolverPath).flatMap((path) => ['--resolver-path', path]),
];

/** Compares two versions of an API. A break is in the report; only a job that cannot be done throws. */
export async function check(options: CheckOptions = {}): Promise<Report> {
  const log = warningLog();
  const disk = openDisk(options.cwd, log.warn);
  const { baseline, settings, root, forEach } = await openComparison(disk, options);
  const judge = createJudge(options, settings, baseline === 'published' ? 'equivalent' : 'backwards', log.warn);
  if (judge.level !== 'off') await forEach?.(judge.compare);
  const report = await judge.conclude(baseline);
  const next = nextSteps(report, {
    inputs: inputWords(options),
    publish: baseline === 'published' ? [] : undefined,
    cwd: options.cwd,
  });
  const base = baseline === 'pair' ? disk.cwd : root.cwd;
  const folderInRepository = report.findings.length > 0 && pathWithin(repositoryRoot(base) ?? base, base);
  return { ...report, warnings: log.all(), next, ...(folderInRepository && { folderInRepository }) };
}
