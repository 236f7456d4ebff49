// Which operations carry a named type, and in which part of a call.

import { cached } from '../base/lists.js';
import { errorsOf, type Operation, operationsOf, type Resource, returnsEntity, type TypeUse } from '../idl/model.js';
import { operationId } from '../idl/operation-ids.js';
import { allTypes } from '../idl/snapshot.js';
import { type Schemas, sharedView, type Type } from '../schema/model.js';
import { referencesIn, usersByName } from '../schema/navigate.js';
import { readsEntity, takesKey, writesEntity } from './operations.js';
import { typesReaching } from './reach.js';
import { type Endpoint, withDescendants } from './subjects.js';
import { resourceId } from './wording.js';

/** One place in which a resource uses a type. */
export interface Carriage {
  readonly endpoint: Endpoint;
  /** Absent for a resource's own entity and key, which it has even with no operation. */
  readonly operation?: Operation;
  readonly part: 'key' | 'parameter' | 'entity' | 'response' | 'declaration';
  /** The parameter's. */
  readonly name?: string;
  readonly type: Type;
}

export interface Carriers {
  readonly resources: string[];
  readonly requests: string[];
  readonly responses: string[];
}

type Uses = (TypeUse | undefined)[];

const keyTypes = ({ identifier, assocKeys = [], alternativeKeys = [] }: Resource): Uses => [
  identifier?.type,
  identifier?.params,
  ...[...assocKeys, ...alternativeKeys].map(({ type }) => type),
];

const requestKeyTypes = ({ resource, parents }: Endpoint, operation: Operation): Uses => [
  ...parents.flatMap(keyTypes),
  ...(takesKey(operation) ? keyTypes(resource) : []),
];

const responseTypes = ({ resource }: Endpoint, operation: Operation): Uses => [
  ...(operation.kind === 'method' && operation.name.endsWith('create') ? keyTypes(resource) : []),
  readsEntity(operation) || returnsEntity(operation) ? resource.schema : undefined,
  operation.metadata,
  operation.kind === 'action' ? operation.returns : undefined,
  ...[...errorsOf(resource, operation).values()].map(({ errorDetailType }) => errorDetailType),
];

function carriagesIn(endpoint: Endpoint): Carriage[] {
  const { resource } = endpoint;
  const each = (uses: Uses, place: Omit<Carriage, 'endpoint' | 'type'>): Carriage[] =>
    uses.flatMap((use) => (use ? [{ endpoint, ...place, type: use.type }] : []));
  return [
    ...each([resource.schema, ...keyTypes(resource)], { part: 'declaration' }),
    ...operationsOf(resource).flatMap((operation) => [
      ...each(requestKeyTypes(endpoint, operation), { operation, part: 'key' }),
      ...(operation.parameters ?? []).flatMap(({ name, type }) => each([type], { operation, part: 'parameter', name })),
      ...each(writesEntity(operation) ? [resource.schema] : [], { operation, part: 'entity' }),
      ...each(responseTypes(endpoint, operation), { operation, part: 'response' }),
    ]),
  ];
}

export const fullName = (name: string, schemas: Schemas): string => sharedView(schemas).find(name)?.name ?? name;

/** The items that mention each named type. */
function byMention<T>(items: Iterable<T>, typeOf: (item: T) => Parameters<typeof referencesIn>[0], schemas: Schemas) {
  const index = new Map<string, T[]>();
  for (const item of items)
    for (const { name } of referencesIn(typeOf(item))) {
      const mentions = index.get(fullName(name, schemas)) ?? [];
      index.set(fullName(name, schemas), mentions);
      mentions.push(item);
    }
  return index;
}

const indexOf = cached((root: Endpoint) => ({
  users: usersByName(allTypes(root.resource), root.schemas),
  carriages: byMention(withDescendants(root).flatMap(carriagesIn), ({ type }) => type, root.schemas),
  known: new Map<string, readonly Carriage[]>(),
}));

/** The type itself, and the named types of a root resource that lead to it. */
export function holdersOf(typeName: string, root: Endpoint): Set<string> {
  const { users } = indexOf(root);
  return new Set([typeName, ...typesReaching(typeName, (name) => users.get(name) ?? [])]);
}

export function carriagesOf(typeName: string, root: Endpoint): readonly Carriage[] {
  const { carriages, known } = indexOf(root);
  const found = known.get(typeName) ?? [
    ...new Set([...holdersOf(typeName, root)].flatMap((name) => carriages.get(name) ?? [])),
  ];
  known.set(typeName, found);
  return found;
}

const pathsIn = cached((_: Endpoint) => new Map<Operation, string>());

function pathOf(endpoint: Endpoint, operation: Operation): string {
  const paths = pathsIn(endpoint);
  const path = paths.get(operation) ?? `${resourceId(endpoint)}.${operationId(operation, endpoint.resource)}`;
  paths.set(operation, path);
  return path;
}

export function carriersOf(typeName: string, roots: Iterable<Endpoint>): Carriers {
  const [resources, requests, responses] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const root of roots)
    for (const { endpoint, operation, part } of carriagesOf(typeName, root)) {
      resources.add(resourceId(endpoint));
      if (operation) (part === 'response' ? responses : requests).add(pathOf(endpoint, operation));
    }
  return { resources: [...resources].sort(), requests: [...requests].sort(), responses: [...responses].sort() };
}
