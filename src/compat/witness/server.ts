// What a server that keeps to its IDL does with a call. Every request witness is checked against this.

import { type Data, Numeral } from '../../base/data.js';
import { annotatedPaths, isKeyed, isOptional, type Operation, type TypeUse } from '../../idl/model.js';
import { type DataPath, validateData } from '../../schema/data/validate.js';
import type { Schemas, Type } from '../../schema/model.js';
import { resolve } from '../../schema/navigate.js';
import { partsOf } from '../../schema/samples/samples.js';
import type { Cause } from '../evidence.js';
import { offeredOperations, sameOperation } from '../operations.js';
import type { Endpoint } from '../subjects.js';
import { type Call, isPartial, type KeyPart, keyParts } from './call.js';
import { holdsPath, stepsOf } from './field-paths.js';

export interface Outcome {
  readonly refusals: Cause[];
  /** The validators and types that had a say but cannot be checked. */
  readonly skipped: Set<string>;
}

const NUMBER = /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** A URL has only strings, which the server converts to the types that it expects. */
export function asReadFromUrl(value: Data, expected: Type | undefined, schemas: Schemas): Data {
  const type = expected && resolve(expected, schemas);
  if (Array.isArray(value))
    return value.map((item) => asReadFromUrl(item, type?.kind === 'array' ? type.items : undefined, schemas));
  if (value instanceof Map) {
    const parts = type ? partsOf(type, schemas) : [];
    const typeOf = (key: string) => (type?.kind === 'map' ? type.values : parts.find(({ name }) => name === key)?.type);
    return new Map([...value].map(([key, item]) => [key, asReadFromUrl(item, typeOf(key), schemas)]));
  }
  if (value === null) return value;
  const text = value instanceof Numeral ? value.text : String(value);
  const name = type?.kind === 'primitive' ? type.name : 'string';
  if (name === 'boolean') return text === 'true' || text === 'false' ? text === 'true' : text;
  return name !== 'string' && name !== 'bytes' && NUMBER.test(text) ? new Numeral(text) : text;
}

export const route = ({ resource }: Endpoint) => resource.path.replace(/\{[^}]*\}/g, '{}');

const liesAt = (path: DataPath, annotated: string) =>
  stepsOf(annotated).every((step, index) => index < path.length && (step === '*' || step === path[index]));

export function answer(call: Call, candidates: readonly Endpoint[]): Outcome {
  const endpoint = candidates.find((candidate) => route(candidate) === route(call.endpoint));
  const operation =
    endpoint && offeredOperations(endpoint.resource).find((other) => sameOperation(call.operation, other));
  if (!endpoint || !operation) return { refusals: [{ kind: 'route' }], skipped: new Set() };
  const { resource, schemas } = endpoint;
  const refusals: Cause[] = [];
  const skipped = new Set<string>();

  function faultsOf(value: Data, { type }: TypeUse, inUrl: boolean) {
    const outcome = validateData(inUrl ? asReadFromUrl(value, type, schemas) : value, type, schemas);
    for (const name of outcome.skipped) skipped.add(name);
    return outcome.faults;
  }

  const fits = (value: Data | undefined, use: TypeUse, inUrl = true) =>
    value !== undefined && faultsOf(value, use, inUrl).length === 0;

  function isKey(key: Data, parts: KeyPart[], isFinder = false): boolean {
    if (parts[0] && parts[0].name === undefined) return fits(key, parts[0].type);
    return (
      key instanceof Map &&
      (isFinder || key.size === parts.length) &&
      parts.every(({ name = '', type }) => fits(key.get(name), type))
    );
  }

  function checkKeys(target: Operation): void {
    const { alternativeKey: name } = call;
    const parts = keyParts(resource, target, name);
    const parents = endpoint?.parents.filter(isKeyed) ?? [];
    const params = resource.identifier?.params;
    const isFinder = target.kind === 'finder' || target.kind === 'batchFinder';
    const areValid =
      (name === undefined || resource.alternativeKeys?.some((key) => key.name === name)) &&
      (call.keys.length > 0 ? parts.length > 0 || isFinder : parts.length === 0) &&
      call.keys.every(
        (key) =>
          isKey(key, parts, isFinder) &&
          (!params || !(key instanceof Map) || !key.has('$params') || fits(key.get('$params'), params)),
      ) &&
      parents.every((parent, index) => isKey(call.parentKeys[index] ?? null, keyParts(parent)));
    if (!areValid) refusals.push(name === undefined ? { kind: 'key' } : { kind: 'alternativeKey', name });
  }

  function checkEntity(entity: Data, target: Operation, schema: TypeUse): void {
    const readOnly = annotatedPaths(resource, 'readOnly');
    const createOnly = annotatedPaths(resource, 'createOnly');
    const isCreate = target.name.endsWith('create');
    const forbidden = isPartial(target) ? [...readOnly, ...createOnly] : isCreate ? readOnly : [];
    for (const name of forbidden) if (holdsPath(entity, name)) refusals.push({ kind: 'field', name });
    for (const { path, isMissing } of faultsOf(entity, schema, false)) {
      if (isMissing && ((isPartial(target) && path.length === 1) || readOnly.some((name) => liesAt(path, name))))
        continue;
      refusals.push(
        { kind: 'entity' },
        { kind: 'field', name: path.map((step) => (typeof step === 'number' ? '*' : step)).join('/') },
      );
    }
  }

  checkKeys(operation);
  for (const parameter of operation.parameters ?? []) {
    const value = call.parameters.get(parameter.name);
    if (value === undefined ? !isOptional(parameter) : !fits(value, parameter.type, operation.kind !== 'action'))
      refusals.push({ kind: 'parameter', name: parameter.name });
  }
  const criteria = operation.kind === 'batchFinder' ? call.parameters.get(operation.batchParam) : [];
  if (operation.kind === 'batchFinder' && criteria === undefined)
    refusals.push({ kind: 'parameter', name: operation.batchParam });
  const size = Math.max(call.keys.length, call.entities.length, Array.isArray(criteria) ? criteria.length : 0);
  if (operation.maxBatchSize?.validate && size > operation.maxBatchSize.value) refusals.push({ kind: 'batch', size });
  if (resource.schema) for (const entity of new Set(call.entities)) checkEntity(entity, operation, resource.schema);
  return { refusals, skipped };
}
