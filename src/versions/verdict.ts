// From a comparison to a report: the rules find the changes, and the team's policy says which of them pass.
import { fail, type Warn } from '../base/errors.js';
import { listed, quoted } from '../base/text.js';
import { type CompareOptions, compareVersions } from '../compat/compare.js';
import { FAIL_ON, type FailOn, type Finding, failsAt, inReportOrder, type Report } from '../compat/finding.js';
import { entriesThatGuardNothing } from '../compat/guarded-properties.js';
import { PROFILES, worst } from '../compat/levels.js';
import type { Findings, Sighting } from '../compat/policy/judge.js';
import { commandLine, type Invocation } from '../compat/policy/next-steps.js';
import { createLevels, type Levels } from '../compat/policy/overrides.js';
import { applyWaivers, today, waivesUnseen, warnOfIdleWaivers } from '../compat/policy/waivers.js';
import type { Endpoint } from '../compat/subjects.js';
import { allTypes } from '../idl/snapshot.js';
import { reachable } from '../schema/navigate.js';
import { type Disk, pathWithin } from '../workspace/disk.js';
import { type Account, openAccount } from './account.js';
import type { Comparison } from './comparison.js';
import { chooseLevel } from './config/settings.js';
import { CONFIG_FILE, repositoryRoot } from './project-root.js';
import type { JudgeOptions, Progress } from './requests.js';
import { type LoadedVersions, offSentence, type Visitor } from './visitor.js';

export interface CheckRun extends JudgeOptions {
  /** The disk as the user sees it. */
  readonly disk: Disk;
  readonly invocation: Invocation;
  readonly onProgress?: (progress: Progress) => void;
  /** The run is about to edit the waivers, so it need not warn of them. */
  readonly editsWaivers?: boolean;
}

/** A report lacks its warnings, which go on coming until the command ends, and its next steps. */
export type Outcome = Omit<Report, 'warnings' | 'next'>;

function oneOf<Choice extends string>(value: Choice, choices: readonly Choice[], what: string): Choice {
  if (!choices.includes(value))
    fail(undefined, `${quoted(String(value))} is not ${what}. Use ${listed(choices, 3, 'or')}.`);
  return value;
}

function* schemasIn(versions: LoadedVersions) {
  if (versions.kind === 'schemas')
    for (const { declared } of [versions.current, versions.previous]) yield* declared.values();
  if (versions.kind !== 'idl') return;
  for (const { resource, schemas } of [...versions.current.values(), ...versions.previous.values()])
    yield* reachable(allTypes(resource), schemas).values();
}

/** Runs the rules over all that a visitor is handed. */
function collector(options: CompareOptions, rest: Omit<Visitor, 'use'>, onUse?: (versions: LoadedVersions) => void) {
  const sightings: Sighting[] = [];
  const visitor: Visitor = {
    ...rest,
    use(versions, origin) {
      onUse?.(versions);
      const changes = compareVersions(versions, options);
      for (const change of changes) sightings.push({ ...change, origin });
      return changes.length > 0;
    },
  };
  return { sightings, visitor };
}

/** Witnesses and carriers cost nothing, not even their loading, when there is no change. */
async function findingsOf(
  sightings: readonly Sighting[],
  { revisions }: Comparison,
  levels: Levels,
  account: Account,
): Promise<Findings> {
  if (sightings.length === 0) return new Map();
  const { judge } = await import('../compat/policy/judge.js');
  return judge(sightings, {
    levels,
    baselines: revisions?.baselines.map(({ name }) => name) ?? [],
    isMerge: revisions?.isMerge,
    onOff: (kind, path, level) => account.leaveOut({ kind, path, reason: offSentence(level) }),
  });
}

async function allowByAge(
  failing: Findings,
  { history, settings }: Comparison,
  options: CompareOptions,
  warn: Warn,
): Promise<void> {
  const days = settings.config?.values.deprecationDays;
  const removals = new Map(
    [...failing].filter(([, sightings]) => sightings.some(({ hit }) => hit.removed?.isDeprecated)),
  );
  if (days === undefined || removals.size === 0) return;
  if (!history) return warn('deprecationDays goes by the history of a project in git, so it lets nothing pass here.');
  const { allowDeprecated } = await import('./deprecation-history.js');
  await allowDeprecated(removals, {
    history,
    days,
    async changesSince(commit) {
      const silent = { warn() {} };
      const { sightings, visitor } = collector({ ...options, ...silent }, { ...silent, account: openAccount() });
      await history.load(commit, visitor);
      return sightings;
    },
  });
}

