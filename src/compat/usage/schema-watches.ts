// Which calls a change in a schema hits: all whose response carries the type, and those that may send what changed.
import type { Data } from '../../base/data.js';
import type { Call, Target } from '../../protocol/call.js';
import { validateData } from '../../schema/data/validate.js';
import type { Carriage } from '../carriers.js';
import type { Change } from '../compare.js';
import { isPartial } from '../witness/draft.js';
import { asReadFromUrl, mentions } from '../witness/visit-data.js';
import { isHitInDoubt } from './candidates.js';
import { everyCall, hasBody, sendsParameter, type Test, type Watch } from './watch.js';

/** Tells whether a value that was sent is hit. Gives nothing where no value can be shown to be safe. */
function valueTest({ hit, evidence, place }: Change, carriage: Carriage): ((value: Data) => boolean) | undefined {
  const word = hit.clue?.holds;
  if (word !== undefined) return (value) => mentions(value, word);
  if (evidence.some(({ kind }) => kind === 'none')) return undefined;
  const removed = evidence.find((item) => item.kind === 'projection');
  if (removed) return (value) => mentions(value, removed.field);
  const { field, schemas } = evidence.find((item) => item.kind === 'value') ?? {};
  // A value of another type may be valid and still mean something else.
  if ('role' in place) return field === undefined ? undefined : (value) => mentions(value, field);
  const { type, part, operation } = carriage;
  if (!schemas || !operation || isPartial(operation)) return undefined;
  const inUrl = part === 'parameter' && operation.kind !== 'action';
  return (sent) => {
    const value = inUrl ? asReadFromUrl(sent, type, schemas.current) : sent;
    const { faults, skipped } = validateData(value, type, schemas.current);
    return skipped.size > 0 || faults.some(({ path }) => field === undefined || path.includes(field));
  };
}

function valuesIn({ parameters, entities }: Call, { name }: Carriage): readonly Data[] {
  if (name === undefined) return entities;
  const value = parameters.get(name);
  return value === undefined ? [] : [value];
}

export function watchCarriage(change: Change, carriage: Carriage, target: Target): Watch | undefined {
  const { part, name } = carriage;
  if (part === 'response') return everyCall(target);
  // What only the current version takes was in no request that worked.
  if (change.hit.clue?.validUnder === 'current') return undefined;
  if (part === 'key') return everyCall(target);
  const isHit = valueTest(change, carriage);
  const test: Test | undefined =
    isHit && ((sighting) => isHitInDoubt(sighting, target, (call) => valuesIn(call, carriage).some(isHit)));
  if (name === undefined || target.operation.kind === 'action')
    return { target, judge: (sample) => !hasBody(sample) || (test ?? true) };
  return { target, judge: (sample) => sendsParameter(sample, name) && (test ?? true) };
}
