// Walks two versions of a resource side by side, and hands each pair of parts to the rules.
import { type Data, dataMap } from '../base/data.js';
import type { Position } from '../base/source.js';
import {
  type AlternativeKey,
  errorsOf,
  type Operation,
  operationsOf,
  type Parameter,
  returnsEntity,
  type TypeUse,
} from '../idl/model.js';
import { operationId } from '../idl/operation-ids.js';
import { missingFrom, pairedByName } from './by-name.js';
import { hasDeprecatedAnnotation, isDeprecatedEndpoint } from './deprecation.js';
import { type Evidence, requestTo } from './evidence.js';
import { changedPathAnnotations } from './marked-fields.js';
import { bodyHolding, isUndescribed, operationKey, readsEntity } from './operations.js';
import type { TypeComparer } from './pair-types.js';
import {
  childEndpoints,
  type Endpoint,
  type Examine,
  type OperationPair,
  type Place,
  type ResourcePair,
  type Side,
  type Sides,
  type TypeRole,
  withDescendants,
} from './subjects.js';
import { operationLabel, resourceId } from './wording.js';

interface Walk {
  readonly examine: Examine;
  /** Does nothing unless both sides have a type. */
  pairTypes(uses: TypeUses): void;
  readonly types: TypeComparer;
}

interface TypeUses extends Sides<TypeUse | undefined> {
  readonly role: TypeRole;
  readonly label: string;
  readonly place: Place;
  readonly evidence?: readonly Evidence[];
  /** Makes a response's body of a value, where a response holds one. */
  readonly toBody?: (value: Data) => Data;
}

export function examineLoneResource(examine: Examine, side: Side, endpoint: Endpoint, at = endpoint.resource.at): void {
  const id = resourceId(endpoint);
  const isDeprecated = isDeprecatedEndpoint(endpoint);
  examine('loneResource', { side, endpoint, resource: id, path: id, at, sight: 'plain', isDeprecated });
}

const inside = (place: Place, name: string, at: Position): Place => ({ ...place, path: `${place.path}.${name}`, at });

/** The key that a create answers with. */
function createdKey({ previous, current }: Sides<Endpoint>): Evidence[] {
  const was = previous.resource.identifier?.type;
  const now = current.resource.identifier?.type;
  if (!was || !now || !previous.resource.methods.some(({ name }) => name.endsWith('create'))) return [];
  const schemas = { previous: previous.schemas, current: current.schemas };
  return [{ kind: 'value', types: { previous: was.type, current: now.type }, schemas, inHeader: true }];
}

function pairAlternativeKey(walk: Walk, { previous, current }: Sides<AlternativeKey>, owner: ResourcePair): void {
  const { previous: _was, current: _now, endpoints, ...ownerPlace } = owner;
  const label = `the alternative key ${current.name}`;
  const place = inside(ownerPlace, `altkey.${current.name}`, current.at);
  walk.examine('annotated', { ...place, label, previous, current });
  // Rest.li compares only how these types are spelled.
  const sight = previous.type.text === current.type.text ? 'hidden' : place.sight;
  walk.pairTypes({
    role: 'key',
    label,
    place: { ...place, sight },
    previous: previous.type,
    current: current.type,
    evidence: requestTo(endpoints, { kind: 'alternativeKey', name: current.name }),
  });
}

function pairKeys(walk: Walk, pair: ResourcePair): void {
  const { previous, current, endpoints, ...place } = pair;
  const at = current.identifier?.at ?? place.at;
  // The key is in the path of every sub-resource too.
  const request: Evidence = {
    kind: 'request',
    endpoints: { previous: withDescendants(endpoints.previous), current: withDescendants(endpoints.current) },
    cause: { kind: 'key' },
  };
  if (previous.identifier?.type) walk.types.noteKey(previous.identifier.type.type);
  walk.pairTypes({
    role: 'key',
    label: 'the key',
    place: inside(place, 'key', at),
    previous: previous.identifier?.type,
    current: current.identifier?.type,
    evidence: [request, ...createdKey(endpoints)],
  });
  walk.pairTypes({
    role: 'key',
    label: "the key's parameters",
    place: inside(place, 'key.params', at),
    previous: previous.identifier?.params,
    current: current.identifier?.params,
    evidence: [request],
  });
  for (const { previous: was, current: now } of pairedByName(previous.assocKeys, current.assocKeys))
    walk.pairTypes({
      role: 'key',
      label: `the key part ${now.name}`,
      place: inside(place, `key.${now.name}`, now.at),
      previous: was.type,
      current: now.type,
      evidence: [request],
    });
  for (const keys of pairedByName(previous.alternativeKeys, current.alternativeKeys))
    pairAlternativeKey(walk, keys, pair);
}

function pairEntities(walk: Walk, { previous, current, endpoints, ...place }: ResourcePair): void {
  const reader = previous.methods.find(({ name }) => name === 'get') ?? operationsOf(previous).find(readsEntity);
  walk.pairTypes({
    role: 'entity',
    label: 'the entity',
    place,
    previous: previous.schema,
    current: current.schema,
    evidence: requestTo(endpoints, { kind: 'entity' }),
    toBody: reader && ((entity) => bodyHolding(entity, reader)),
  });
}

