// An operation's parameters: from the query, or from an action's body.
import type { Data, DataMap } from '../base/data.js';
import { describeJson } from '../base/json-shape.js';
import { quoted } from '../base/text.js';
import { isOptional, type Parameter } from '../idl/model.js';
import { describeType, resolve } from '../schema/navigate.js';
import type { Address, Call } from './call.js';
import { conform } from './conform.js';
import { trimAsJava } from './escapes.js';
import { parseJsonValue } from './json-body.js';
import { type KeyReading, protocolHint } from './keys.js';
import { firstText } from './query.js';
import { attempt, blaming, crash, type Fault, Refused, refuse, refuseIfAny } from './refusal.js';
import { isBytes, noteCoercer, noteUnchecked, parseWhole, type Reading, readScalar } from './scalars.js';

const placeOf = ({ name }: Parameter) => ({ kind: 'parameter', name, label: `The parameter ${name}` }) as const;

/** Only the outer shape of a value with parts can refuse it. Undefined means that it counts as absent. */
function readQueryValue(value: Data, { name, type: { type } }: Parameter, reading: KeyReading): Data | undefined {
  const resolved = resolve(type, reading.schemas);
  function misfit(): never {
    const hint = typeof value === 'string' ? protocolHint(value) : '';
    refuse({
      kind: 'parameter',
      message: `Expected ${describeType(resolved)} but found ${describeJson(value)}.${hint}`,
    });
  }
  if (resolved.kind === 'primitive' || resolved.kind === 'enum') {
    const text = firstText(value);
    return text === undefined ? undefined : readScalar(text, type, reading);
  }
  if (resolved.kind === 'fixed')
    return typeof value === 'string' && value.length === resolved.size && isBytes(value) ? value : misfit();
  if (resolved.kind !== 'array' && resolved.kind !== 'reference' && !(value instanceof Map)) misfit();
  const shaped = resolved.kind === 'array' && !Array.isArray(value) ? [value] : value;
  const conformed = conform(shaped, type, reading, { fromUrl: true });
  if (conformed.crash) crash(conformed.crash);
  if (resolved.kind === 'array') {
    noteCoercer(resolved.items, reading);
    const isLone = shaped !== value && (!reading.takesLoneId || value instanceof Map);
    if (isLone || conformed.faults.some(({ dataPath }) => dataPath?.length === 1))
      noteUnchecked(reading, 'array-parameter', name);
  }
  return conformed.value;
}

/** A parameter's default as the method gets it. Undefined if it has none, or one that does not fit its type. */
export function defaultOf(
  { default: text, type: { type } }: Parameter,
  { schemas }: Pick<Reading, 'schemas'>,
): Data | undefined {
  if (text === undefined) return undefined;
  const reading = { schemas, unchecked: [] };
  const { kind } = resolve(type, schemas);
  const value = attempt(() => {
    if (kind === 'primitive' || kind === 'enum' || kind === 'reference') return readScalar(text, type, reading);
    const json = kind === 'fixed' ? text : parseJsonValue(text);
    const conformed = conform(json ?? null, type, reading, { requires: () => true });
    return conformed.faults.length > 0 ? undefined : conformed.value;
  });
  return value instanceof Refused ? undefined : value;
}

function checkAbsent(parameter: Parameter, reading: Reading): void {
  const { name } = parameter;
  if (!isOptional(parameter))
    refuse({ kind: 'missing-parameter', name, message: `The parameter ${name} is required.` });
  if (parameter.default !== undefined && defaultOf(parameter, reading) === undefined) {
    const message = `The parameter ${name} must be sent, since its default ${quoted(parameter.default)} does not fit its type.`;
    crash({ kind: 'missing-parameter', name, message });
  }
}

/** Unlike a query's, an action's parameters are checked all the way down, though not for required fields or by validators. */
export function readActionParameters(declared: readonly Parameter[], body: DataMap, reading: Reading): DataMap {
  const values: DataMap = new Map();
  const faults: Fault[] = [];
  for (const { name, type } of declared) {
    const sent = body.get(name);
    if (sent === undefined) continue;
    const conformed = conform(sent, type.type, reading);
    const named = (fault: Fault): Fault => ({
      ...fault,
      kind: 'parameter',
      name,
      message: `The parameter ${name}: ${fault.message}`,
    });
    if (conformed.crash) crash(named(conformed.crash));
    faults.push(...conformed.faults.map(named));
    noteCoercer(type.type.kind === 'array' ? type.type.items : type.type, reading);
    values.set(name, conformed.value);
  }
  refuseIfAny(faults, 400);
  for (const parameter of declared) if (!values.has(parameter.name)) checkAbsent(parameter, reading);
  return values;
}

/** Tries every parameter, so that the refusal has all their faults. */
export function readQueryParameters({ target, query }: Address, reading: KeyReading): DataMap {
  const values: DataMap = new Map();
  const refusals: Refused[] = [];
  for (const parameter of target.operation.parameters ?? []) {
    const outcome = attempt(() => {
      const sent = query.get(parameter.name);
      const value =
        sent === undefined ? sent : blaming(placeOf(parameter), () => readQueryValue(sent, parameter, reading));
      if (value === undefined) checkAbsent(parameter, reading);
      else values.set(parameter.name, value);
    });
    if (outcome instanceof Refused) refusals.push(outcome);
  }
  const [first, ...rest] = refusals;
  if (first) throw new Refused(first.status, [...first.faults, ...rest.flatMap(({ faults }) => faults)], first.crashes);
  return values;
}

/** A finder on an association takes parts of the key from the path. */
export function checkKeyParts({ target: { operation }, key }: Address): void {
  if (operation.kind !== 'finder' && operation.kind !== 'batchFinder') return;
  const isSent = (part: string) => key instanceof Map && key.has(part);
  const name = operation.assocKeys?.find((part) => !isSent(part) && !operation.optionalAssocKeys?.includes(part));
  if (name !== undefined) refuse({ kind: 'key', name, message: `The path needs a key with the part ${name}.` });
}

export function readPaging(query: DataMap): Call['paging'] {
  function read(name: string): number | undefined {
    const text = firstText(query.get(name)) ?? '';
    if (trimAsJava(text) === '') return undefined;
    const value = parseWhole(text, 'int') ?? -1;
    if (value < 0)
      refuse({ kind: 'paging', name, message: `${name} is ${quoted(text)}, but must be an int of 0 or more.` });
    return Number(value);
  }
  return { start: read('start'), count: read('count') };
}
