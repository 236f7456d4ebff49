// The type of one operation in a client.
import { errorsOf, returnsEntity, type ServiceError } from '../../idl/model.js';
import { idlDeprecation } from '../deprecation.js';
import { type Callable, isUnstructured, type StandardParameter } from '../operations.js';
import type { Write } from '../write-rules.js';
import type { Scope } from './modules.js';
import { block, docComment, indent, propertyName, quote } from './syntax.js';
import { argumentText, typeText, unionOf } from './type-text.js';

/** The type parameters of an operation: its projections, and whether it returns the entity. */
export const TYPE_PARAMETERS = ['Fields', 'MetadataFields', 'ReturnsEntity'];

/** A resource's types. They are functions so that a module declares and imports only what it uses. */
export interface ResourceTypes {
  key(): string;
  /** The key as the server gives it back. */
  createdKey(): string;
  entity(): string;
  written(write: Write): string;
}

const metadataOf = ({ operation: { metadata } }: Callable, scope: Scope) =>
  metadata && typeText(metadata.type, scope, 'read');

function standardMember(name: StandardParameter, callable: Callable, types: ResourceTypes, scope: Scope): string {
  switch (name) {
    case 'start':
      return '/** The index of the first element. */\nstart?: number | undefined;';
    case 'count':
      return '/** The most elements to return. */\ncount?: number | undefined;';
    case 'fields':
      return `/** The fields to return. */\nfields?: $.Checked<Fields, ${types.entity()}>;`;
    case 'metadataFields':
      return `/** The fields of the metadata to return. */\nmetadataFields?: $.Checked<MetadataFields, ${metadataOf(callable, scope)}>;`;
    case '$returnEntity':
      return '/** Whether to return the entity. */\n$returnEntity?: ReturnsEntity;';
  }
}

function paramsArgument(callable: Callable, types: ResourceTypes, scope: Scope): string {
  const declared = callable.parameters.map((parameter) => {
    const doc = docComment({
      text: parameter.doc,
      notes: [parameter.default !== undefined && `@defaultValue \`${parameter.default}\``],
      deprecation: idlDeprecation(parameter),
    });
    const name = propertyName(parameter.name);
    const type = argumentText(parameter.type.type, scope);
    return parameter.required ? `${doc}${name}: ${type};` : `${doc}${name}?: ${type} | undefined;`;
  });
  const members = [...declared, ...callable.standard.map((name) => standardMember(name, callable, types, scope))];
  const isRequired = callable.parameters.some(({ required }) => required);
  return `params${isRequired ? '' : '?'}: ${members.length > 0 ? block(members) : '$.NoParams'}`;
}

function leadingArguments({ kind, onEntity, keyParts }: Callable, types: ResourceTypes): string[] {
  const key = onEntity && kind !== 'action' ? [`key: ${types.key()}`] : [];
  switch (kind) {
    case 'create':
    case 'update':
      return [...key, `entity: ${types.written(kind)}`];
    case 'partial_update':
      return [...key, `patch: ${types.written('patch')}`];
    case 'batch_create':
      return [`entities: Iterable<${types.written('create')}>`];
    case 'batch_get':
    case 'batch_delete':
      return [`keys: readonly ${types.key()}[] | ReadonlySet<${types.key()}>`];
    case 'batch_update':
      return [`entities: Iterable<readonly [${types.key()}, ${types.written('update')}]>`];
    case 'batch_partial_update':
      return [`patches: Iterable<readonly [${types.key()}, ${types.written('patch')}]>`];
    case 'finder':
    case 'batch_finder':
      return keyParts.length > 0 ? [`key: Pick<${types.key()}, ${unionOf(keyParts.map(quote))}>`] : [];
    case 'get':
    case 'get_all':
    case 'delete':
    case 'action':
      return key;
  }
}

function resultText(callable: Callable, types: ResourceTypes, scope: Scope): string {
  const { resource, operation, kind, standard } = callable;
  const entity = () => (standard.includes('fields') ? `$.Projected<${types.entity()}, Fields>` : types.entity());
  const isWanted = standard.includes('$returnEntity') ? ', ReturnsEntity' : '';
  const returning = (result: string) =>
    returnsEntity(operation) && !isUnstructured(resource) ? `${result} & $.Returned<${entity()}${isWanted}>` : result;

  function page(): string {
    const whole = metadataOf(callable, scope);
    const metadata = standard.includes('metadataFields') ? `$.Projected<${whole}, MetadataFields>` : whole;
    return `$.Page<${entity()}${metadata ? `, ${metadata}` : ''}>`;
  }

  switch (kind) {
    case 'get':
      return entity();
    case 'create':
      return returning(`$.Created<${types.createdKey()}>`);
    case 'update':
    case 'partial_update':
    case 'delete':
      return returning('$.Status');
    case 'get_all':
    case 'finder':
      return page();
    case 'batch_finder':
      return `$.Outcome<${page()}>[]`;
    case 'batch_create':
      return `$.Outcome<${returning(`$.Created<${types.createdKey()}>`)}>[]`;
    case 'batch_get':
      return `$.KeyedOutcome<${types.key()}, { entity: ${entity()} }>[]`;
    case 'batch_update':
    case 'batch_partial_update':
    case 'batch_delete':
      return `$.KeyedOutcome<${types.key()}, ${returning('$.Status')}>[]`;
    case 'action':
      return operation.kind === 'action' && operation.returns
        ? typeText(operation.returns.type, scope, 'read')
        : 'void';
  }
}

function typeParameters(callable: Callable, types: ResourceTypes, scope: Scope): string {
  const mask = (name: string, of: string | undefined) => `const ${name} extends $.Mask<${of}> | undefined = undefined`;
  const all = callable.standard.flatMap((name) => {
    if (name === 'fields') return mask('Fields', types.entity());
    if (name === 'metadataFields') return mask('MetadataFields', metadataOf(callable, scope));
    return name === '$returnEntity' ? 'ReturnsEntity extends boolean = true' : [];
  });
  return all.length > 0 ? `<${all.join(', ')}>` : '';
}

const errorText = ({ code, errorDetailType: details }: ServiceError, scope: Scope): string =>
  `$.RestliError<${quote(code)}${details ? `, ${typeText(details.type, scope, 'read')}` : ''}>`;

/** The operation as a member of an interface. */
export function operationMember(name: string, callable: Callable, types: ResourceTypes, scope: Scope): string {
  const { resource, operation } = callable;
  const errors = [...errorsOf(resource, operation).values()];
  const limit = operation.maxBatchSize;
  const doc = docComment({
    text: operation.doc,
    notes: [
      limit && `A batch ${limit.validate ? 'may' : 'should'} hold at most ${limit.value} items.`,
      errors.map(({ status, code, message }) => `@throws ${code} (${status}) ${message ?? ''}`).join('\n'),
    ],
    deprecation: idlDeprecation(operation),
  });
  const all = [
    ...leadingArguments(callable, types),
    paramsArgument(callable, types, scope),
    'options?: $.RequestOptions',
  ];
  const result = `Promise<${resultText(callable, types, scope)}>`;
  const call = `${typeParameters(callable, types, scope)}(\n${indent(all.join(',\n'))},\n) => ${result}`;
  const declared = unionOf(errors.map((error) => errorText(error, scope)));
  return `${doc}readonly ${propertyName(name)}: ${errors.length > 0 ? `(${call}) & $.Throws<${declared}>` : call};`;
}
