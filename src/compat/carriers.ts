// Which operations carry a named type, and in which direction.
import { errorsOf, type Operation, operationsOf, type Resource, returnsEntity, type TypeUse } from '../idl/model.js';
import { allTypes } from '../idl/snapshot.js';
import type { Schemas } from '../schema/model.js';
import { reachable, referencesIn } from '../schema/navigate.js';
import { readsEntity, takesKey, writesEntity } from './operations.js';
import { type Endpoint, withDescendants } from './subjects.js';
import { operationId, resourceId } from './wording.js';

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

const requestTypes = ({ resource, parents }: Endpoint, operation: Operation): Uses => [
  ...parents.flatMap(keyTypes),
  ...(takesKey(operation) ? keyTypes(resource) : []),
  ...(operation.parameters ?? []).map(({ type }) => type),
  writesEntity(operation) ? resource.schema : undefined,
];

const responseTypes = ({ resource }: Endpoint, operation: Operation): Uses => [
  ...(operation.kind === 'method' && operation.name.endsWith('create') ? keyTypes(resource) : []),
  readsEntity(operation) || returnsEntity(operation) ? resource.schema : undefined,
  operation.metadata,
  operation.kind === 'action' ? operation.returns : undefined,
  ...[...errorsOf(resource, operation).values()].map(({ errorDetailType }) => errorDetailType),
];

const usersIn = new WeakMap<Endpoint, Map<string, string[]>>();

const fullName = (name: string, schemas: Schemas) => schemas.find(name)?.name ?? name;

/** For each named type of a root resource, the named types that mention it. */
function usersOf(root: Endpoint): Map<string, string[]> {
  const known = usersIn.get(root);
  if (known) return known;
  const users = new Map<string, string[]>();
  for (const [user, schema] of reachable(allTypes(root.resource), root.schemas))
    for (const { name } of referencesIn(schema)) {
      const list = users.get(fullName(name, root.schemas)) ?? [];
      users.set(fullName(name, root.schemas), list);
      list.push(user);
    }
  usersIn.set(root, users);
  return users;
}

export function carriersOf(typeName: string, root: Endpoint): Carriers {
  const holders = new Set([typeName]);
  const users = usersOf(root);
  for (const name of holders) for (const user of users.get(name) ?? []) holders.add(user);
  const holds = (uses: Uses) =>
    uses.some((use) => use && referencesIn(use.type).some(({ name }) => holders.has(fullName(name, root.schemas))));
  const carriers: Carriers = { resources: [], requests: [], responses: [] };
  for (const endpoint of withDescendants(root)) {
    const { resource } = endpoint;
    const carrying = (typesOf: typeof requestTypes) =>
      operationsOf(resource)
        .filter((operation) => holds(typesOf(endpoint, operation)))
        .map((operation) => `${resourceId(endpoint)}.${operationId(operation, resource)}`);
    const requests = carrying(requestTypes);
    const responses = carrying(responseTypes);
    if (requests.length + responses.length > 0 || holds([resource.schema, ...keyTypes(resource)]))
      carriers.resources.push(resourceId(endpoint));
    carriers.requests.push(...requests);
    carriers.responses.push(...responses);
  }
  return carriers;
}
