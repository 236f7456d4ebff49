// A resource's key as a segment of a path.
import { toPlain } from '../../base/data.js';
import type { Resource } from '../../idl/model.js';
import { typedDefault } from '../../schema/data/validate.js';
import type { Field, Schemas, Type, UnionType } from '../../schema/model.js';
import { allFields, describeType, memberKey, resolve } from '../../schema/navigate.js';
import { escapedForUrl } from '../operations.js';
import { inNotation, isScalar, isScalarList, keyContent } from './parameters.js';
import { described, type Json, typeSchema } from './schemas.js';

export interface PathKey {
  /** Such as `{photoId}`, or `(label:{tagsId.label})`. */
  readonly segment: string;
  readonly parameters: readonly Json[];
}

export interface KeyUse {
  readonly resource: Resource;
  readonly name: string;
  /** The parts of an association's key that a finder takes. */
  readonly only?: readonly string[];
}

/** Records that each hold the next one twice would double the parameters at every step. */
const DEEPEST_RECORD = 4;

const inPath = (name: string, schema: Json): Json => ({ name, in: 'path', required: true, schema });

export function hasScalarKey({ kind, identifier }: Resource, schemas: Schemas): boolean {
  return kind === 'collection' && identifier?.type !== undefined && isScalar(identifier.type.type, schemas);
}

/** One parameter, which for a structured key is a string in Rest.li's notation. */
export function wholeKey({ resource, name, only }: KeyUse, schemas: Schemas): PathKey {
  const content = keyContent(resource, schemas, only);
  const type = resource.identifier?.type?.type;
  const parts = only ?? resource.assocKeys?.map((part) => part.name) ?? [];
  const what = type ? describeType(type) : `The key parts ${parts.join(', ')}`;
  const key = hasScalarKey(resource, schemas) ? content : inNotation(what, content);
  const alternatives = (resource.alternativeKeys ?? []).map((other) => typeSchema(other.type.type, schemas));
  const schema = alternatives.length > 0 ? { anyOf: [key, ...alternatives] } : key;
  return { segment: `{${name}}`, parameters: [inPath(name, schema)] };
}

/** A value inside a structured key. */
interface Part {
  readonly name: string;
  readonly type: Type;
  /** What its parameter has beside the type. */
  readonly keywords?: Json;
}

/** A path has no optional parameters, so optional fields are left out, unless the record has no others. */
function fieldParts(fields: readonly Field[], schemas: Schemas): Part[] {
  const required = fields.filter(({ optional }) => !optional);
  return (required.length > 0 ? required : fields).map((field) => {
    const value = typedDefault(field, schemas);
    const keywords = { ...described(field.doc), default: value === undefined ? undefined : toPlain(value) };
    return { name: field.name, type: field.type, keywords };
  });
}

/** One parameter chooses among the members that are scalars, and another holds the value. */
function spellUnion(name: string, { members }: UnionType, schemas: Schemas): PathKey | undefined {
  const scalars = members.filter((member) => isScalar(member.type, schemas) && memberKey(member, schemas) !== 'null');
  if (scalars.length === 0) return undefined;
  return {
    segment: `({${name}.member}:{${name}})`,
    parameters: [
      inPath(`${name}.member`, { type: 'string', enum: scalars.map((member) => memberKey(member, schemas)) }),
      inPath(name, { anyOf: scalars.map(({ type }) => typeSchema(type, schemas)) }),
    ],
  };
}

function spellPart({ name, type, keywords }: Part, schemas: Schemas, depth: number): PathKey | undefined {
  const parameters = [inPath(name, { ...typeSchema(type, schemas), ...keywords })];
  if (isScalar(type, schemas)) return { segment: `{${name}}`, parameters };
  if (isScalarList(type, schemas)) return { segment: `List({${name}})`, parameters };
  const resolved = resolve(type, schemas);
  if (resolved.kind === 'union') return spellUnion(name, resolved, schemas);
  if (resolved.kind !== 'record' || depth > DEEPEST_RECORD) return undefined;
  return spellRecord(name, fieldParts(allFields(resolved, schemas), schemas), schemas, depth);
}

function spellRecord(prefix: string, parts: readonly Part[], schemas: Schemas, depth: number): PathKey | undefined {
  const entries: string[] = [];
  const parameters: Json[] = [];
  for (const part of parts) {
    const name = `${prefix}.${part.name.replace(/\W/g, '_')}`;
    const spelled = spellPart({ ...part, name }, schemas, depth + 1);
    if (!spelled) return undefined;
    entries.push(`${escapedForUrl(part.name)}:${spelled.segment}`);
    for (const parameter of spelled.parameters) parameters.push(parameter);
  }
  return { segment: `(${entries.join(',')})`, parameters };
}

/**
 * A client escapes the brackets of the notation in a parameter, and the server then refuses it. So here the notation
 * is part of the path, with a parameter for each value. Undefined for a key that has no fixed shape.
 */
export function spelledKey(use: KeyUse, schemas: Schemas): PathKey | undefined {
  const { resource, name, only } = use;
  if (hasScalarKey(resource, schemas)) return wholeKey(use, schemas);
  if (resource.kind === 'association') {
    const parts = (resource.assocKeys ?? []).filter((part) => !only || only.includes(part.name));
    return spellRecord(
      name,
      parts.map((part) => ({ name: part.name, type: part.type.type })),
      schemas,
      0,
    );
  }
  const type = resource.identifier?.type?.type;
  return type && spellPart({ name, type }, schemas, 0);
}
