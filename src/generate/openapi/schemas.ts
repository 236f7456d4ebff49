// Pegasus types as JSON Schema, in the form that they have in a JSON body.
import { type DataMap, toPlain } from '../../base/data.js';
import { typedDefault } from '../../schema/data/validate.js';
import { toValidator, validatorSettings } from '../../schema/data/validators.js';
import type {
  Documented,
  EnumSchema,
  Field,
  NamedSchema,
  PrimitiveName,
  Schemas,
  Type,
  UnionType,
} from '../../schema/model.js';
import { allFields, memberKey, resolve } from '../../schema/navigate.js';
import { schemaDeprecation, symbolDeprecation } from '../deprecation.js';
import type { WriteRules } from '../write-rules.js';

/** A part of the document. Keys with undefined values are left out when it is written. */
export type Json = { readonly [key: string]: unknown };

export const schemaRef = (name: string): Json => ({ $ref: `#/components/schemas/${name}` });

export const arrayOf = (items: Json): Json => ({ type: 'array', items });

export const mapOf = (values: Json): Json => ({ type: 'object', additionalProperties: values });

export const objectOf = (properties: Json, required: readonly string[] = []): Json => ({
  type: 'object',
  properties,
  required: required.length > 0 ? required : undefined,
});

/** The `description` and `deprecated` of anything. */
export function described(doc: string | undefined, deprecation?: string): Json {
  const description = [doc?.trim(), deprecation && `Deprecated: ${deprecation.trim()}`].filter(Boolean).join('\n\n');
  return { ...(description && { description }), ...(deprecation !== undefined && { deprecated: true }) };
}

export const PRIMITIVE_SCHEMAS: Readonly<Record<PrimitiveName, Json>> = {
  boolean: { type: 'boolean' },
  int: { type: 'integer', format: 'int32' },
  long: { type: 'integer', format: 'int64' },
  float: { type: 'number', format: 'float' },
  double: { type: 'number', format: 'double' },
  string: { type: 'string' },
  // One character for each byte, which is not what `format: byte` means.
  bytes: { type: 'string', pattern: '^[\\u0000-\\u00ff]*$' },
  null: { type: 'null' },
};

function constraints(properties: DataMap): Json {
  const keywords = [...validatorSettings(properties)].map(([name, settings]): Json => {
    const validator = toValidator(name, settings);
    if (validator.kind === 'regex') return { 'x-restli-regex': validator.regex };
    if (validator.kind !== 'strlen') return {};
    const { min, max } = validator;
    return { minLength: min > 0 ? min : undefined, maxLength: max >= 0 && max < Infinity ? max : undefined };
  });
  return Object.assign({}, ...keywords);
}

const annotations = (part: Documented): Json => ({
  ...described(part.doc, schemaDeprecation(part)),
  ...constraints(part.properties),
});

/** Nothing is a valid instance of an empty union or enum, and JSON Schema wants its lists non-empty. */
const NOTHING: Json = { not: {} };

function unionSchema({ members }: UnionType, schemas: Schemas, rules?: WriteRules): Json {
  const choices = members.map((member) => {
    const key = memberKey(member, schemas);
    if (key === 'null') return PRIMITIVE_SCHEMAS.null;
    const value = { ...typeSchema(member.type, schemas, rules?.inside.get(key)), ...annotations(member) };
    return { ...objectOf({ [key]: value }, [key]), additionalProperties: false };
  });
  return choices.length > 0 ? { oneOf: choices } : NOTHING;
}

export const isRequired = (field: Field, rules?: WriteRules): boolean =>
  !field.optional && field.default === undefined && !rules?.inside.get(field.name)?.rule;

export function fieldsSchema(fields: readonly Field[], schemas: Schemas, rules?: WriteRules): Json {
  const allowed = fields.filter(({ name }) => rules?.inside.get(name)?.rule !== 'forbidden');
  const properties = allowed.map((field) => {
    const value = typedDefault(field, schemas);
    const type = typeSchema(field.type, schemas, rules?.inside.get(field.name));
    return [field.name, { ...type, ...annotations(field), default: value === undefined ? value : toPlain(value) }];
  });
  const required = fields.filter((field) => isRequired(field, rules)).map(({ name }) => name);
  const forbidden = fields.filter((field) => !allowed.includes(field)).map(({ name }) => name);
  return {
    ...objectOf(Object.fromEntries(properties), required),
    propertyNames: forbidden.length > 0 ? { not: { enum: forbidden } } : undefined,
  };
}

/** With `rules`, the types on the way to a restricted field are spelled out and not referred to. */
export function typeSchema(use: Type, schemas: Schemas, rules?: WriteRules): Json {
  const type = rules?.inside.size ? resolve(use, schemas) : use;
  switch (type.kind) {
    case 'primitive':
      return PRIMITIVE_SCHEMAS[type.name];
    case 'array':
      return arrayOf(typeSchema(type.items, schemas, rules?.inside.get('*')));
    case 'map':
      return mapOf(typeSchema(type.values, schemas, rules?.inside.get('*')));
    case 'union':
      return unionSchema(type, schemas, rules);
    case 'record':
      return fieldsSchema(allFields(type, schemas), schemas, rules);
    case 'enum':
    case 'fixed':
    case 'reference': {
      const definition = schemas.find(type.name);
      return definition ? schemaRef(definition.name) : { 'x-restli-undefined-type': type.name };
    }
  }
}

function enumSchema(schema: EnumSchema): Json {
  if (schema.symbols.length === 0) return NOTHING;
  const docs = schema.symbols.map(({ name, doc }) => {
    const deprecation = symbolDeprecation(schema, name);
    return described(doc, deprecation === '' ? 'do not use.' : deprecation).description ?? '';
  });
  return {
    type: 'string',
    enum: schema.symbols.map(({ name }) => name),
    'x-enum-descriptions': docs.some(Boolean) ? docs : undefined,
  };
}

function contentOf(schema: NamedSchema, schemas: Schemas): Json {
  switch (schema.kind) {
    case 'record': {
      const included = schema.includes.map((type) => typeSchema(type, schemas));
      return { allOf: included.length > 0 ? included : undefined, ...fieldsSchema(schema.fields, schemas) };
    }
    case 'enum':
      return enumSchema(schema);
    case 'fixed':
      return { ...PRIMITIVE_SCHEMAS.bytes, minLength: schema.size, maxLength: schema.size };
    case 'typeref':
      return typeSchema(schema.ref, schemas);
  }
}

export const definitionSchema = (schema: NamedSchema, schemas: Schemas): Json => ({
  ...annotations(schema),
  ...contentOf(schema, schemas),
});
