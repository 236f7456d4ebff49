// Path, query and header parameters. OpenAPI has no style for Rest.li's notation, so a structured value is a string.
import { type Data, Numeral, toPlain } from '../../base/data.js';
import type { Parameter, Resource } from '../../idl/model.js';
import type { Schemas, Type } from '../../schema/model.js';
import { describeType, resolve } from '../../schema/navigate.js';
import { idlDeprecation } from '../deprecation.js';
import type { Callable, StandardParameter } from '../operations.js';
import { PROTOCOL_VERSION } from './envelopes.js';
import { arrayOf, described, type Json, objectOf, PRIMITIVE_SCHEMAS, typeSchema } from './schemas.js';

const { boolean, int, string } = PRIMITIVE_SCHEMAS;

const STANDARD: Readonly<Record<StandardParameter, Json>> = {
  start: { description: 'The index of the first element.', schema: { ...int, minimum: 0 } },
  count: { description: 'The most elements to return.', schema: { ...int, minimum: 0 } },
  fields: { description: 'The fields to return, as in `id,address:(city)`.', schema: string },
  metadataFields: { description: 'The fields of the metadata to return.', schema: string },
  $returnEntity: { description: 'Whether the response holds the entity.', schema: { ...boolean, default: true } },
};

const isScalar = (type: Type, schemas: Schemas): boolean =>
  ['primitive', 'enum', 'fixed'].includes(resolve(type, schemas).kind);

/** A string in Rest.li's notation, with the schema of what it stands for. */
const inNotation = (what: string, schema: Json): Json => ({
  ...string,
  description: `${what}, in Rest.li's URL notation: \`(key:value,...)\` for an object and \`List(item,...)\` for an array.`,
  'x-restli-schema': schema,
});

/** The IDL gives a parameter's default as text. It is a JSON Schema default where it plainly fits the type. */
export function parameterDefault({ default: text, type }: Parameter, schemas: Schemas): Json {
  if (text === undefined) return {};
  const resolved = resolve(type.type, schemas);
  const name = resolved.kind === 'primitive' ? resolved.name : resolved.kind;
  let value: Data | undefined;
  if (name === 'string' || (resolved.kind === 'enum' && resolved.symbols.some((one) => one.name === text)))
    value = text;
  else if (name === 'boolean' && /^(?:true|false)$/.test(text)) value = text === 'true';
  else if ((name === 'int' || name === 'long') && /^-?\d+$/.test(text)) value = new Numeral(text);
  else if ((name === 'float' || name === 'double') && /^-?\d+(?:\.\d+)?$/.test(text)) value = new Numeral(text);
  return value === undefined ? { 'x-restli-default': text } : { default: toPlain(value) };
}

/** The JSON form of a resource's key, or of some parts of an association's. */
function keyContent({ kind, identifier, assocKeys = [] }: Resource, schemas: Schemas, only?: readonly string[]): Json {
  if (kind === 'association') {
    const parts = assocKeys.filter(({ name }) => !only || only.includes(name));
    const properties = Object.fromEntries(parts.map(({ name, type }) => [name, typeSchema(type.type, schemas)]));
    return objectOf(properties, Object.keys(properties));
  }
  const key = identifier?.type ? typeSchema(identifier.type.type, schemas) : string;
  return identifier?.params ? { ...key, properties: { $params: typeSchema(identifier.params.type, schemas) } } : key;
}

export function keyParameter(name: string, resource: Resource, schemas: Schemas, only?: readonly string[]): Json {
  const content = keyContent(resource, schemas, only);
  const type = resource.identifier?.type?.type;
  const parts = only ?? resource.assocKeys?.map((part) => part.name) ?? [];
  const what = type ? describeType(type) : `The key parts ${parts.join(', ')}`;
  const key = type && isScalar(type, schemas) ? content : inNotation(what, content);
  const alternatives = (resource.alternativeKeys ?? []).map((other) => typeSchema(other.type.type, schemas));
  return {
    name,
    in: 'path',
    required: true,
    schema: alternatives.length > 0 ? { anyOf: [key, ...alternatives] } : key,
  };
}

const constant = (name: string, place: 'query' | 'header', value: string): Json => ({
  name,
  in: place,
  required: true,
  schema: { ...string, enum: [value], default: value },
});

/** The query parameter that picks a finder or an action. */
export function selectorOf({ kind, operation: { name } }: Callable): [string, string] | undefined {
  const key = kind === 'action' ? 'action' : kind === 'finder' ? 'q' : kind === 'batch_finder' ? 'bq' : undefined;
  return key && name !== '' ? [key, name] : undefined;
}

/** The enforced batch limit. One that is only advice is left to `x-restli-max-batch-size`. */
export const batchLimit = ({ operation: { maxBatchSize } }: Callable): number | undefined =>
  maxBatchSize?.validate ? maxBatchSize.value : undefined;

function declaredParameter(parameter: Callable['parameters'][number], callable: Callable, schemas: Schemas): Json {
  const { type } = parameter.type;
  const { operation } = callable;
  const isBatch = operation.kind === 'batchFinder' && operation.batchParam === parameter.name;
  const content = { ...typeSchema(type, schemas), maxItems: isBatch ? batchLimit(callable) : undefined };
  return {
    name: parameter.name,
    in: 'query',
    required: parameter.required || undefined,
    ...described(parameter.doc, idlDeprecation(parameter)),
    schema: {
      ...(isScalar(type, schemas) ? content : inNotation(describeType(type), content)),
      ...parameterDefault(parameter, schemas),
    },
  };
}

/** All but the keys in the path. */
export function parametersOf(callable: Callable, isPost: boolean, schemas: Schemas): Json[] {
  const { resource, kind, standard, onEntity } = callable;
  const selector = selectorOf(callable);
  const all: Json[] = [];
  const takesIds = kind.startsWith('batch_') && kind !== 'batch_create' && kind !== 'batch_finder';
  const alternatives = (resource.alternativeKeys ?? []).map(({ name }) => name);
  if (selector) all.push(constant(selector[0], 'query', selector[1]));
  if (takesIds) {
    const keys = { ...arrayOf(keyContent(resource, schemas)), maxItems: batchLimit(callable) };
    all.push({ name: 'ids', in: 'query', required: true, schema: inNotation('The keys', keys) });
  }
  if (alternatives.length > 0 && (onEntity || takesIds || kind.endsWith('create')))
    all.push({
      name: 'altkey',
      in: 'query',
      description: 'The kind of key.',
      schema: { ...string, enum: alternatives },
    });
  const taken = new Set(all.map(({ name }) => name));
  for (const parameter of kind === 'action' ? [] : callable.parameters)
    if (!taken.has(parameter.name)) all.push(declaredParameter(parameter, callable, schemas));
  for (const name of standard) all.push({ name, in: 'query', ...STANDARD[name] });
  return [...all, PROTOCOL_VERSION, ...(isPost ? [constant('X-RestLi-Method', 'header', kind)] : [])];
}
