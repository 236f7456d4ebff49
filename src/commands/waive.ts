import { fail, failIfAny, warningLog } from '../base/errors.js';
import { quoted } from '../base/text.js';
import { type Finding, failsAt, type Waiver, type WaiverState } from '../compat/finding.js';
import { coveredBy, isDate, targetOf, today, waivesUnseen } from '../compat/policy/waivers.js';
import { openComparison } from '../versions/comparison.js';
import { addItems, changeItems, editConfig } from '../versions/config/edit.js';
import { settingsAround } from '../versions/config/settings.js';
import { invocationOf } from '../versions/invocation.js';
import { CONFIG_FILE } from '../versions/project-root.js';
import { reachVerdict } from '../versions/verdict.js';
import { openDisk } from '../workspace/disk.js';
import { withLocks } from '../workspace/lock.js';
import type { JudgeOptions, VersionOptions } from './options.js';

export interface WaiveOptions extends VersionOptions, Omit<JudgeOptions, 'compat'> {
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

function waiversFor(failing: readonly Finding[], { reason, until }: WaiveOptions): Waiver[] {
  if (reason === undefined) return [];
  const targets = new Map(failing.map(targetOf).map((target) => [JSON.stringify(target), target]));
  return [...targets.values()].map((target) => ({ ...target, reason, ...(until && { until }) }));
}

/** Puts new waivers in the places of the expired ones that they succeed, by index. */
function renewals(waivers: readonly WaiverState[], added: readonly Waiver[]): Map<number, Waiver> {
  const successorsOf = coveredBy(added);
  const places = new Map<Waiver, number>();
  for (const [index, old] of waivers.entries()) {
    const successor = old.status === 'expired' && successorsOf(old).find((waiver) => !places.has(waiver));
    if (successor) places.set(successor, index);
  }
  return new Map([...places].map(([waiver, index]) => [index, waiver]));
}

/** Adds waivers to the config, or removes unused ones, and leaves the rest of the file as it was. */
export async function waive(options: WaiveOptions): Promise<WaiveResult> {
  checkUsage(options);
  const log = warningLog();
  const disk = openDisk(options.cwd, log.warn);
  const { root } = await settingsAround(disk);
  return withLocks(root, ['.'], async () => {
    const comparison = await openComparison(disk, options);
    // With --staged the comparison has the staged config, but it is the one on disk that is edited.
    const { config } = (await settingsAround(disk)).settings;
    const {
      findings,
      waivers,
      notCompared,
      errors = [],
    } = await reachVerdict(
      { ...comparison, settings: { ...comparison.settings, config } },
      { ...options, compat: 'backwards', disk, invocation: invocationOf(options), editsWaivers: true },
    );
    failIfAny(errors);
    const added = waiversFor(
      findings.filter((finding) => failsAt(finding, 'backwards')),
      options,
    );
    const renewed = renewals(waivers, added);
    const isUnseen = waivesUnseen(notCompared);
    const pruned = waivers.flatMap((waiver, index) =>
      options.prune && waiver.status === 'unused' && !isUnseen(waiver) ? [index] : [],
    );
    const changes = new Map<number, Waiver | null>([...renewed, ...pruned.map((index) => [index, null] as const)]);
    const placed = new Set(renewed.values());
    const appended = added.filter((waiver) => !placed.has(waiver));
    editConfig(root, (text) => addItems(changeItems(text, 'waivers', changes), 'waivers', appended));
    const removed = pruned.flatMap((index) => config?.values.waivers?.[index] ?? []);
    return { file: disk.label(root.absolute(CONFIG_FILE)), added, removed, warnings: log.all() };
  });
}
