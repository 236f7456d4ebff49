import { fail, warningLog } from '../base/errors.js';
import { quoted } from '../base/text.js';
import { failsAt, type Waiver } from '../compat/finding.js';
import { covers, isDate, today } from '../compat/waivers.js';
import { addItems, editConfig, removeItem, replaceItem } from '../workspace/config/edit.js';
import { CONFIG_FILE } from '../workspace/config/settings.js';
import { openDisk } from '../workspace/disk.js';
import { withLocks } from '../workspace/lock.js';
import { createJudge } from './judge.js';
import type { JudgeOptions, VersionOptions } from './options.js';
import { openComparison, settingsAround } from './versions.js';

export interface WaiveOptions extends VersionOptions, Pick<JudgeOptions, 'profile'> {
  /** Records a waiver with this reason for each finding that fails at `backwards`. */
  reason?: string;
  /** The last day that the new waivers cover, as YYYY-MM-DD in UTC. */
  until?: string;
  /** Removes the waivers that match no finding. */
  prune?: boolean;
}

export interface WaiveResult {
  /** The config file. */
  file: string;
  added: Waiver[];
  removed: Waiver[];
  warnings: string[];
}

function checkUsage({ reason, until, prune }: WaiveOptions): void {
  if (reason === undefined ? !prune || until !== undefined : reason.trim() === '')
    fail(undefined, 'A waiver needs a reason: give --reason TEXT. To remove unused waivers instead, give --prune.');
  if (until !== undefined && !isDate(until))
    fail(undefined, `--until: ${quoted(until)} is not a date. Write it as YYYY-MM-DD.`);
  if (until !== undefined && until < today())
    fail(undefined, `--until: ${until} has passed, so the waiver would cover nothing. Give a later date.`);
}

/** Adds waivers to the config, or removes unused ones, and leaves the rest of the file as it was. */
export async function waive(options: WaiveOptions): Promise<WaiveResult> {
  checkUsage(options);
  const { reason, until, prune } = options;
  const log = warningLog();
  const disk = openDisk(options.cwd, log.warn);
  const { root } = await settingsAround(disk);
  return withLocks(root, ['.'], async () => {
    const { baseline, settings: compared, forEach } = await openComparison(disk, options);
    // With --staged the comparison has the staged config, but it is the one on disk that is edited.
    const { config } = (await settingsAround(disk)).settings;
    const judge = createJudge(
      { compat: 'backwards', profile: options.profile },
      { ...compared, config },
      'backwards',
      () => {},
    );
    await forEach?.(judge.compare);
    const { findings, waivers } = await judge.conclude(baseline);
    const failing = findings.filter(
      (finding, index) =>
        failsAt(finding, 'backwards') && findings.findIndex((other) => covers(other, finding)) === index,
    );
    const added =
      reason === undefined
        ? []
        : failing.map(({ rule, path }): Waiver => ({ rule, path, reason, ...(until && { until }) }));
    const isPruned = (index: number) => prune === true && waivers[index]?.status === 'unused';
    editConfig(root, (original) => {
      // An expired waiver is renewed in its place. Going backwards keeps the indexes true.
      const edited = waivers.reduceRight((text, old, index) => {
        const renewed = added.find((waiver) => covers(waiver, old));
        return renewed
          ? replaceItem(text, 'waivers', index, renewed)
          : isPruned(index)
            ? removeItem(text, 'waivers', index)
            : text;
      }, original);
      return addItems(
        edited,
        'waivers',
        added.filter((waiver) => !waivers.some((old) => covers(waiver, old))),
      );
    });
    const removed = (config?.values.waivers ?? []).filter((_, index) => isPruned(index));
    return { file: disk.label(root.absolute(CONFIG_FILE)), added, removed, warnings: log.all() };
  });
}