function pairErrors(walk: Walk, { previous, current, endpoints, ...place }: OperationPair): void {
  const schemas = { previous: endpoints.previous.schemas, current: endpoints.current.schemas };
  const errors = errorsOf(endpoints.current.resource, current);
  const shared = new Set(endpoints.current.resource.serviceErrors);
  for (const [code, was] of errorsOf(endpoints.previous.resource, previous)) {
    const now = errors.get(code);
    if (!now) continue;
    const own = { ...place, path: `${shared.has(now) ? place.resource : place.path}.${code}`, at: now.at };
    walk.examine('serviceError', { ...own, previous: was, current: now, schemas });
    walk.pairTypes({
      role: 'error-detail',
      label: `the details of ${code}`,
      place: own,
      previous: was.errorDetailType,
      current: now.errorDetailType,
    });
  }
}

function pairParameter(walk: Walk, { previous, current }: Sides<Parameter>, operation: OperationPair): void {
  const { previous: called, current: _now, endpoints, ...operationPlace } = operation;
  const isDeprecated = operation.isDeprecated || hasDeprecatedAnnotation(previous);
  const place = { ...inside(operationPlace, current.name, current.at), isDeprecated };
  const label = `the parameter ${current.name}`;
  walk.examine('parameter', { ...place, previous, current, operation });
  walk.examine('annotated', { ...place, label, previous, current });
  walk.pairTypes({
    role: 'parameter',
    label,
    place,
    previous: previous.type,
    current: current.type,
    evidence: requestTo(endpoints, { kind: 'parameter', name: current.name }, called),
  });
}

function pairOperation(walk: Walk, pair: OperationPair): void {
  const { previous, current, endpoints: _endpoints, ...place } = pair;
  const label = operationLabel(current);
  walk.examine('operation', pair);
  walk.examine('annotated', { ...pair, label, explained: returnsEntity(current) ? [] : ['returnEntity'] });
  pairErrors(walk, pair);
  for (const parameters of pairedByName(previous.parameters, current.parameters)) pairParameter(walk, parameters, pair);
  walk.pairTypes({
    role: 'metadata',
    label: `the metadata of ${label}`,
    place,
    previous: previous.metadata,
    current: current.metadata,
    toBody: (metadata) => dataMap({ elements: [], metadata }),
  });
  if (previous.kind !== 'action' || current.kind !== 'action') return;
  walk.pairTypes({
    role: 'return',
    label: `the result of ${label}`,
    place,
    previous: previous.returns,
    current: current.returns,
    toBody: (value) => dataMap({ value }),
  });
}

function pairOperations(walk: Walk, owner: ResourcePair): void {
  const { endpoints } = owner;
  // Of two operations with one name, the first counts.
  const candidates = new Map<string, Operation>();
  for (const operation of operationsOf(owner.current).reverse()) candidates.set(operationKey(operation), operation);
  for (const previous of operationsOf(owner.previous)) {
    const current = candidates.get(operationKey(previous));
    if (!current) continue;
    pairOperation(walk, {
      resource: owner.resource,
      path: `${owner.path}.${operationId(previous, owner.previous)}`,
      at: current.at,
      sight: isUndescribed(previous, endpoints.previous) ? 'hidden' : 'plain',
      isDeprecated: owner.isDeprecated || hasDeprecatedAnnotation(previous),
      previous,
      current,
      endpoints,
    });
  }
}

function pairChildren(walk: Walk, parent: ResourcePair): void {
  const named = (side: Side) =>
    childEndpoints(parent.endpoints[side]).map((endpoint) => ({ name: endpoint.resource.name, endpoint }));
  const was = named('previous');
  const now = named('current');
  for (const { endpoint } of missingFrom(was, now)) examineLoneResource(walk.examine, 'previous', endpoint, parent.at);
  for (const { endpoint } of missingFrom(now, was)) examineLoneResource(walk.examine, 'current', endpoint);
  for (const { previous, current } of pairedByName(was, now))
    pairResource(walk, { previous: previous.endpoint, current: current.endpoint });
}

function pairResource(walk: Walk, endpoints: Sides<Endpoint>): void {
  const previous = endpoints.previous.resource;
  const current = endpoints.current.resource;
  const id = resourceId(endpoints.previous);
  const pair: ResourcePair = {
    resource: id,
    path: id,
    at: current.at,
    sight: 'plain',
    isDeprecated: isDeprecatedEndpoint(endpoints.previous),
    previous,
    current,
    endpoints,
  };
  walk.examine('resource', pair);
  walk.examine('annotated', { ...pair, label: `the resource ${id}`, explained: changedPathAnnotations(endpoints) });
  pairEntities(walk, pair);
  if (previous.kind === current.kind) pairKeys(walk, pair);
  pairOperations(walk, pair);
  pairChildren(walk, pair);
}

export function pairResources(root: Sides<Endpoint>, examine: Examine, types: TypeComparer): void {
  const schemas = { previous: root.previous.schemas, current: root.current.schemas };

  function pairTypes({ role, label, place, previous, current, evidence = [], toBody }: TypeUses): void {
    if (!previous || !current) return;
    const isSameName = previous.type.kind === 'reference' && previous.text === current.text;
    const sight = place.sight === 'plain' && !isSameName ? 'inline' : place.sight;
    const pair = { previous: previous.type, current: current.type };
    const responses: Evidence[] = toBody ? [{ kind: 'value', types: pair, schemas, toBody }] : [];
    const own = { ...place, sight, label, schemas, evidence: [...evidence, ...responses] };
    types.compare(role, previous.type, current.type, own);
  }

  pairResource({ examine, types, pairTypes }, root);
}
