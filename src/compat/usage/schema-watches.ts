// Which calls a change in a schema hits: all whose response carries the type, and those that may send what changed.
import type { Data } from '../../base/data.js';
import type { Call, Target } from '../../protocol/call.js';
import { validateData } from '../../schema/data/validate.js';
import type { Carriage } from '../carriers.js';
import type { Change } from '../compare.js';
import { isPartial } from '../witness/draft.js';
import { asReadFromUrl, mentions } from '../witness/visit-data.js';
import { isHitInDoubt } from './candidates.js';
import { everyCall, hasBody, keysIn, sendsParameter, type Test, type Watch } from './watch.js';

/** The symbol, member or field without which a value is safe from the change, if there is one. */
function telltaleOf({ hit, evidence, place }: Change): string | undefined {
  if (hit.clue?.holds !== undefined) return hit.clue.holds;
  const removed = evidence.find((item) => item.kind === 'projection');
  if (removed) return removed.field;
  return 'role' in place ? evidence.find((item) => item.kind === 'value')?.field : undefined;
}

/** Tells whether a value that was sent is hit. Gives nothing where no value can be shown to be safe. */
function valueTest(change: Change, carriage: Carriage): ((value: Data) => boolean) | undefined {
  const { evidence, place } = change;
  const telltale = telltaleOf(change);
  if (telltale !== undefined) return (value) => mentions(value, telltale);
  // A value of another type may be valid and still mean something else, and the server checks nothing inside a key.
  if ('role' in place || carriage.part === 'key' || evidence.some(({ kind }) => kind === 'none')) return undefined;
  const { field, schemas } = evidence.find((item) => item.kind === 'value') ?? {};
  const { type, part, operation } = carriage;
  if (!schemas || !operation || isPartial(operation)) return undefined;
  const inUrl = part === 'parameter' && operation.kind !== 'action';
  return (sent) => {
    const value = inUrl ? asReadFromUrl(sent, type, schemas.current) : sent;
    const { faults, skipped } = validateData(value, type, schemas.current);
    return skipped.size > 0 || faults.some(({ path }) => field === undefined || path.includes(field));
  };
}

function valuesIn(call: Call, { part, name }: Carriage): readonly Data[] {
  if (part === 'key') return [keysIn(call)];
  if (name === undefined) return call.entities;
  const value = call.parameters.get(name);
  return value === undefined ? [] : [value];
}

export function watchCarriage(change: Change, carriage: Carriage, target: Target): Watch | undefined {
  const { part, name } = carriage;
  if (part === 'response') return everyCall(target);
  // What only the current version takes was in no request that worked.
  if (change.hit.clue?.validUnder === 'current') return undefined;
  const isHit = valueTest(change, carriage);
  const test: Test | undefined =
    isHit && ((arrival) => isHitInDoubt(arrival, target, (call) => valuesIn(call, carriage).some(isHit)));
  if (part === 'entity' || (part === 'parameter' && target.operation.kind === 'action'))
    return { target, judge: (sample) => !hasBody(sample) || (test ?? true) };
  const telltale = telltaleOf(change) ?? '';
  // A URL with no escapes shows what it holds, so most need no parsing.
  const mayHold = (url: string) => url.includes(telltale) || url.includes('%');
  const urlTest: Test | undefined = test && ((arrival) => mayHold(arrival.request.url) && test(arrival));
  return { target, judge: (sample) => (name === undefined || sendsParameter(sample, name)) && (urlTest ?? true) };
}
