// Walks two versions of a resource side by side, and hands each pair of parts to the rules.
import { type Data, dataMap } from '../base/data.js';
import { errorsOf, operationsOf, type TypeUse } from '../idl/model.js';
import { type Evidence, requestTo } from './evidence.js';
import { bodyHolding, isUndescribed, readsEntity, sameOperation } from './operations.js';
import type { TypeComparer } from './pair-types.js';
import { missingFrom, pairedByName } from './rule.js';
import { pathAnnotationsWithFindings } from './rules/field-annotations.js';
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
import { operationId, operationLabel, resourceId } from './wording.js';

/** `others` are the resources that the other side has in the same place. */
export function examineLoneResource(
  examine: Examine,
  side: Side,
  endpoint: Endpoint,
  others: readonly Endpoint[],
  at = endpoint.resource.at,
): void {
  const id = resourceId(endpoint);
  examine('loneResource', { side, endpoint, others, resource: id, path: id, at, sight: 'plain' });
}

export function pairResources(root: Sides<Endpoint>, examine: Examine, types: TypeComparer): void {
  const schemas = { previous: root.previous.schemas, current: root.current.schemas };

  function pairTypes(
    role: TypeRole,
    label: string,
    place: Place,
    [was, now]: (TypeUse | undefined)[],
    evidence: Evidence[],
  ): void {
    if (!was || !now) return;
    const isSameName = was.type.kind === 'reference' && was.text === now.text;
    const sight = place.sight === 'plain' && !isSameName ? 'inline' : place.sight;
    types.compare(role, was.type, now.type, { ...place, sight, label, schemas, evidence });
  }

  const inResponse = (was: TypeUse | undefined, now: TypeUse | undefined, toBody: (value: Data) => Data): Evidence[] =>
    was && now ? [{ kind: 'value', types: { previous: was.type, current: now.type }, schemas, toBody }] : [];

  function pairKeys({ previous, current, endpoints, ...place }: ResourcePair): void {
    const oldKey = previous.identifier?.type;
    const newKey = current.identifier?.type;
    const creates = previous.methods.some(({ name }) => name.endsWith('create'));
    const created: Evidence[] =
      oldKey && newKey && creates
        ? [{ kind: 'value', types: { previous: oldKey.type, current: newKey.type }, schemas, inHeader: true }]
        : [];
    // The key is in the path of every sub-resource too.
    const evidence: Evidence[] = [
      {
        kind: 'request',
        endpoints: { previous: withDescendants(endpoints.previous), current: withDescendants(endpoints.current) },
        cause: { kind: 'key' },
      },
    ];
    const keyPlace = (name: string, at = current.identifier?.at ?? place.at) => ({
      ...place,
      path: `${place.path}.${name}`,
      at,
    });
    pairTypes('key', 'the key', keyPlace('key'), [oldKey, newKey], [...evidence, ...created]);
    pairTypes(
      'key',
      "the key's parameters",
      keyPlace('key.params'),
      [previous.identifier?.params, current.identifier?.params],
      evidence,
    );
    for (const { previous: was, current: now } of pairedByName(previous.assocKeys, current.assocKeys))
      pairTypes('key', `the key part ${now.name}`, keyPlace(`key.${now.name}`, now.at), [was.type, now.type], evidence);
    for (const { previous: was, current: now } of pairedByName(previous.alternativeKeys, current.alternativeKeys)) {
      const label = `the alternative key ${now.name}`;
      const own = keyPlace(`altkey.${now.name}`, now.at);
      examine('annotated', { ...own, label, previous: was, current: now });
      // Rest.li compares only how these types are spelled.
      const sight = was.type.text === now.type.text ? 'hidden' : own.sight;
      pairTypes(
        'key',
        label,
        { ...own, sight },
        [was.type, now.type],
        requestTo(endpoints, { kind: 'alternativeKey', name: now.name }),
      );
    }
  }

  function pairEntities({ previous, current, endpoints, ...place }: ResourcePair): void {
    const reader = previous.methods.find(({ name }) => name === 'get') ?? operationsOf(previous).find(readsEntity);
    const responses = reader
      ? inResponse(previous.schema, current.schema, (entity) => bodyHolding(entity, reader))
      : [];
    const evidence = [...requestTo(endpoints, { kind: 'entity' }), ...responses];
    pairTypes('entity', 'the entity', place, [previous.schema, current.schema], evidence);
  }

  function pairErrors({ previous, current, endpoints, ...place }: OperationPair): void {
    const errors = errorsOf(endpoints.current.resource, current);
    for (const [code, was] of errorsOf(endpoints.previous.resource, previous)) {
      const now = errors.get(code);
      if (!now) continue;
      const isShared = endpoints.current.resource.serviceErrors?.includes(now);
      const own = { ...place, path: `${isShared ? place.resource : place.path}.${code}`, at: now.at };
      examine('serviceError', { ...own, previous: was, current: now, schemas });
      if (was.errorDetailType?.text === now.errorDetailType?.text)
        pairTypes('error-detail', `the details of ${code}`, own, [was.errorDetailType, now.errorDetailType], []);
    }
  }

  function pairOperation(pair: OperationPair): void {
    const { previous, current, endpoints, ...place } = pair;
    const label = operationLabel(current);
    examine('operation', pair);
    examine('annotated', {
      ...pair,
      label,
      explained: current.annotations?.has('returnEntity') ? [] : ['returnEntity'],
    });
    pairErrors(pair);
    for (const { previous: was, current: now } of pairedByName(previous.parameters, current.parameters)) {
      const own = { ...place, path: `${place.path}.${now.name}`, at: now.at };
      const name = `the parameter ${now.name}`;
      examine('parameter', { ...own, previous: was, current: now, operation: pair });
      examine('annotated', { ...own, label: name, previous: was, current: now });
      pairTypes(
        'parameter',
        name,
        own,
        [was.type, now.type],
        requestTo(endpoints, { kind: 'parameter', name: now.name }, previous),
      );
    }
    const withMetadata = (metadata: Data) => dataMap({ elements: [], metadata });
    pairTypes(
      'metadata',
      `the metadata of ${label}`,
      place,
      [previous.metadata, current.metadata],
      inResponse(previous.metadata, current.metadata, withMetadata),
    );
    if (previous.kind === 'action' && current.kind === 'action')
      pairTypes(
        'return',
        `the result of ${label}`,
        place,
        [previous.returns, current.returns],
        inResponse(previous.returns, current.returns, (value) => dataMap({ value })),
      );
  }

  function pairChildren(parent: ResourcePair): void {
    const named = (side: Side) =>
      childEndpoints(parent.endpoints[side]).map((endpoint) => ({ name: endpoint.resource.name, endpoint }));
    const was = named('previous');
    const now = named('current');
    for (const { endpoint } of missingFrom(was, now)) examineLoneResource(examine, 'previous', endpoint, [], parent.at);
    for (const { endpoint } of missingFrom(now, was)) examineLoneResource(examine, 'current', endpoint, []);
    for (const { previous, current } of pairedByName(was, now))
      pairResource({ previous: previous.endpoint, current: current.endpoint });
  }

  function pairResource(endpoints: Sides<Endpoint>): void {
    const previous = endpoints.previous.resource;
    const current = endpoints.current.resource;
    const id = resourceId(endpoints.previous);
    const place = { resource: id, path: id, at: current.at, sight: 'plain' } as const;
    const pair = { ...place, previous, current, endpoints };
    examine('resource', pair);
    examine('annotated', { ...pair, label: `the resource ${id}`, explained: pathAnnotationsWithFindings(pair) });
    pairEntities(pair);
    if (previous.kind === current.kind) pairKeys(pair);
    const candidates = operationsOf(current);
    for (const was of operationsOf(previous)) {
      const now = candidates.find((candidate) => sameOperation(was, candidate));
      const sight = isUndescribed(was, endpoints.previous) ? 'hidden' : 'plain';
      if (now)
        pairOperation({
          resource: id,
          path: `${id}.${operationId(was, previous)}`,
          at: now.at,
          sight,
          previous: was,
          current: now,
          endpoints,
        });
    }
    pairChildren(pair);
  }

  pairResource(root);
}
