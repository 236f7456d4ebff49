import { type Data, type DataMap, dataMap, numeral, withSortedKeys } from '../base/data.js';
import { fail } from '../base/errors.js';
import { ObjectWithRepeats } from '../base/jackson.js';
import { limits } from '../base/limits.js';
import { unlessEmpty } from '../base/lists.js';
import { inFieldOrder } from './data/field-order.js';
import { typedDefault } from './data/validate.js';
import {
  type Field,
  isPrimitiveName,
  type NamedSchema,
  namespaceOf,
  referenceTo,
  type Schemas,
  simpleName,
  type Type,
} from './model.js';
import { packageSuffix } from './syntax.js';

interface Scope {
  readonly namespace: string;
  readonly package?: string;
  readonly depth: number;
}

/** Yields the types inside it and is resumed with their JSON, so that a long chain of types needs no call stack. */
type Writing<T = Data> = Generator<Writing, T, Data>;

function run(first: Writing): Data {
  const stack = [first];
  let result: Data = null;
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const step: IteratorResult<Writing, Data> = top.next(result);
    if (step.done) {
      result = step.value;
      stack.pop();
    } else stack.push(step.value);
  }
  return result;
}

function* each<T>(items: readonly T[], write: (item: T) => Writing): Writing<Data[]> {
  const written: Data[] = [];
  for (const item of items) written.push(yield write(item));
  return written;
}

/** A snapshot, like Rest.li's, repeats a key for a property of that name. No source file could be read with that. */
function joinProperties(json: DataMap, more: readonly [string, Data][], isSource: boolean): DataMap {
  if (!isSource && more.some(([key]) => json.has(key))) return new ObjectWithRepeats([...json, ...more]);
  for (const [key, value] of more) if (!json.has(key)) json.set(key, value);
  return json;
}

/** The package that a PDSC file gives a type that names none. */
const impliedPackage = (namespace: string, outer: Scope): string | undefined =>
  outer.package && outer.package + packageSuffix(namespace, outer.namespace);

interface Plan {
  readonly schemas: Schemas;
  readonly mayExpand: (schema: NamedSchema) => boolean;
  /** A source file keeps names, defaults and packages as they were, which a snapshot does not. */
  readonly isSource: boolean;
}

/**
 * Gives types as a snapshot has them. A type that `schemas` defines is written in full where it is first met, and by
 * name from then on.
 */
export const typesToJson = (types: readonly Type[], schemas: Schemas, mayExpand = (_: NamedSchema) => true): Data[] =>
  writeTypes(types, { schemas, mayExpand, isSource: false });

/** The JSON of a `.pdsc` file. */
export const sourceJson = (root: NamedSchema, schemas: Schemas, mayExpand: Plan['mayExpand']): Data =>
  writeTypes([referenceTo(root)], { schemas, mayExpand, isSource: true })[0] ?? null;

function writeTypes(types: readonly Type[], { schemas, mayExpand, isSource }: Plan): Data[] {
  const met = new Set<NamedSchema>();

  function withProperties(json: DataMap, properties: DataMap, aliases: readonly string[] = []): DataMap {
    const more = [...withSortedKeys(properties)];
    if (aliases.length > 0) more.push(['aliases', [...aliases]]);
    return joinProperties(json, more, isSource);
  }

  function* writeType(type: Type, outer: Scope): Writing {
    const scope = { ...outer, depth: outer.depth + 3 };
    if (scope.depth > limits.jsonDepth - 2 * limits.depth)
      fail(type.at, `The snapshot would be nested deeper than the limit of ${limits.jsonDepth} levels.`);
    switch (type.kind) {
      case 'primitive':
        return type.name;
      case 'array':
        return withProperties(dataMap({ type: 'array', items: yield writeType(type.items, scope) }), type.properties);
      case 'map':
        return withProperties(dataMap({ type: 'map', values: yield writeType(type.values, scope) }), type.properties);
      case 'union':
        return yield* each(type.members, function* ({ alias, type: memberType, doc, properties }) {
          const json = yield writeType(memberType, scope);
          return alias === undefined
            ? json
            : withProperties(dataMap({ alias, type: json, doc: doc || undefined }), properties);
        });
      case 'reference': {
        const schema = schemas.find(type.name);
        const name = schema && !isSource ? schema.name : type.name;
        if (schema?.name === name && !met.has(schema) && mayExpand(schema)) return yield writeNamed(schema, scope);
        const staysLong = namespaceOf(name) !== scope.namespace || (isSource && isPrimitiveName(simpleName(name)));
        return staysLong ? name : simpleName(name);
      }
    }
  }

  function* writeNamed(schema: NamedSchema, outer: Scope): Writing {
    met.add(schema);
    const namespace = namespaceOf(schema.name);
    const scope = { ...outer, namespace, package: isSource ? schema.package : (schema.package ?? outer.package) };
    const implied = isSource ? impliedPackage(namespace, outer) : outer.package;
    const json = dataMap({
      type: schema.kind,
      name: simpleName(schema.name),
      namespace: scope.namespace === outer.namespace ? undefined : scope.namespace,
      package: scope.package === implied ? undefined : (scope.package ?? ''),
      doc: schema.doc || undefined,
      ...(yield* writeBody(schema, scope)),
    });
    return withProperties(json, schema.properties, schema.aliases);
  }

  function* writeBody(schema: NamedSchema, scope: Scope): Writing<Record<string, Data | undefined>> {
    switch (schema.kind) {
      case 'typeref':
        return { ref: yield writeType(schema.ref, scope) };
      case 'fixed':
        return { size: numeral(schema.size) };
      case 'enum': {
        const docs = new Map(
          schema.symbols.flatMap(({ name, doc }) => (doc === undefined ? [] : [[name, doc] as const])),
        );
        return {
          symbols: schema.symbols.map(({ name }) => name),
          symbolDocs: docs.size > 0 ? withSortedKeys(docs) : undefined,
        };
      }
      case 'record': {
        const includes = each(schema.includes, (type) => writeType(type, scope));
        const fields = each(schema.fields, (field) => writeField(field, scope));
        return schema.includesLast
          ? { fields: yield* fields, include: unlessEmpty(yield* includes) }
          : { include: unlessEmpty(yield* includes), fields: yield* fields };
      }
    }
  }

  function defaultOf(field: Field): Data | undefined {
    if (!isSource || field.default === undefined) return typedDefault(field, schemas);
    return inFieldOrder(field.default, field.type, schemas);
  }

  function* writeField(field: Field, scope: Scope): Writing {
    const json = dataMap({
      name: field.name,
      type: yield writeType(field.type, scope),
      doc: field.doc || undefined,
      default: defaultOf(field),
      optional: field.optional || undefined,
      order: field.order,
    });
    return withProperties(json, field.properties, field.aliases);
  }

  return types.map((type) => run(writeType(type, { namespace: '', depth: 0 })));
}
