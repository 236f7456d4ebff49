// Schemas and resources as the data that the runtime works from.

import { compactJson } from '../../base/data.js';
import { unlessEmpty } from '../../base/lists.js';
import { errorsOf, isKeyed, type Resource, returnsEntity, type TypeUse } from '../../idl/model.js';
import { typedDefault } from '../../schema/data/validate.js';
import type { NamedSchema, Schemas, Type } from '../../schema/model.js';
import { memberKey, resolve } from '../../schema/navigate.js';
import { pascalCase, uniqueNames } from '../names.js';
import {
  type Callable,
  callablesOf,
  isUnstructured,
  pathStep,
  type StandardParameter,
  subresourcesOf,
} from '../operations.js';
import type { Field as FieldSpec, Type as TypeSpec } from './runtime/schema.js';
import type { KeySpec, OperationSpec, ParameterSpec, ResourceSpec } from './runtime/spec.js';

/** The runtime's own type names hold a `$`, as no Pegasus name does. */
const STANDARD_TYPES: Readonly<Record<StandardParameter, string>> = {
  start: 'int',
  count: 'int',
  fields: '$mask',
  metadataFields: '$mask',
  $returnEntity: 'boolean',
};
const UNKNOWN = '$any';

const nameSpec = (name: string, schemas: Schemas): string => schemas.find(name)?.name ?? UNKNOWN;

function typeSpec(type: Type, schemas: Schemas): TypeSpec {
  switch (type.kind) {
    case 'primitive':
      return type.name;
    case 'reference':
      return nameSpec(type.name, schemas);
    case 'array':
      return { array: typeSpec(type.items, schemas) };
    case 'map':
      return { map: typeSpec(type.values, schemas) };
    case 'union':
      return { union: type.members.map((member) => [memberKey(member, schemas), typeSpec(member.type, schemas)]) };
  }
}

export function schemaSpec(schema: NamedSchema, schemas: Schemas): TypeSpec {
  switch (schema.kind) {
    case 'record':
      return {
        include: unlessEmpty(schema.includes.map(({ name }) => nameSpec(name, schemas))),
        fields: schema.fields.map((field): FieldSpec => {
          const type = typeSpec(field.type, schemas);
          const value = field.optional ? undefined : typedDefault(field, schemas);
          return value === undefined ? [field.name, type] : [field.name, type, compactJson(value)];
        }),
      };
    case 'enum':
      return 'string';
    case 'fixed':
      return { fixed: schema.size };
    case 'typeref':
      return typeSpec(schema.ref, schemas);
  }
}

const GROUPS = { finder: 'finders', batchFinder: 'batchFinders', action: 'actions' } as const;

/** The properties that lead to an operation. Finders and actions keep their names, each kind in its own object. */
export function placeOf({ operation: { kind, name } }: Callable): [string] | [string, string] {
  return kind === 'method' ? [name.charAt(0) + pascalCase(name).slice(1)] : [GROUPS[kind], name || 'default'];
}

/** Each sub-resource with its property, which it must not share with an operation. */
export function namedSubresources(resource: Resource): [string, Resource][] {
  const beside = isKeyed(resource) ? ['actions'] : ['actions', 'get', 'update', 'partialUpdate', 'delete'];
  const unique = uniqueNames({ taken: beside });
  return subresourcesOf(resource).map((child) => [unique(child.name), child]);
}

function operationSpec(callable: Callable, schemas: Schemas): OperationSpec {
  const { resource, operation, kind, parameters, standard } = callable;
  const optionalType = (use: TypeUse | undefined) => use && typeSpec(use.type, schemas);
  const declared = parameters.map(({ name, type, required }): ParameterSpec => {
    const spec = typeSpec(type.type, schemas);
    return required ? [name, spec, 'required'] : [name, spec];
  });
  const errors = [...errorsOf(resource, operation).values()].map(({ code, errorDetailType: details }) =>
    details ? ([code, typeSpec(details.type, schemas)] as const) : ([code] as const),
  );
  return {
    kind,
    name: operation.kind === 'method' ? undefined : operation.name,
    at: placeOf(callable),
    onEntity: callable.onEntity || undefined,
    keyParts: unlessEmpty(callable.keyParts),
    parameters: unlessEmpty([...declared, ...standard.map((name) => [name, STANDARD_TYPES[name]] as const)]),
    batchParameter: operation.kind === 'batchFinder' ? operation.batchParam : undefined,
    maxBatchSize: operation.maxBatchSize?.validate ? operation.maxBatchSize.value : undefined,
    metadata: optionalType(operation.metadata),
    returns: operation.kind === 'action' ? optionalType(operation.returns) : undefined,
    returnsEntity: returnsEntity(operation) || undefined,
    errors: unlessEmpty(errors),
  };
}

function keySpec({ kind, identifier, assocKeys = [] }: Resource, schemas: Schemas): KeySpec | undefined {
  if (kind === 'association') return { parts: assocKeys.map(({ name, type }) => [name, typeSpec(type.type, schemas)]) };
  if (kind !== 'collection' || !identifier?.type) return undefined;
  const type = identifier.type.type;
  const params = identifier.params?.type;
  if (type.kind !== 'reference' || !(params || resolve(type, schemas).kind === 'record'))
    return { simple: typeSpec(type, schemas) };
  return { complex: nameSpec(type.name, schemas), params: params ? typeSpec(params, schemas) : UNKNOWN };
}

export function resourceSpec(resource: Resource, schemas: Schemas, isRoot = true): ResourceSpec {
  const { name, schema, alternativeKeys = [] } = resource;
  const entity = schema ? typeSpec(schema.type, schemas) : UNKNOWN;
  return {
    name,
    path: pathStep(resource, isRoot),
    key: keySpec(resource, schemas),
    alternativeKeys: unlessEmpty(alternativeKeys.map((key) => [key.name, typeSpec(key.type.type, schemas)] as const)),
    entity: isUnstructured(resource) ? undefined : entity,
    operations: callablesOf(resource).map((callable) => operationSpec(callable, schemas)),
    subresources: unlessEmpty(
      namedSubresources(resource).map(([property, child]) => [property, resourceSpec(child, schemas, false)] as const),
    ),
  };
}
