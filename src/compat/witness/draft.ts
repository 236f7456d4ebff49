// A request before it is encoded, and the smallest one that an operation takes.
import { type Data, type DataMap, Numeral, numeral } from '../../base/data.js';
import { annotatedPaths, isKeyed, isOptional, type Operation, type Resource } from '../../idl/model.js';
import type { Schemas, Type } from '../../schema/model.js';
import { allFields, resolve } from '../../schema/navigate.js';
import { LARGEST_SAMPLE, type Slot, smallest } from '../../schema/samples/samples.js';
import { addressesBatch, addressesEntity, writesEntity } from '../operations.js';
import type { Endpoint } from '../subjects.js';
import { type Search, stepsToGuess } from './budget.js';
import { withoutPath } from './field-paths.js';

/** An operation of a resource, and what a request to it must be like. */
export interface Aim {
  readonly endpoint: Endpoint;
  readonly operation: Operation;
  readonly alternativeKey?: string;
  readonly batchSize?: number;
}

export interface Draft extends Aim {
  /** The keys of the parents that have one, outermost first. */
  readonly parentKeys: readonly Data[];
  /** The key in the path, or those of a batch. */
  readonly keys: readonly Data[];
  readonly parameters: DataMap;
  /** The entities of a create or an update, or what a partial update sets. */
  readonly entities: readonly Data[];
  /** The steps to the one field that it asks for. */
  readonly projection?: readonly string[];
}

export interface KeyPart {
  readonly name?: string;
  readonly type: Type;
  readonly isOptional?: boolean;
}

export const isPartial = ({ name }: Operation): boolean => name.endsWith('partial_update');

/** The named parts of an association's key that an operation takes, or else the one unnamed part of a key. */
export function keyParts(resource: Resource, operation?: Operation, alternativeKey?: string): KeyPart[] {
  const named = (resource.assocKeys ?? []).map(({ name, type }) => ({ name, type: type.type }));
  if (operation?.kind === 'finder' || operation?.kind === 'batchFinder')
    return (operation.assocKeys ?? []).map((name) => ({
      name,
      // The IDL may name a part that it does not declare.
      type: named.find((part) => part.name === name)?.type ?? { kind: 'primitive', name: 'string', at: operation.at },
      isOptional: operation.optionalAssocKeys?.includes(name),
    }));
  if (operation && !addressesEntity(operation) && !addressesBatch(operation)) return [];
  const use = resource.alternativeKeys?.find(({ name }) => name === alternativeKey)?.type ?? resource.identifier?.type;
  return use ? [{ type: use.type }] : named;
}

const isData = (value: Data | undefined): value is Data => value !== undefined;

const times = <T>(length: number, item: (index: number) => T) => Array.from({ length }, (_, index) => item(index));

const smallestOf = (slot: Slot, search: Search) =>
  search.spend(stepsToGuess(slot)) ? smallest(slot, search.obstacles) : undefined;

function smallestKey(parts: readonly KeyPart[], schemas: Schemas, search: Search): Data | undefined {
  const values = parts.map(({ type }) => smallestOf({ type, schemas }, search));
  if (!values.every(isData)) return undefined;
  if (parts[0]?.name === undefined) return values[0];
  return new Map(parts.map(({ name = '' }, index) => [name, values[index] ?? null]));
}

/** A key like `key` but different for each `index`, as those of a batch must be. */
function numberedKey(key: Data, parts: readonly KeyPart[], index: number, schemas: Schemas): Data | undefined {
  if (index === 0) return key;
  const [first] = parts;
  if (first && first.name === undefined) {
    const type = resolve(first.type, schemas);
    if (type.kind === 'record') return numberedKey(key, allFields(type, schemas), index, schemas);
    if (type.kind === 'enum') return type.symbols[index]?.name;
    if (key instanceof Numeral) return numeral(key.value + index);
    return type.kind === 'primitive' && typeof key === 'string' ? `${key}${index}` : undefined;
  }
  if (!(key instanceof Map)) return undefined;
  for (const { name = '', type } of parts) {
    const isPrimitive = resolve(type, schemas).kind === 'primitive';
    const base = key.get(name) ?? (isPrimitive ? smallest({ type, schemas }, new Set()) : undefined);
    const value = base === undefined ? undefined : numberedKey(base, [{ type }], index, schemas);
    if (value !== undefined) return new Map([...key, [name, value]]);
  }
  return undefined;
}

function smallestKeys({ endpoint, operation, alternativeKey, batchSize = 1 }: Aim, search: Search): Data[] | undefined {
  const parts = keyParts(endpoint.resource, operation, alternativeKey).filter((part) => !part.isOptional);
  if (parts.length === 0) return [];
  const key = smallestKey(parts, endpoint.schemas, search);
  if (key === undefined) return undefined;
  const count = addressesBatch(operation) ? batchSize : 1;
  const keys = times(count, (index) => numberedKey(key, parts, index, endpoint.schemas));
  return keys.every(isData) ? keys : void search.obstacles.add('too-large');
}

function smallestEntity({ endpoint: { resource, schemas }, operation }: Aim, search: Search): Data | undefined {
  if (!resource.schema || isPartial(operation)) return new Map();
  const entity = smallestOf({ type: resource.schema.type, schemas }, search);
  if (entity === undefined || !operation.name.endsWith('create')) return entity;
  const readOnly = annotatedPaths(resource, 'readOnly');
  const steps = readOnly.length * (entity instanceof Map ? entity.size : 1);
  return search.spend(steps) ? readOnly.reduce(withoutPath, entity) : undefined;
}

function smallestEntities(aim: Aim, search: Search): Data[] | undefined {
  if (!writesEntity(aim.operation)) return [];
  const entity = smallestEntity(aim, search);
  const count = aim.operation.name.startsWith('batch') ? (aim.batchSize ?? 1) : 1;
  if (entity === undefined || !search.spend(count * (entity instanceof Map ? entity.size : 1))) return undefined;
  return times(count, () => entity);
}

function smallestParameters({ endpoint: { schemas }, operation, batchSize = 1 }: Aim, search: Search) {
  const parameters: DataMap = new Map();
  for (const parameter of operation.parameters ?? []) {
    const isCriteria = operation.kind === 'batchFinder' && operation.batchParam === parameter.name;
    if (isOptional(parameter) && !isCriteria) continue;
    const list = resolve(parameter.type.type, schemas);
    const isBatch = isCriteria && list.kind === 'array';
    const value = smallestOf({ type: isBatch ? list.items : parameter.type.type, schemas }, search);
    if (value === undefined) return undefined;
    parameters.set(parameter.name, isBatch ? times(batchSize, () => value) : value);
  }
  return parameters;
}

export function smallestDraft(aim: Aim, search: Search): Draft | undefined {
  const { endpoint, operation, batchSize = 1 } = aim;
  if (batchSize > LARGEST_SAMPLE) return void search.obstacles.add('too-large');
  if (!search.spend(batchSize + (operation.parameters?.length ?? 0))) return undefined;
  const parentKeys = endpoint.parents
    .filter(isKeyed)
    .map((parent) => smallestKey(keyParts(parent, undefined, aim.alternativeKey), endpoint.schemas, search));
  const keys = smallestKeys(aim, search);
  const entities = smallestEntities(aim, search);
  const parameters = smallestParameters(aim, search);
  if (!parentKeys.every(isData) || !keys || !entities || !parameters) return undefined;
  return { ...aim, parentKeys, keys, entities, parameters };
}