function allowByImpact(failing: Iterable<Finding>, failOn: FailOn, unused?: ReadonlyMap<Finding, string>): void {
  if (failOn === 'any') return;
  for (const finding of failing) {
    const evidence = failOn === 'used' ? unused?.get(finding) : undefined;
    if (finding.impact === 'source')
      finding.allowed ??= { by: 'source-only', reason: 'It breaks only generated code, and no running client.' };
    else if (evidence) finding.allowed ??= { by: 'unused', reason: evidence };
  }
}

function levelsFor(
  { settings, root, baseline, defaultLevel }: Comparison,
  { compat, disk }: CheckRun,
): Promise<Levels> {
  return createLevels({
    run: chooseLevel(compat, settings, defaultLevel),
    overrides: settings.config?.values.overrides ?? [],
    configName: CONFIG_FILE,
    fromRoot: (file) => (baseline === 'pair' ? root.label(disk.absolute(file)) : file),
  });
}

export async function reachVerdict(comparison: Comparison, run: CheckRun): Promise<Outcome> {
  const { disk, onProgress, invocation } = run;
  const { warn } = disk;
  const config = comparison.settings.config?.values ?? {};
  const profile = oneOf(run.profile ?? config.profile ?? 'default', PROFILES, 'a profile');
  const failOn = oneOf(run.failOn ?? config.failOn ?? 'any', FAIL_ON, 'a value of --fail-on');
  const logs = [run.traffic ?? []].flat();
  if (run.failOn === 'used' && logs.length === 0)
    fail(undefined, '--fail-on used needs logs to go by. Give them with --traffic FILE.');
  const levels = await levelsFor(comparison, run);
  const { level, levelSource } = levels.run;

  const account = openAccount();
  const options = { profile, rules: config.rules, breakingProperties: config.breakingProperties, warn };
  const previousRoots: Endpoint[] = [];
  let idleGuards = config.breakingProperties ?? [];
  const { sightings, visitor } = collector(
    options,
    { account, warn, levels, onProgress, needsAllRoots: logs.length > 0 },
    (versions) => {
      if (logs.length > 0 && versions.kind === 'idl') previousRoots.push(...versions.previous.values());
      idleGuards = entriesThatGuardNothing(idleGuards, schemasIn(versions));
    },
  );
  await comparison.load(visitor);
  const found = await findingsOf(sightings, comparison, levels, account);
  const { coverage, notCompared, errors } = account.totals();
  const compared = coverage.resources || coverage.schemas;

  if (compared > 0 && idleGuards.length > 0) {
    const words = idleGuards.map((entry) => entry.split('.')[0]?.replace('*', '') ?? '');
    for (const entry of entriesThatGuardNothing(idleGuards, comparison.schemasMentioning?.(words) ?? []))
      warn(`The entry ${quoted(entry)} of breakingProperties guards nothing: no schema has such a property.`);
  }
  const findings = [...found.keys()];
  const waivers = compared + findings.length > 0 ? applyWaivers(findings, config.waivers ?? [], today()) : [];
  const isUnseen = waivesUnseen(notCompared);
  const worthAWord = waivers.filter((waiver) => !run.editsWaivers && (waiver.status !== 'unused' || !isUnseen(waiver)));
  warnOfIdleWaivers(
    worthAWord,
    commandLine(invocation, 'waive', ...invocation.inputs, ...invocation.policy, '--prune'),
    warn,
  );

  const failing = () => new Map([...found].filter(([finding]) => failsAt(finding, level)));
  const measured =
    logs.length > 0 && !comparison.isIdle
      ? await (await import('./traffic.js')).measureTraffic({
          findings: found,
          roots: previousRoots,
          notCompared,
          logs,
          cwd: disk.cwd,
          warn,
        })
      : undefined;
  allowByImpact(failing().keys(), failOn, measured?.unused);
  await allowByAge(failing(), comparison, options, warn);
  if (failOn === 'used' && logs.length === 0 && failing().size > 0)
    warn(`failOn is "used", but there is no --traffic, so every wire break counts as used.`);

  const base = comparison.baseline === 'pair' ? disk.cwd : comparison.root.cwd;
  const folderInRepository = findings.length + errors.length > 0 && pathWithin(repositoryRoot(base) ?? base, base);
  return {
    ok: errors.length === 0 && failing().size === 0,
    verdict: worst(findings),
    level,
    levelSource,
    profile,
    baseline: comparison.baseline,
    compared,
    coverage,
    notCompared,
    ...(errors.length > 0 && { errors }),
    ...(failOn !== 'any' && { failOn }),
    ...(measured && { traffic: measured.traffic }),
    findings: findings.sort(inReportOrder),
    waivers,
    ...(folderInRepository && { folderInRepository }),
  };
}
