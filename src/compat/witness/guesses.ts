// Guesses at a request that shows a change: the smallest one, varied in what the change is about.
import { type Data, dataMap } from '../../base/data.js';
import { isKeyed, type Operation, type Resource } from '../../idl/model.js';
import type { Type } from '../../schema/model.js';
import type { Slot } from '../../schema/samples/samples.js';
import type { Cause } from '../evidence.js';
import { type Search, stepsToGuess } from './budget.js';
import { contrasting } from './contrast.js';
import { type Aim, type Draft, type KeyPart, keyParts } from './draft.js';
import { withoutPath, withPath } from './field-paths.js';

export interface Guess {
  readonly draft: Draft;
  /** The value that was varied, and the type that the other version reads it as. With no such type, it is ignored. */
  readonly varied?: { readonly value: Data; readonly readAs?: Slot; readonly inUrl: boolean };
}

/** The smallest request, and the same operation in the other version. */
export interface Start {
  readonly draft: Draft;
  readonly rival: Aim;
  readonly preferred?: string;
}

interface Variation {
  readonly own?: Type;
  readonly other?: Type;
  readonly inUrl: boolean;
  put(value: Data): Partial<Draft>;
}

function* varying({ draft, rival, preferred }: Start, variation: Variation, search: Search): Generator<Guess> {
  if (!variation.own) return;
  const own = { type: variation.own, schemas: draft.endpoint.schemas };
  const readAs = variation.other && { type: variation.other, schemas: rival.endpoint.schemas };
  if (!search.spend(stepsToGuess(own) + (readAs ? stepsToGuess(readAs) : 0))) return;
  for (const value of contrasting({ own, rival: readAs, preferred }, search.obstacles))
    yield { draft: { ...draft, ...variation.put(value) }, varied: { value, readAs, inUrl: variation.inUrl } };
}

function ofParameter({ draft, rival }: Start, name: string): Variation {
  const typeIn = ({ parameters }: Operation) => parameters?.find((parameter) => parameter.name === name)?.type.type;
  return {
    own: typeIn(draft.operation),
    other: typeIn(rival.operation),
    inUrl: draft.operation.kind !== 'action',
    put: (value) => ({ parameters: new Map([...draft.parameters, [name, value]]) }),
  };
}

const withPart = (key: Data | undefined, name: string | undefined, value: Data): Data =>
  name === undefined ? value : new Map([...(key instanceof Map ? key : []), [name, value]]);

function ofKeys({ draft, rival }: Start): Variation[] {
  const { endpoint, operation, alternativeKey, parentKeys, keys } = draft;
  const ofParts = (parts: KeyPart[], others: KeyPart[], key: Data | undefined, put: Variation['put']) =>
    parts.map(({ name, type }) => ({
      own: type,
      other: others.find((part) => part.name === name)?.type,
      inUrl: true,
      put: (value: Data) => put(withPart(key, name, value)),
    }));
  const partsOf = (resource: Resource) => keyParts(resource, undefined, alternativeKey);
  const rivalParents = rival.endpoint.parents.filter(isKeyed);
  const inParents = endpoint.parents.filter(isKeyed).flatMap((parent, index) =>
    ofParts(partsOf(parent), partsOf(rivalParents[index] ?? parent), parentKeys[index], (key) => ({
      parentKeys: parentKeys.with(index, key),
    })),
  );
  const [key] = keys;
  const parts = keyParts(endpoint.resource, operation, alternativeKey);
  const rivalParts = keyParts(rival.endpoint.resource, rival.operation, alternativeKey);
  const inParams = {
    own: key instanceof Map ? endpoint.resource.identifier?.params?.type : undefined,
    other: rival.endpoint.resource.identifier?.params?.type,
    inUrl: true,
    put: ($params: Data) => ({ keys: [new Map([...dataMap({ $params }), ...(key instanceof Map ? key : [])])] }),
  };
  return [...inParents, ...ofParts(parts, rivalParts, key, (other) => ({ keys: [other] })), inParams];
}

function* withAndWithout(draft: Draft, path: string, search: Search): Generator<Guess> {
  const { resource, schemas } = draft.endpoint;
  const [entity] = draft.entities;
  if (entity === undefined || !resource.schema) return;
  const value = withPath(entity, path, { type: resource.schema.type, schemas }, search.obstacles);
  if (value === undefined) return;
  yield { draft: { ...draft, entities: [value] } };
  yield { draft: { ...draft, entities: [withoutPath(value, path)] } };
}

function variationsOf(start: Start, cause: Cause): Variation[] {
  const { draft, rival } = start;
  if (cause.kind === 'parameter') return [ofParameter(start, cause.name)];
  if (cause.kind === 'key' || cause.kind === 'alternativeKey') return ofKeys(start);
  if (cause.kind !== 'entity' || draft.entities.length === 0) return [];
  const [own, other] = [draft, rival].map(({ endpoint }) => endpoint.resource.schema?.type);
  return [{ own, other, inUrl: false, put: (value) => ({ entities: [value] }) }];
}

export function* guessesFrom(start: Start, cause: Cause, search: Search): Generator<Guess> {
  yield { draft: start.draft };
  if (cause.kind === 'field') yield* withAndWithout(start.draft, cause.name, search);
  for (const variation of variationsOf(start, cause)) yield* varying(start, variation, search);
}
