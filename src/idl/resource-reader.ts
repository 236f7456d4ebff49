// Reads resources. Old spellings become their modern form here, and nowhere else.

import type { DataMap } from '../base/data.js';
import { fail } from '../base/errors.js';
import { type JsonNode, limitDepth, toData } from '../base/json-parser.js';
import {
  asBoolean,
  asInteger,
  asNode,
  asObject,
  asString,
  asStrings,
  listOf,
  Members,
  type Shape,
} from '../base/json-shape.js';
import { limits } from '../base/limits.js';
import type { Position } from '../base/source.js';
import { listed, quoted } from '../base/text.js';
import type { NamedSchema } from '../schema/model.js';
import { duplicateMessage } from '../schema/verify.js';
import {
  type Action,
  type AlternativeKey,
  type Annotated,
  type Entity,
  type FinderBase,
  type Identifier,
  type Key,
  type Method,
  type OperationBase,
  type Parameter,
  RESOURCE_KINDS,
  type Resource,
  type ServiceError,
  type TypeUse,
} from './model.js';
import { readTypeUse } from './type-use.js';

const objectOf =
  <T>(read: (json: Members) => T): Shape<T> =>
  (node, key) =>
    read(new Members(node, key));

/** A list whose items are told apart by name, so that a second of one name cannot hide a change to the first. */
const namedList =
  <T extends { name: string; at: Position }>(what: string, read: (json: Members) => T): Shape<T[]> =>
  (node, key) => {
    const items = listOf(objectOf(read))(node, key);
    const seen = new Map<string, Position>();
    for (const { name, at } of items) {
      const first = seen.get(name);
      if (first) fail(at, duplicateMessage(`${what} ${quoted(name)}`, first));
      seen.set(name, at);
    }
    return items;
  };

/** The line of the name is the most telling line of an object. */
const placeOf = (json: Members, key = 'name'): Position => json.all.get(key) ?? json.node;

const asAnnotations: Shape<DataMap> = (node, key) =>
  new Map([...asObject(node, key)].map(([name, value]) => [name, toData(value)]));

const annotated = (json: Members, nameKey?: string): Annotated => ({
  at: placeOf(json, nameKey),
  doc: json.optional('doc', asString),
  annotations: json.optional('annotations', asAnnotations),
});

const asEntityType: Shape<Resource['entityType']> = (node) =>
  node.value === 'STRUCTURED_DATA' || node.value === 'UNSTRUCTURED_DATA'
    ? node.value
    : fail(node, '"entityType" must be STRUCTURED_DATA or UNSTRUCTURED_DATA.');

const asMaxBatchSize = objectOf((json) => ({
  at: placeOf(json, 'value'),
  value: json.required('value', asInteger),
  validate: json.optional('validate', asBoolean),
}));

