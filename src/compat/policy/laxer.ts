// How one policy lets more through than another.
import { listed } from '../../base/text.js';
import { FAIL_ON } from '../finding.js';
import { isLaxer, type Level, parseLevel, type RuleSetting } from '../levels.js';
import { RULES } from '../rules/index.js';
import type { Sides } from '../subjects.js';
import type { Override, Policy } from './policy.js';

export interface LevelledPolicy extends Policy {
  /** The level that the settings give, with no flag. */
  readonly level: Level;
}

type Policies = Sides<LevelledPolicy>;

/** Laxest first. */
const SETTINGS: readonly RuleSetting[] = ['off', 'compatible', 'wire-compatible', 'breaking'];

function laxerRules({ previous, current }: Policies): string[] {
  return RULES.flatMap(({ id, verdict }) => {
    const [was = verdict, now = verdict] = [previous.rules?.[id], current.rules?.[id]];
    return SETTINGS.indexOf(now) < SETTINGS.indexOf(was) ? [`the rule ${id} is ${now}, and was ${was}`] : [];
  });
}

function levelsByPattern({ overrides = [], level }: LevelledPolicy): Map<string, Level> {
  const patternsOf = ({ names = [], files = [] }: Override) => [...names, ...files];
  return new Map(
    overrides.flatMap((each) => patternsOf(each).map((pattern) => [pattern, parseLevel(each.compat) ?? level])),
  );
}

function laxerOverrides({ previous, current }: Policies): string[] {
  const [before, after] = [levelsByPattern(previous), levelsByPattern(current)];
  const kept = [...after.keys()].filter((pattern) => before.has(pattern));
  const keptBefore = [...before.keys()].filter((pattern) => after.has(pattern));
  const reordered = kept.some((pattern, index) => pattern !== keptBefore[index]);
  // A new override may also take a part away from a stricter one.
  const strictestBefore = [...before.values()].reduce((a, b) => (isLaxer(a, b) ? b : a), previous.level);
  const changes = [...new Set([...before.keys(), ...after.keys()])].flatMap((pattern) => {
    const [was = strictestBefore, now = current.level] = [before.get(pattern), after.get(pattern)];
    return isLaxer(now, was) ? [`the level of ${pattern} is ${now}`] : [];
  });
  return reordered ? [...changes, 'the overrides are in another order'] : changes;
}

function laxerWaivers({ previous, current }: Policies): string[] {
  const scopeOf = ({ rule, path, service, module, before, after }: NonNullable<Policy['waivers']>[number]) =>
    JSON.stringify([rule, path, service, module, before, after]);
  const endOf = ({ until = '9999' }) => until;
  const ends = new Map(previous.waivers?.map((waiver) => [scopeOf(waiver), endOf(waiver)]));
  const wider = current.waivers?.filter((waiver) => endOf(waiver) > (ends.get(scopeOf(waiver)) ?? '')) ?? [];
  const named = wider.map(({ rule, path }) => `${rule} at ${path}`);
  return named.length > 0 ? [`it waives ${listed(named, 4)}`] : [];
}

/** A phrase for each way in which the current policy is the laxer one. */
export function howLaxer(policies: Policies): string[] {
  const { previous, current } = policies;
  const ways: string[] = [];
  if (isLaxer(current.level, previous.level)) ways.push(`the level is ${current.level}, and was ${previous.level}`);
  if (current.profile === 'restli' && previous.profile !== 'restli') ways.push('the profile is restli');
  const [wasFailOn = 'any', failOn = 'any'] = [previous.failOn, current.failOn];
  if (FAIL_ON.indexOf(failOn) > FAIL_ON.indexOf(wasFailOn)) ways.push(`failOn is ${failOn}, and was ${wasFailOn}`);
  const [wasDays = Infinity, days = Infinity] = [previous.deprecationDays, current.deprecationDays];
  if (days < wasDays) ways.push(`deprecationDays is ${days}, and was ${previous.deprecationDays ?? 'not set'}`);
  const unguarded = previous.breakingProperties?.filter((entry) => !current.breakingProperties?.includes(entry)) ?? [];
  if (unguarded.length > 0) ways.push(`breakingProperties lacks ${listed(unguarded)}`);
  return [...ways, ...laxerRules(policies), ...laxerOverrides(policies), ...laxerWaivers(policies)];
}
