// A request before it is encoded, and the guesses at one that shows a change.

import { type Data, type DataMap, dataMap, Numeral, numeral } from '../../base/data.js';
import {
  annotatedPaths,
  isKeyed,
  isOptional,
  type Operation,
  operationsOf,
  type Resource,
  type TypeUse,
} from '../../idl/model.js';
import type { Schemas, Type } from '../../schema/model.js';
import { allFields, resolve } from '../../schema/navigate.js';
import { LARGEST_SAMPLE, type Slot, smallest } from '../../schema/samples/samples.js';
import type { Cause } from '../evidence.js';
import { addressesBatch, addressesEntity, sameOperation, writesEntity } from '../operations.js';
import type { Endpoint } from '../subjects.js';
import { contrasting, type Obstacles } from './contrast.js';
import { withoutPath, withPath } from './field-paths.js';

export interface Call {
  readonly endpoint: Endpoint;
  readonly operation: Operation;
  /** The keys of the parents that have one, outermost first. */
  readonly parentKeys: readonly Data[];
  /** The key in the path, or those of a batch. */
  readonly keys: readonly Data[];
  readonly alternativeKey?: string;
  readonly parameters: DataMap;
  /** The entities of a create or an update, or what a partial update sets. */
  readonly entities: readonly Data[];
}

export interface KeyPart {
  readonly name?: string;
  readonly type: TypeUse;
}

export const isPartial = ({ name }: Operation): boolean => name.endsWith('partial_update');

/** The named parts of an association's key that an operation takes, or else the one unnamed part of a key. */
export function keyParts(resource: Resource, operation?: Operation, alternativeKey?: string): KeyPart[] {
  const alternative = resource.alternativeKeys?.find(({ name }) => name === alternativeKey);
  if (operation?.kind === 'finder' || operation?.kind === 'batchFinder')
    return (operation.assocKeys ?? []).map(
      (name) => resource.assocKeys?.find((key) => key.name === name) ?? { name, type: textAt(operation) },
    );
  if (operation && !addressesEntity(operation) && !addressesBatch(operation)) return [];
  const type = alternative?.type ?? resource.identifier?.type;
  return type ? [{ type }] : [...(resource.assocKeys ?? [])];
}

/** Stands in for the type of a key part that the IDL names but does not declare. */
const textAt = ({ at }: Operation): TypeUse => ({ text: 'string', type: { kind: 'primitive', name: 'string', at } });

const isData = (value: Data | undefined): value is Data => value !== undefined;

function smallestKey(parts: KeyPart[], schemas: Schemas, obstacles: Obstacles): Data | undefined {
  const values = parts.map(({ type }) => smallest({ type: type.type, schemas }, obstacles));
  if (!values.every(isData)) return undefined;
  return parts[0]?.name === undefined
    ? values[0]
    : new Map(parts.map(({ name = '' }, index) => [name, values[index] ?? null]));
}

/** A key like `key` but different for each `index`, as those of a batch must be. */
function numberedKey(
  key: Data,
  types: ReadonlyMap<string, Type> | Type,
  index: number,
  schemas: Schemas,
  obstacles: Obstacles,
): Data | undefined {
  if (index === 0) return key;
  const type = 'kind' in types ? resolve(types, schemas) : undefined;
  if (type?.kind === 'enum') return type.symbols[index]?.name;
  if (type?.kind === 'primitive')
    return key instanceof Numeral ? numeral(key.value + index) : typeof key === 'string' ? `${key}${index}` : undefined;
  const parts =
    type?.kind === 'record'
      ? new Map(allFields(type, schemas).map((field) => [field.name, field.type]))
      : 'kind' in types
        ? undefined
        : types;
  if (!(key instanceof Map) || !parts) return undefined;
  for (const [name, part] of parts) {
    const isLeaf = key.has(name) || resolve(part, schemas).kind === 'primitive';
    const base = isLeaf ? (key.get(name) ?? smallest({ type: part, schemas }, obstacles)) : undefined;
    const value = base === undefined ? undefined : numberedKey(base, part, index, schemas, obstacles);
    if (value !== undefined) return new Map([...key, [name, value]]);
  }
  return undefined;
}

function smallestEntity({ resource, schemas }: Endpoint, operation: Operation, obstacles: Obstacles): Data | undefined {
  if (!resource.schema || isPartial(operation)) return new Map();
  const entity = smallest({ type: resource.schema.type, schemas }, obstacles);
  return entity !== undefined && operation.name.endsWith('create')
    ? annotatedPaths(resource, 'readOnly').reduce(withoutPath, entity)
    : entity;
}

