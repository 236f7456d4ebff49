// Finds a value that one version of a type takes and the other does not.
import { type Data, dataMap, numeral, toPlain } from '../../base/data.js';
import type { ServiceError } from '../../idl/model.js';
import { encodeBodyKey } from '../../protocol/keys.js';
import { validateData } from '../../schema/data/validate.js';
import { type Field, NO_PROPERTIES, type Schemas } from '../../schema/model.js';
import { describeType, resolve } from '../../schema/navigate.js';
import { type Slot, slotOf, smallest } from '../../schema/samples/samples.js';
import type { Clue, ValueEvidence } from '../evidence.js';
import type { NoWitnessReason, Witness } from '../finding.js';
import { otherSide, type Side } from '../subjects.js';
import { bounded, type Search, stepsToCheck, stepsToGuess } from './budget.js';
import { contrasting } from './contrast.js';
import { asReadFromUrl, meetsCoercer, mentions, partAt } from './visit-data.js';

/** That the versions differ may be known even where no whole witness can be built. */
export interface ValueDifference {
  readonly witness?: Witness;
  /** The field that the valid side may leave out, and the other side demands. */
  readonly missingField?: string;
}

interface Rivalry {
  readonly own: Slot;
  readonly rival: Slot;
  readonly clue?: Clue;
  readonly inUrl?: boolean;
}

export function obstacleFor(skipped: string): NoWitnessReason {
  if (skipped.startsWith('the unknown type')) return 'unknown-type';
  return skipped.startsWith('the validator regex') ? 'hard-regex' : 'custom-validator';
}

/** The validators of a field run only on a value inside a holder, and a union of one member is the smallest. */
function validate(value: Data, { type, schemas, properties = NO_PROPERTIES }: Slot) {
  const members = [{ alias: 'value', type, properties, at: type.at }];
  return validateData(dataMap({ value }), { kind: 'union', members, properties: NO_PROPERTIES, at: type.at }, schemas);
}

function refusedByRival({ own, rival, clue, inUrl }: Rivalry, search: Search): Data | undefined {
  if (!search.spend(stepsToGuess(own) + stepsToGuess(rival))) return undefined;
  let isAnyValid = false;
  for (const value of bounded(contrasting({ own, rival, preferred: clue?.holds }, search.obstacles), search)) {
    if (clue?.holds !== undefined && !mentions(value, clue.holds)) continue;
    if (!search.spend(stepsToCheck(value, own) + stepsToCheck(value, rival))) return undefined;
    const here = validate(value, own);
    if (here.faults.length > 0) continue;
    isAnyValid = true;
    const there = validate(inUrl ? asReadFromUrl(value, rival.type, rival.schemas) : value, rival);
    const isRefused = there.faults.length > 0;
    if (isRefused && here.skipped.size === 0) return value;
    // What both versions leave unchecked alike does not tell them apart.
    for (const skipped of [...here.skipped, ...there.skipped])
      if (isRefused || clue || here.skipped.has(skipped) !== there.skipped.has(skipped))
        search.obstacles.add(obstacleFor(skipped));
  }
  // With no valid value to start from, finding no difference proves nothing.
  if (!isAnyValid) search.obstacles.add('too-large');
  return undefined;
}

const fieldOf = ({ type, schemas }: Slot, name: string) =>
  partAt(resolve(type, schemas), name, schemas) as Field | undefined;

const isDemanded = (field: Field | undefined) => field !== undefined && !field.optional && field.default === undefined;

/** The smallest record with the field set to `item`, or left out. */
function recordAround(own: Slot, name: string, item: Data | undefined, search: Search): Data | undefined {
  if (!search.spend(stepsToGuess(own))) return undefined;
  const base = smallest(own, search.obstacles);
  if (!(base instanceof Map)) return undefined;
  const value = item === undefined ? base : new Map([...base, [name, item]]);
  if (!search.spend(stepsToCheck(value, own))) return undefined;
  const { faults, skipped } = validateData(value, own.type, own.schemas);
  for (const name of skipped) search.obstacles.add(obstacleFor(name));
  if (faults.length > 0) search.obstacles.add('too-large');
  return faults.length + skipped.size === 0 ? value : undefined;
}

/** Only the field is searched, so that a finding costs little however wide its record is. */
function differenceInField(rivalry: Rivalry, name: string, search: Search) {
  const { own, rival, clue } = rivalry;
  const [mine, theirs] = [fieldOf(own, name), fieldOf(rival, name)];
  if (clue?.holds === undefined && !isDemanded(mine) && isDemanded(theirs))
    return { value: recordAround(own, name, undefined, search), missingField: name };
  if (!mine || !theirs) return undefined;
  const item = refusedByRival({ own: slotOf(mine, own.schemas), rival: slotOf(theirs, rival.schemas), clue }, search);
  return item === undefined ? undefined : { value: recordAround(own, name, item, search) };
}

function shown(value: Data, { types, toBody, inHeader }: ValueEvidence, side: Side): Witness {
  const direction = side === 'current' && { validUnder: side };
  if (inHeader) return { response: { status: 201, headers: { 'X-RestLi-Id': encodeBodyKey(value) } }, ...direction };
  if (toBody) return { response: { status: 200, body: toPlain(toBody(value)) }, ...direction };
  return { type: describeType(types[side]), value: toPlain(value), validUnder: side };
}

/** Looks for a value that is valid under `side` and, where the evidence points, not under the other side. */
export function findValue(
  evidence: ValueEvidence,
  { validUnder: side, clue }: { validUnder: Side; clue?: Clue },
  search: Search,
): ValueDifference | undefined {
  const { types, schemas, field, inHeader } = evidence;
  const own = { type: types[side], schemas: schemas[side] };
  const rival = { type: types[otherSide(side)], schemas: schemas[otherSide(side)] };
  const rivalry = { own, rival, clue, inUrl: inHeader };

  function witnessOf(value: Data | undefined): Witness | undefined {
    if (value === undefined) return undefined;
    return { ...shown(value, evidence, side), ...(meetsCoercer(value, own) && { hasPlaceholder: true }) };
  }

  if (field === undefined) {
    const witness = witnessOf(refusedByRival(rivalry, search));
    return witness && { witness };
  }
  const difference = differenceInField(rivalry, field, search);
  return difference && { witness: witnessOf(difference.value), missingField: difference.missingField };
}

function errorDetailsOf(slot: Slot, search: Search): Data | undefined {
  const details = search.spend(stepsToGuess(slot)) ? smallest(slot, new Set()) : undefined;
  if (details === undefined) return undefined;
  const { faults, skipped } = validateData(details, slot.type, slot.schemas);
  return faults.length + skipped.size === 0 ? details : undefined;
}

export function errorResponse(error: ServiceError, schemas: Schemas, search: Search): Witness {
  const { status, code, message, errorDetailType } = error;
  const errorDetails = errorDetailType && errorDetailsOf({ type: errorDetailType.type, schemas }, search);
  const body = dataMap({
    status: numeral(status),
    code,
    message,
    errorDetailType: errorDetailType?.text,
    errorDetails,
  });
  return { response: { status, body: toPlain(body) } };
}
