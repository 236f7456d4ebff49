// Walks over types. None of them recurses through a name, so long chains and cycles are safe.
import { remembered } from '../base/lists.js';
import {
  type Field,
  type NamedSchema,
  type RecordSchema,
  type Reference,
  type Schemas,
  sharedView,
  type Type,
  type TyperefSchema,
  type UnionMember,
  type UnionType,
} from './model.js';

/** What a type is once its names and typerefs are followed. It is a `Reference` only if it has no definition. */
export type Resolved = Type | Exclude<NamedSchema, TyperefSchema>;

/** The typerefs that a type goes through, outermost first, and what they end at. */
export function follow(type: Type, schemas: Schemas): { typerefs: TyperefSchema[]; resolved: Resolved } {
  const typerefs = new Set<TyperefSchema>();
  for (let step = type; ; ) {
    const schema = step.kind === 'reference' ? schemas.find(step.name) : undefined;
    if (schema?.kind !== 'typeref') return { typerefs: [...typerefs], resolved: schema ?? step };
    if (typerefs.has(schema)) return { typerefs: [...typerefs], resolved: step };
    typerefs.add(schema);
    step = schema.ref;
  }
}

export function resolve(type: Type, schemas: Schemas): Resolved {
  const schema = type.kind === 'reference' ? schemas.find(type.name) : undefined;
  return schema?.kind === 'typeref' ? follow(type, schemas).resolved : (schema ?? type);
}

/** A record's own and included fields, in Pegasus's order. */
export function allFields(record: RecordSchema, schemas: Schemas): readonly Field[] {
  if (record.includes.length === 0) return record.fields;
  const fields: Field[] = [];
  const seen = new Set<RecordSchema>();
  const pending: (RecordSchema | Field)[] = [record];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (!('kind' in next)) fields.push(next);
    else if (!seen.has(next)) {
      seen.add(next);
      const included = next.includes.map((type) => resolve(type, schemas)).filter((type) => type.kind === 'record');
      const parts = next.includesLast ? [...next.fields, ...included] : [...included, ...next.fields];
      for (const part of parts.reverse()) pending.push(part);
    }
  }
  return fields;
}

/** The key under which JSON data holds a member of a union. */
export function memberKey({ alias, type }: UnionMember, schemas: Schemas): string {
  if (alias !== undefined) return alias;
  const resolved = resolve(type, schemas);
  return 'name' in resolved ? resolved.name : resolved.kind;
}

/** A union's members, each with its key as its `name`. */
export const keyedMembers = ({ members }: UnionType, schemas: Schemas): (UnionMember & { name: string })[] =>
  members.map((member) => ({ ...member, name: memberKey(member, schemas) }));

/** The types written directly inside a type or a definition. */
export function childTypes(parent: Type | NamedSchema): readonly Type[] {
  switch (parent.kind) {
    case 'array':
      return [parent.items];
    case 'map':
      return [parent.values];
    case 'union':
      return parent.members.map(({ type }) => type);
    case 'typeref':
      return [parent.ref];
    case 'record':
      return [...parent.includes, ...parent.fields.map(({ type }) => type)];
    case 'primitive':
    case 'reference':
    case 'enum':
    case 'fixed':
      return [];
  }
}

/** The names that a type or a definition mentions itself. */
export function referencesIn(parent: Type | NamedSchema, found: Reference[] = []): Reference[] {
  if (parent.kind === 'reference') found.push(parent);
  else if (parent.kind === 'record') {
    for (const include of parent.includes) found.push(include);
    for (const { type } of parent.fields) if (type.kind !== 'primitive') referencesIn(type, found);
  } else if (parent.kind !== 'primitive') for (const child of childTypes(parent)) referencesIn(child, found);
  return found;
}

const usedNames = new WeakMap<NamedSchema, readonly string[]>();

/** The names that a definition mentions itself. Files share definitions, so the answer is kept. */
export function namesUsedBy(schema: NamedSchema): readonly string[] {
  let names = usedNames.get(schema);
  if (!names) {
    names = [...new Set(referencesIn(schema).map(({ name }) => name))];
    usedNames.set(schema, names);
  }
  return names;
}

/** Every definition that the types lead to without passing through `known`, by name. */
export function reachable(
  types: Iterable<Type>,
  schemas: Schemas,
  known?: ReadonlySet<NamedSchema>,
): Map<string, NamedSchema> {
  const found = new Map<string, NamedSchema>();
  function visit(name: string): void {
    const schema = found.has(name) ? undefined : schemas.find(name);
    if (schema && !found.has(schema.name) && !known?.has(schema)) found.set(schema.name, schema);
  }
  for (const type of types) for (const { name } of referencesIn(type)) visit(name);
  for (const schema of found.values()) namesUsedBy(schema).forEach(visit);
  return found;
}

/** For each named type that `types` lead to, the named types that mention it. */
export function usersByName(types: Iterable<Type>, schemas: Schemas): Map<string, string[]> {
  const shared = sharedView(schemas);
  const users = new Map<string, string[]>();
  const pending: NamedSchema[] = [];
  function usersOf(name: string): string[] {
    const schema = shared.find(name);
    const known = users.get(schema?.name ?? name);
    if (known) return known;
    const list: string[] = [];
    users.set(schema?.name ?? name, list);
    if (schema) pending.push(schema);
    return list;
  }
  for (const type of types) for (const { name } of referencesIn(type)) usersOf(name);
  for (const schema of pending)
    for (const name of namesUsedBy(schema)) (users.get(name) ?? usersOf(name)).push(schema.name);
  return users;
}

const fieldIndexes = new WeakMap<Schemas, Map<RecordSchema, Map<string, Field>>>();

function fieldNamed(record: RecordSchema, name: string, schemas: Schemas): Field | undefined {
  const indexes = fieldIndexes.get(schemas) ?? new Map<RecordSchema, Map<string, Field>>();
  fieldIndexes.set(schemas, indexes);
  return remembered(indexes, record, () => new Map(allFields(record, schemas).map((field) => [field.name, field]))).get(
    name,
  );
}

/** The field that a `readOnly` or `createOnly` path such as `exif/location` names. */
export function fieldAtPath(root: Type, path: string, schemas: Schemas): Field | undefined {
  let type = root as Type | undefined;
  let field: Field | undefined;
  for (const step of path.replace(/^\/|\/+$/g, '').split('/')) {
    const parent: Resolved | undefined = type && resolve(type, schemas);
    field = parent?.kind === 'record' ? fieldNamed(parent, step, schemas) : undefined;
    if (parent?.kind === 'union') type = parent.members.find((member) => memberKey(member, schemas) === step)?.type;
    else if (parent?.kind === 'array') type = parent.items;
    else type = parent?.kind === 'map' ? parent.values : field?.type;
  }
  return field;
}

/** A type as PDL would spell it, for messages. */
export function describeType(type: Type | NamedSchema): string {
  switch (type.kind) {
    case 'array':
      return `array[${describeType(type.items)}]`;
    case 'map':
      return `map[string, ${describeType(type.values)}]`;
    case 'union':
      return `union[${type.members.map(({ alias, type }) => `${alias ? `${alias}: ` : ''}${describeType(type)}`).join(', ')}]`;
    default:
      return type.name;
  }
}