function smallestCall(endpoint: Endpoint, operation: Operation, cause: Cause, obstacles: Obstacles): Call | undefined {
  const { resource, schemas } = endpoint;
  const size = cause.kind === 'batch' ? cause.size : 1;
  if (size > LARGEST_SAMPLE) return void obstacles.add('too-large');
  const times = <T>(count: number, item: (index: number) => T) =>
    Array.from({ length: count }, (_, index) => item(index));
  const alternativeKey = cause.kind === 'alternativeKey' ? cause.name : undefined;
  const parts = keyParts(resource, operation, alternativeKey);
  const first = parts[0];
  const key = smallestKey(parts, schemas, obstacles);
  const keyTypes =
    first && first.name === undefined
      ? first.type.type
      : new Map(parts.map(({ name = '', type }) => [name, type.type]));
  const keys = first
    ? times(addressesBatch(operation) ? size : 1, (index) =>
        key === undefined ? key : numberedKey(key, keyTypes, index, schemas, obstacles),
      )
    : [];
  const parentKeys = endpoint.parents
    .filter(isKeyed)
    .map((parent) => smallestKey(keyParts(parent), schemas, obstacles));
  const entity = writesEntity(operation) ? smallestEntity(endpoint, operation, obstacles) : undefined;
  const entities = writesEntity(operation) ? times(operation.name.startsWith('batch') ? size : 1, () => entity) : [];
  const parameters: DataMap = new Map();
  for (const parameter of operation.parameters ?? []) {
    const isCriteria = operation.kind === 'batchFinder' && operation.batchParam === parameter.name;
    if (isOptional(parameter) && !isCriteria) continue;
    const list = resolve(parameter.type.type, schemas);
    const isBatch = isCriteria && list.kind === 'array';
    const value = smallest({ type: isBatch ? list.items : parameter.type.type, schemas }, obstacles);
    if (value === undefined) return undefined;
    parameters.set(parameter.name, isBatch ? times(size, () => value) : value);
  }
  if (!keys.every(isData) || !parentKeys.every(isData) || !entities.every(isData))
    return void (key !== undefined && obstacles.add('too-large'));
  return { endpoint, operation, parentKeys, keys, alternativeKey, parameters, entities };
}

/** The smallest call of an operation, then calls that differ from it in what `cause` names. */
export function* callsTo(
  endpoint: Endpoint,
  operation: Operation,
  cause: Cause,
  rival: Endpoint | undefined,
  obstacles: Obstacles,
): Generator<Call> {
  const call = smallestCall(endpoint, operation, cause, obstacles);
  if (!call || (call.alternativeKey !== undefined && call.keys.length === 0)) return;
  yield call;
  if (!rival) return;
  const rivalOperation = operationsOf(rival.resource).find((other) => sameOperation(operation, other));
  const slot = (use: TypeUse | undefined, { schemas }: Endpoint): Slot | undefined =>
    use && { type: use.type, schemas };
  const values = (own: TypeUse | undefined, other: TypeUse | undefined) =>
    own ? contrasting({ type: own.type, schemas: endpoint.schemas }, slot(other, rival), obstacles) : [];
  const key = call.keys[0];
  const entity = call.entities[0];

  function* keysLike(base: Data | undefined, parts: KeyPart[], rivalParts: KeyPart[]): Generator<Data> {
    for (const { name, type } of parts)
      for (const value of values(type, rivalParts.find((part) => part.name === name)?.type))
        yield name !== undefined && base instanceof Map ? new Map([...base, [name, value]]) : value;
  }

  if (cause.kind === 'parameter') {
    const typeIn = (owner: Operation | undefined) => owner?.parameters?.find(({ name }) => name === cause.name)?.type;
    for (const value of values(typeIn(operation), typeIn(rivalOperation)))
      yield { ...call, parameters: new Map([...call.parameters, [cause.name, value]]) };
  } else if (cause.kind === 'entity' && entity !== undefined) {
    for (const value of values(endpoint.resource.schema, rival.resource.schema)) yield { ...call, entities: [value] };
  } else if (cause.kind === 'field' && entity !== undefined && endpoint.resource.schema) {
    const value = withPath(
      entity,
      cause.name,
      { type: endpoint.resource.schema.type, schemas: endpoint.schemas },
      obstacles,
    );
    if (value !== undefined) yield { ...call, entities: [value] };
    if (value !== undefined) yield { ...call, entities: [withoutPath(value, cause.name)] };
  } else if (cause.kind === 'key' || cause.kind === 'alternativeKey') {
    const rivalParents = rival.parents.filter(isKeyed);
    for (const [index, parent] of endpoint.parents.filter(isKeyed).entries())
      for (const other of keysLike(call.parentKeys[index], keyParts(parent), keyParts(rivalParents[index] ?? parent)))
        yield { ...call, parentKeys: call.parentKeys.with(index, other) };
    const parts = keyParts(endpoint.resource, operation, call.alternativeKey);
    const rivalParts = keyParts(rival.resource, rivalOperation, call.alternativeKey);
    for (const other of keysLike(key, parts, rivalParts)) yield { ...call, keys: [other] };
    if (key instanceof Map)
      for (const $params of values(endpoint.resource.identifier?.params, rival.resource.identifier?.params))
        yield { ...call, keys: [new Map([...dataMap({ $params }), ...key])] };
  }
}
