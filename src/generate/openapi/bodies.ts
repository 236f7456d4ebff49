// Request bodies and responses.
import { errorsOf, type Resource, returnsEntity, type ServiceError } from '../../idl/model.js';
import type { Schemas } from '../../schema/model.js';
import { allFields, resolve } from '../../schema/navigate.js';
import { idlDeprecation } from '../deprecation.js';
import { type Callable, isUnstructured } from '../operations.js';
import { type Write, writeRules } from '../write-rules.js';
import { ANY_ERROR, asJson, ERROR, PAGING, PATCH } from './envelopes.js';
import { batchLimit, parameterDefault } from './parameters.js';
import {
  arrayOf,
  described,
  fieldsSchema,
  isRequired,
  type Json,
  mapOf,
  objectOf,
  PRIMITIVE_SCHEMAS,
  typeSchema,
} from './schemas.js';

const { boolean, int, string } = PRIMITIVE_SCHEMAS;
const ANY_CONTENT: Json = { '*/*': {} };

function entitySchema(resource: Resource, schemas: Schemas, write?: Write): Json {
  const rules = write && writeRules(resource, write, schemas);
  return resource.schema ? typeSchema(resource.schema.type, schemas, rules) : { type: 'object' };
}

function patchSchema(resource: Resource, schemas: Schemas): Json {
  const entity = resource.schema && resolve(resource.schema.type, schemas);
  if (entity?.kind !== 'record') return objectOf({ patch: PATCH }, ['patch']);
  const fields = allFields(entity, schemas);
  const rules = writeRules(resource, 'patch', schemas);
  const allowed = fields.filter(({ name }) => rules.inside.get(name)?.rule !== 'forbidden');
  const removable = allowed.filter((field) => !isRequired(field)).map(({ name }) => name);
  const nested = allowed.filter(({ type }) => ['record', 'map', 'union'].includes(resolve(type, schemas).kind));
  const patch = objectOf({
    $set: { ...fieldsSchema(fields, schemas, rules), required: undefined },
    $delete: removable.length > 0 ? arrayOf({ ...string, enum: removable }) : undefined,
    ...Object.fromEntries(nested.map(({ name }) => [name, PATCH])),
  });
  return objectOf({ patch: { ...patch, additionalProperties: false } }, ['patch']);
}

function actionArguments({ parameters }: Callable, schemas: Schemas): Json {
  const properties = parameters.map((parameter) => [
    parameter.name,
    {
      ...typeSchema(parameter.type.type, schemas),
      ...described(parameter.doc, idlDeprecation(parameter)),
      ...parameterDefault(parameter, schemas),
    },
  ]);
  const required = parameters.filter((parameter) => parameter.required).map(({ name }) => name);
  return objectOf(Object.fromEntries(properties), required);
}

function requestSchema(callable: Callable, schemas: Schemas): Json | undefined {
  const { resource, kind } = callable;
  const byKey = (value: Json) =>
    objectOf({ entities: { ...mapOf(value), maxProperties: batchLimit(callable) } }, ['entities']);
  switch (kind) {
    case 'create':
    case 'update':
      return entitySchema(resource, schemas, kind);
    case 'partial_update':
      return patchSchema(resource, schemas);
    case 'batch_create': {
      const elements = { ...arrayOf(entitySchema(resource, schemas, 'create')), maxItems: batchLimit(callable) };
      return objectOf({ elements }, ['elements']);
    }
    case 'batch_update':
      return byKey(entitySchema(resource, schemas, 'update'));
    case 'batch_partial_update':
      return byKey(patchSchema(resource, schemas));
    case 'action':
      return actionArguments(callable, schemas);
    case 'get':
    case 'get_all':
    case 'delete':
    case 'batch_get':
    case 'batch_delete':
    case 'finder':
    case 'batch_finder':
      return undefined;
  }
}

const carriesRawData = ({ resource, kind }: Callable): boolean => isUnstructured(resource) && kind !== 'action';

export function requestBody(callable: Callable, schemas: Schemas): Json | undefined {
  const schema = requestSchema(callable, schemas);
  return schema && { required: true, content: carriesRawData(callable) ? ANY_CONTENT : asJson(schema) };
}

function responseSchema({ resource, operation, kind }: Callable, schemas: Schemas): Json | undefined {
  const entity = entitySchema(resource, schemas);
  const returned = returnsEntity(operation) ? entity : undefined;
  const metadata = operation.metadata && typeSchema(operation.metadata.type, schemas);
  const page = { elements: arrayOf(entity), paging: PAGING, metadata };
  const status = { status: int, error: ERROR, entity: returned };
  const elements = (element: Json) => objectOf({ elements: arrayOf(element) }, ['elements']);
  switch (kind) {
    case 'get':
      return entity;
    case 'create':
    case 'partial_update':
      return returned;
    case 'update':
    case 'delete':
      return undefined;
    case 'get_all':
    case 'finder':
      return objectOf(page, ['elements']);
    case 'batch_finder':
      return elements(objectOf({ ...page, isError: boolean, error: ERROR }));
    case 'batch_create':
      return elements(objectOf({ id: string, location: string, ...status }, ['status']));
    case 'batch_get':
      return objectOf({ results: mapOf(entity), statuses: mapOf(int), errors: mapOf(ERROR) }, ['results']);
    case 'batch_update':
    case 'batch_partial_update':
    case 'batch_delete':
      return objectOf({ results: mapOf(objectOf(status, ['status'])), errors: mapOf(ERROR) }, ['results']);
    case 'action':
      return operation.kind === 'action' && operation.returns
        ? objectOf({ value: typeSchema(operation.returns.type, schemas) })
        : undefined;
  }
}

function errorResponse(errors: readonly ServiceError[], schemas: Schemas): Json {
  const lines = errors.map(({ code, message, parameters }) => {
    const blamed = parameters?.length ? ` (parameters: ${parameters.join(', ')})` : '';
    return `- \`${code}\`${message ? `: ${message}` : ''}${blamed}`;
  });
  const choices = errors.map(({ code, errorDetailType: details }) => ({
    allOf: [ERROR],
    ...objectOf({ code: { ...string, const: code }, errorDetails: details && typeSchema(details.type, schemas) }, [
      'code',
    ]),
  }));
  return {
    description: lines.join('\n'),
    content: asJson(choices.length > 1 ? { oneOf: choices } : (choices[0] ?? {})),
  };
}

const CREATED_HEADERS: Json = {
  'X-RestLi-Id': { description: 'The key of the new entity.', schema: string },
  Location: { description: 'The URL of the new entity.', schema: string },
};

function usualStatus({ kind }: Callable, hasBody: boolean): number {
  if (kind === 'create') return 201;
  return hasBody || kind === 'action' ? 200 : 204;
}

export function responsesOf(callable: Callable, schemas: Schemas): Json {
  const { resource, operation, kind } = callable;
  const schema = responseSchema(callable, schemas);
  const content = schema && (carriesRawData(callable) ? ANY_CONTENT : asJson(schema));
  const responses = new Map<number, Json>();
  const errors = [...errorsOf(resource, operation).values()];
  for (const status of new Set(errors.map((error) => error.status))) {
    const withStatus = errors.filter((error) => error.status === status);
    responses.set(status, errorResponse(withStatus, schemas));
  }
  for (const status of operation.success?.length ? operation.success : [usualStatus(callable, schema !== undefined)])
    responses.set(status, {
      description: 'Success.',
      headers: kind === 'create' ? CREATED_HEADERS : undefined,
      content: status === 204 ? undefined : content,
    });
  return { ...Object.fromEntries(responses), default: ANY_ERROR };
}
