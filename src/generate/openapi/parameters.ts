// Query and header parameters. OpenAPI has no style for Rest.li's notation, so a structured value is a string.
import { type Data, Numeral, toPlain } from '../../base/data.js';
import type { Parameter, Resource } from '../../idl/model.js';
import type { Schemas, Type } from '../../schema/model.js';
import { describeType, resolve } from '../../schema/navigate.js';
import { idlDeprecation } from '../deprecation.js';
import type { Callable, OperationKind, StandardParameter } from '../operations.js';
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

export const isScalar = (type: Type, schemas: Schemas): boolean =>
  ['primitive', 'enum', 'fixed'].includes(resolve(type, schemas).kind);

export function isScalarList(type: Type, schemas: Schemas): boolean {
  const list = resolve(type, schemas);
  return list.kind === 'array' && isScalar(list.items, schemas);
}

/** A string in Rest.li's notation, with the schema of what it stands for. */
export const inNotation = (what: string, schema: Json): Json => ({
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
export function keyContent(
  { kind, identifier, assocKeys = [] }: Resource,
  schemas: Schemas,
  only?: readonly string[],
): Json {
  if (kind === 'association') {
    const parts = assocKeys.filter(({ name }) => !only || only.includes(name));
    const properties = Object.fromEntries(parts.map(({ name, type }) => [name, typeSchema(type.type, schemas)]));
    return objectOf(properties, Object.keys(properties));
  }
  const key = identifier?.type ? typeSchema(identifier.type.type, schemas) : string;
  return identifier?.params ? { ...key, properties: { $params: typeSchema(identifier.params.type, schemas) } } : key;
}

const constant = (name: string, place: 'query' | 'header', value: string): Json => ({
  name,
  in: place,
  required: true,
  schema: { ...string, enum: [value], default: value },
});

const SELECTORS: Partial<Record<OperationKind, string>> = { finder: 'q', batch_finder: 'bq', action: 'action' };

/** The query parameter that picks a finder or an action. */
export function selectorOf({ kind, operation: { name } }: Callable): [string, string] | undefined {
  const key = SELECTORS[kind];
  return key && name !== '' ? [key, name] : undefined;
}

/** The enforced batch limit. One that is only advice is left to `x-restli-max-batch-size`. */
export const batchLimit = ({ operation: { maxBatchSize } }: Callable): number | undefined =>
  maxBatchSize?.validate ? maxBatchSize.value : undefined;

/**
 * How an operation's query holds what is not a scalar.
 * - `notation`: as text in protocol 2's notation.
 * - `raw-notation`: the same, marked so that a client does not escape its brackets.
 * - `repeated`: as in protocol 1, where a list repeats its name. That is OpenAPI's own style, and can hold any text.
 */
export type QueryStyle = 'notation' | 'raw-notation' | 'repeated';

export interface QueryPlan {
  readonly style: QueryStyle;
  /** The alternative keys that the request can use. */
  readonly alternativeKeys: readonly string[];
  readonly isPost: boolean;
}

export const takesIds = ({ kind }: Callable): boolean =>
  kind.startsWith('batch_') && kind !== 'batch_create' && kind !== 'batch_finder';

export const queryParameters = ({ kind, parameters }: Callable): Callable['parameters'] =>
  kind === 'action' ? [] : parameters;

const unescaped = (style: QueryStyle): Json => (style === 'raw-notation' ? { allowReserved: true } : {});

function declaredParameter(
  parameter: Callable['parameters'][number],
  callable: Callable,
  { style }: QueryPlan,
  schemas: Schemas,
): Json {
  const { type } = parameter.type;
  const { operation } = callable;
  const isBatch = operation.kind === 'batchFinder' && operation.batchParam === parameter.name;
  const content = { ...typeSchema(type, schemas), maxItems: isBatch ? batchLimit(callable) : undefined };
  const isPlain = style === 'repeated' || isScalar(type, schemas);
  return {
    name: parameter.name,
    in: 'query',
    required: parameter.required || undefined,
    ...described(parameter.doc, idlDeprecation(parameter)),
    ...(isPlain ? {} : unescaped(style)),
    schema: {
      ...(isPlain ? content : inNotation(describeType(type), content)),
      ...parameterDefault(parameter, schemas),
    },
  };
}

function idsParameter(callable: Callable, { style, alternativeKeys }: QueryPlan, schemas: Schemas): Json {
  const { resource } = callable;
  const key = keyContent(resource, schemas);
  const common = { name: 'ids', in: 'query', required: true };
  const listOf = (item: Json) => ({ ...arrayOf(item), maxItems: batchLimit(callable) });
  if (style !== 'repeated') return { ...common, ...unescaped(style), schema: inNotation('The keys', listOf(key)) };
  const others = (resource.alternativeKeys ?? [])
    .filter(({ name }) => alternativeKeys.includes(name))
    .map(({ type }) => typeSchema(type.type, schemas));
  return { ...common, schema: listOf(others.length > 0 ? { anyOf: [key, ...others] } : key) };
}

/** All but the keys in the path. */
export function parametersOf(callable: Callable, plan: QueryPlan, schemas: Schemas): Json[] {
  const { style, alternativeKeys, isPost } = plan;
  const selector = selectorOf(callable);
  const all: Json[] = [];
  if (selector) all.push(constant(selector[0], 'query', selector[1]));
  if (takesIds(callable)) all.push(idsParameter(callable, plan, schemas));
  if (alternativeKeys.length > 0)
    all.push({
      name: 'altkey',
      in: 'query',
      description: 'The kind of key.',
      schema: { ...string, enum: alternativeKeys },
    });
  const taken = new Set(all.map(({ name }) => name));
  for (const parameter of queryParameters(callable))
    if (!taken.has(parameter.name)) all.push(declaredParameter(parameter, callable, plan, schemas));
  for (const name of callable.standard) {
    const isMask = name === 'fields' || name === 'metadataFields';
    all.push({ name, in: 'query', ...(isMask ? unescaped(style) : {}), ...STANDARD[name] });
  }
  // A request that names no version is in protocol 1.
  if (style !== 'repeated') all.push(PROTOCOL_VERSION);
  if (isPost) all.push(constant('X-RestLi-Method', 'header', callable.kind));
  return all;
}
