import { type Data, Numeral, sameData } from '../../base/data.js';
import { toValidator, validatorSettings } from '../../schema/data/validators.js';
import { inPdl } from '../example.js';
import { type Hit, rule } from '../rule.js';
import type { Subjects } from '../subjects.js';
import { changedKeys, entryChange } from '../value-changes.js';

type Change = 'added' | 'removed' | 'tightened' | 'loosened';

/** Whether the settings of a custom validator differ only in docs, higher maximums and lower minimums. */
function onlyWidens(was: Data | undefined, now: Data | undefined, key = ''): boolean {
  if (key === 'doc' || sameData(was, now)) return true;
  if (was instanceof Numeral && now instanceof Numeral) return key.startsWith(now.value > was.value ? 'max' : 'min');
  if (Array.isArray(was) && Array.isArray(now))
    return was.length === now.length && was.every((item, index) => onlyWidens(item, now[index]));
  return (
    was instanceof Map &&
    now instanceof Map &&
    changedKeys(was, now).every((name) => onlyWidens(was.get(name), now.get(name), name))
  );
}

/** A setting that cannot be shown to be looser may refuse what the old one took. */
function classify(key: string, { previous, current }: Subjects['properties']): Change {
  const was = validatorSettings(previous).get(key);
  const now = validatorSettings(current).get(key);
  if (was === undefined) return 'added';
  if (now === undefined) return 'removed';
  const name = key.replace(/#\d+$/, '');
  const before = toValidator(name, was);
  const after = toValidator(name, now);
  const isLooser =
    before.kind === 'strlen' && after.kind === 'strlen'
      ? after.min <= before.min && after.max >= before.max
      : onlyWidens(was, now);
  return isLooser ? 'loosened' : 'tightened';
}

const validatorsThatWere =
  (wanted: Change) =>
  (pair: Subjects['properties']): Hit[] => {
    if (pair.holder === 'symbol') return [];
    const was = validatorSettings(pair.previous);
    const now = validatorSettings(pair.current);
    return changedKeys(was, now)
      .filter((name) => classify(name, pair) === wanted)
      .map((name) => ({
        ...entryChange('validator', name, pair.label, { previous: was, current: now }),
        restli: pair.holder === 'field' ? undefined : 'off',
        clue: { validUnder: wanted === 'removed' ? 'current' : 'previous' },
      }));
  };

const titleOfAtMost = (max: number) => `@validate.strlen.max = ${max} title: string`;

export const validatorRules = [
  rule('properties', {
    id: 'validator-added',
    title: 'A field or a type has a new validator.',
    verdict: 'breaking',
    restliNote: 'off unless it is on a field',
    impact: 'wire',
    why: 'Data that was valid may now be refused.',
    fix: 'Leave it out until all data keeps to it, and then accept the change.',
    example: inPdl('fields', 'title: string', titleOfAtMost(80)),
    find: validatorsThatWere('added'),
  }),
  rule('properties', {
    id: 'validator-removed',
    title: 'A field or a type has lost a validator.',
    verdict: 'breaking',
    restliNote: 'off unless it was on a field',
    impact: 'wire',
    why: 'Old clients count on it, and may now get data that it would refuse.',
    fix: 'Keep it, or waive this if no client counts on it.',
    example: inPdl('fields', titleOfAtMost(80), 'title: string'),
    find: validatorsThatWere('removed'),
  }),
  rule('properties', {
    id: 'validator-tightened',
    title: 'A validator has narrower bounds, another pattern or other settings.',
    verdict: 'breaking',
    restli: 'off',
    impact: 'wire',
    why: 'Data that was valid may now be refused.',
    fix: 'Keep the old settings, or waive this if the new ones take all that the old ones took.',
    example: inPdl('fields', titleOfAtMost(80), titleOfAtMost(8)),
    find: validatorsThatWere('tightened'),
  }),
  rule('properties', {
    id: 'validator-loosened',
    title: 'A validator has a higher maximum, a lower minimum or other docs, and is otherwise the same.',
    verdict: 'compatible',
    restli: 'off',
    why: 'All data that was valid still is. Only a client that validates what it reads can notice.',
    example: inPdl('fields', titleOfAtMost(80), titleOfAtMost(200)),
    find: validatorsThatWere('loosened'),
  }),
];
