// The key of a created entity, which the IDL leaves to the service.
import { type Data, type DataMap, sameData } from '../../base/data.js';
import { validateData } from '../../schema/data/validate.js';
import type { Field, Schemas, Type } from '../../schema/model.js';
import { allFields, describeType, resolve } from '../../schema/navigate.js';
import type { Site } from '../call.js';
import { encodePathKey, type KeyReading, type KeyShape, readPathKey, requestedKeyShape } from '../keys.js';
import { attempt, Refused } from '../refusal.js';
import { Failure } from './failure.js';
import { sampleOf } from './samples.js';
import type { Shelf } from './store.js';

export function fieldsOf(type: Type | undefined, schemas: Schemas): readonly Field[] {
  const record = type && resolve(type, schemas);
  return record?.kind === 'record' ? allFields(record, schemas) : [];
}

export const plainReading = (schemas: Schemas): KeyReading => ({
  schemas,
  unchecked: [],
  protocol: 2,
  takesLoneId: false,
});

/** The entity's field that holds its key: one of the key's type, with the key's name or `id`, unless the key is a record. */
export function keyFieldOf({ resource, schemas }: Site, alternativeKey?: string): Field | undefined {
  const shape = requestedKeyShape(resource, schemas, alternativeKey);
  if (shape.kind === 'association') return undefined;
  const typeOf = (type: Type) => describeType(resolve(type, schemas));
  const fields = fieldsOf(resource.schema?.type, schemas).filter(({ type }) => typeOf(type) === typeOf(shape.type));
  const names = alternativeKey === undefined ? [resource.identifier?.name, 'id'] : [alternativeKey];
  const [named] = names.flatMap((name) => fields.filter((field) => field.name === name));
  return named ?? (shape.kind === 'complex' ? fields[0] : undefined);
}

/** The fields of an association's key or of a complex one. */
export function partsOfKey(shape: KeyShape, schemas: Schemas): readonly { name: string; type: Type }[] {
  if (shape.kind === 'association') return shape.parts.map(({ name, type }) => ({ name, type: type.type }));
  return fieldsOf(shape.type, schemas);
}

/** Why a key is not one of its type. The router lets more through. */
export function keyFault(key: Data, shape: KeyShape, schemas: Schemas): string | undefined {
  const faultOf = (value: Data, type: Type) => validateData(value, type, schemas).faults[0];
  if (shape.kind !== 'association') {
    const fault = faultOf(key, shape.type);
    return fault && [...fault.path, fault.message].join(': ');
  }
  for (const { name, type } of shape.parts) {
    const part = key instanceof Map ? key.get(name) : undefined;
    const message = part === undefined ? 'This part is missing.' : faultOf(part, type.type)?.message;
    if (message) return `${name}: ${message}`;
  }
  return undefined;
}

/** As a later request will name it, which makes `1` the double `1.0`. Undefined if none can. */
function asRequested(key: Data | undefined, shape: KeyShape, schemas: Schemas): Data | undefined {
  if (key === undefined || keyFault(key, shape, schemas)) return undefined;
  const read = attempt(() => readPathKey(encodePathKey(key), shape, plainReading(schemas)));
  return read instanceof Refused || (typeof key === 'string' && !sameData(key, read)) ? undefined : read;
}

function keyOfParts(
  parts: ReturnType<typeof partsOfKey>,
  valueOfPart: (part: (typeof parts)[number]) => Data | undefined,
): DataMap {
  const key: DataMap = new Map();
  for (const part of parts) {
    const value = valueOfPart(part);
    if (value !== undefined) key.set(part.name, value);
  }
  return key;
}

interface Creation {
  readonly entity?: DataMap;
  /** The parts of an association's key that are in the path. */
  readonly partialKey?: Data;
  readonly alternativeKey?: string;
}

const partOf = (key: Data | undefined, name: string) => (key instanceof Map ? key.get(name) : undefined);

/** The key that an entity names: in its key field, or in a field for each part. */
export function keyHeldBy(site: Site, { entity, partialKey, alternativeKey }: Creation): Data | undefined {
  const { resource, schemas } = site;
  const shape = requestedKeyShape(resource, schemas, alternativeKey);
  const field = keyFieldOf(site, alternativeKey);
  if (field) return asRequested(entity?.get(field.name), shape, schemas);
  const key = keyOfParts(partsOfKey(shape, schemas), ({ name }) => partOf(partialKey, name) ?? entity?.get(name));
  return key.size > 0 ? asRequested(key, shape, schemas) : undefined;
}

/** So many samples that are unfit, or were met before, show that the key's type has no others. */
const MOST_REPEATS = 100;

/** The key that the entity holds, if that is free, and else the next sample that is. */
export function newKey(site: Site, shelf: Pick<Shelf, 'has' | 'nextNumber'>, creation: Creation): Data {
  const { resource, schemas } = site;
  const shape = requestedKeyShape(resource, schemas, creation.alternativeKey);

  function sampleKey(number: number): Data | undefined {
    if (shape.kind !== 'association') return sampleOf({ type: shape.type, schemas }, number, resource.name);
    return keyOfParts(
      partsOfKey(shape, schemas),
      ({ name, type }) => partOf(creation.partialKey, name) ?? sampleOf({ type, schemas }, number, name),
    );
  }

  const own = keyHeldBy(site, creation);
  if (own !== undefined && !shelf.has(own)) return own;
  const tried = new Set<string>();
  for (let repeats = 0; repeats < MOST_REPEATS; ) {
    const key = asRequested(sampleKey(shelf.nextNumber()), shape, schemas);
    if (key !== undefined && !shelf.has(key)) return key;
    if (key === undefined || tried.has(encodePathKey(key))) repeats++;
    else tried.add(encodePathKey(key));
  }
  throw new Failure(409, `The mock finds no free key for ${site.path}. Delete an entity, or give a handler.`);
}