/** Adds the named types that the resources declare inline to `declared`. */
export function readResources(nodes: readonly JsonNode[], declared: NamedSchema[]): Resource[] {
  const asType: Shape<TypeUse> = (node) => readTypeUse(node, declared);

  const asServiceErrors = listOf(
    objectOf(
      (json): ServiceError => ({
        at: placeOf(json, 'code'),
        status: json.required('status', asInteger),
        code: json.required('code', asString),
        message: json.optional('message', asString),
        errorDetailType: json.optional('errorDetailType', asType),
        parameters: json.optional('parameters', asStrings),
      }),
    ),
  );

  const asParameters = namedList('parameter', (json): Parameter => {
    const written = json.required('type', asType);
    const items = json.optional('items', asType);
    const container = { at: written.type.at, properties: new Map() };
    let type: TypeUse['type'] = written.type;
    if (items && written.text === 'map') type = { kind: 'map', values: items.type, ...container };
    else if (items) type = { kind: 'array', items: items.type, ...container };
    return {
      ...annotated(json),
      name: json.required('name', asString),
      type: { text: written.text, type },
      items: items?.text,
      optional: json.optional('optional', asBoolean),
      default: json.optional('default', asString),
    };
  });

  const operation = (json: Members, name: string, nameKey?: string): OperationBase => ({
    ...annotated(json, nameKey),
    name,
    javaMethodName: json.optional('javaMethodName', asString),
    serviceErrors: json.optional('serviceErrors', asServiceErrors),
    success: json.optional('success', listOf(asInteger)),
    successAt: json.all.get('success'),
    parameters: json.optional('parameters', asParameters),
    metadata: json.optional(
      'metadata',
      objectOf((metadata) => metadata.required('type', asType)),
    ),
    pagingSupported: json.optional('pagingSupported', asBoolean),
    maxBatchSize: json.optional('maxBatchSize', asMaxBatchSize),
  });

  function finder(json: Members): FinderBase {
    const assocKey = json.optional('assocKey', asString);
    const assocKeys = json.optional('assocKeys', asStrings);
    return {
      ...operation(json, json.optional('name', asString) ?? ''),
      assocKeys: assocKeys ?? (assocKey === undefined ? undefined : [assocKey]),
      unnamed: !json.all.has('name'),
      singleAssocKey: !assocKeys && assocKey !== undefined,
      linkedBatchFinderName: json.optional('linkedBatchFinderName', asString),
    };
  }

  const asActions = (onEntity: boolean) =>
    namedList(
      'action',
      (json): Action => ({
        kind: 'action',
        ...operation(json, json.required('name', asString)),
        onEntity,
        readOnly: json.optional('readOnly', asBoolean),
        returns: json.optional('returns', asType),
        throws: json.optional('throws', asStrings),
      }),
    );

  function methods(body: Members): Method[] {
    const asMethod = (json: Members): Method => ({
      kind: 'method',
      ...operation(json, json.required('method', asString), 'method'),
    });
    const all = body.optional('methods', namedList('method', asMethod)) ?? [];
    for (const at of body.optional('supports', listOf(asNode)) ?? []) {
      const name = asString(at, 'supports[]');
      if (!all.some((method) => method.name === name)) all.push({ kind: 'method', at, name, implied: true });
    }
    return all;
  }

  const key = (json: Members): Key => ({
    at: placeOf(json),
    name: json.required('name', asString),
    type: json.required('type', asType),
  });

  const alternativeKey = (json: Members): AlternativeKey => ({
    ...key(json),
    doc: json.optional('doc', asString),
    keyCoercer: json.required('keyCoercer', asString),
  });

  const asIdentifier = objectOf((json): Identifier => ({ ...key(json), params: json.optional('params', asType) }));

  const entity = (json: Members, depth: number): Entity => ({
    at: placeOf(json, 'path'),
    path: json.required('path', asString),
    actions: json.optional('actions', asActions(true)),
    subresources: json.optional(
      'subresources',
      namedList('sub-resource', (child) => resource(child, depth + 1)),
    ),
  });

  function resource(json: Members, depth: number): Resource {
    limitDepth(json.node, depth, limits.subresources);
    const name = json.required('name', asString);
    const kindKeys = [...RESOURCE_KINDS, 'actions-set'].filter((candidate) => json.all.has(candidate));
    if (kindKeys.length !== 1)
      fail(json.node, `A resource must have exactly one of ${listed(RESOURCE_KINDS, 4, 'or')}.`);
    const kind = RESOURCE_KINDS.find((candidate) => candidate === kindKeys[0]) ?? 'actionsSet';
    const body = json.required(
      kindKeys[0] ?? kind,
      objectOf((members) => members),
    );
    return {
      kind,
      ...annotated(json),
      name,
      namespace: json.optional('namespace', asString),
      d2ServiceName: json.optional('d2ServiceName', asString),
      path: json.required('path', asString),
      schema: json.optional('schema', asType),
      entityType: json.optional('entityType', asEntityType),
      resourceClass: json.optional('resourceClass', asString),
      serviceErrors: body.optional('serviceErrors', asServiceErrors),
      identifier:
        kind === 'collection'
          ? body.required('identifier', asIdentifier)
          : body.optional('identifier', (at) => ({ at, name: asString(at, 'identifier') })),
      assocKeys: body.optional('assocKeys', namedList('key', key)),
      alternativeKeys: body.optional('alternativeKeys', namedList('alternative key', alternativeKey)),
      supports: body.optional('supports', asStrings),
      methods: methods(body),
      methodsListed: body.all.has('methods'),
      finders: body.optional(
        'finders',
        namedList('finder', (item) => ({ kind: 'finder' as const, ...finder(item) })),
      ),
      batchFinders: body.optional(
        'batchFinders',
        namedList('batch finder', (item) => ({
          kind: 'batchFinder' as const,
          ...finder(item),
          batchParam: item.required('batchParam', asString),
        })),
      ),
      actions: body.optional('actions', asActions(false)),
      entity: body.optional(
        'entity',
        objectOf((members) => entity(members, depth)),
      ),
    };
  }

  return nodes.map((node) => resource(new Members(node, 'resource'), 0));
}
