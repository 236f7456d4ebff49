import { toValidator, validatorSettings } from '../../schema/data/validators.js';
import { inPdl } from '../example.js';
import { type Hit, rule } from '../rule.js';
import type { Subjects } from '../subjects.js';
import { changedKeys, entryChange } from '../wording.js';

type Change = 'added' | 'removed' | 'tightened' | 'loosened';

/** Only a length can be shown to be looser. Any other new setting may refuse what the old one took. */
function classify(name: string, { previous, current }: Subjects['properties']): Change {
  const was = validatorSettings(previous).get(name);
  const now = validatorSettings(current).get(name);
  if (was === undefined || now === undefined) return was === undefined ? 'added' : 'removed';
  const before = toValidator(name, was);
  const after = toValidator(name, now);
  if (before.kind === 'strlen' && after.kind === 'strlen')
    return after.min <= before.min && after.max >= before.max ? 'loosened' : 'tightened';
  return before.kind === 'regex' && after.kind === 'regex' && before.regex === after.regex ? 'loosened' : 'tightened';
}

const validatorsThatWere =
  (wanted: Change) =>
  (pair: Subjects['properties']): Hit[] => {
    const was = validatorSettings(pair.previous);
    const now = validatorSettings(pair.current);
    return changedKeys(was, now)
      .filter((name) => classify(name, pair) === wanted)
      .map((name) => ({
        ...entryChange('validator', name, pair.label, was, now),
        restli: pair.onField ? undefined : 'off',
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
    title: 'A length validator has wider bounds.',
    verdict: 'compatible',
    restli: 'off',
    why: 'All data that was valid still is. Only a client that validates what it reads can notice.',
    example: inPdl('fields', titleOfAtMost(80), titleOfAtMost(200)),
    find: validatorsThatWere('loosened'),
  }),
];
