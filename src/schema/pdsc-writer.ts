import { type Data, type DataMap, dataMap, numeral, withSortedKeys } from '../base/data.js';
import { fail } from '../base/errors.js';
import { limits } from '../base/limits.js';
import { unlessEmpty } from '../base/lists.js';
import { typedDefault } from './data/validate.js';
import { type Field, type NamedSchema, namespaceOf, type Schemas, simpleName, type Type } from './model.js';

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

function withProperties(json: DataMap, properties: DataMap, aliases: readonly string[] = []): DataMap {
  for (const [key, value] of withSortedKeys(properties)) if (!json.has(key)) json.set(key, value);
  return aliases.length > 0 ? json.set('aliases', [...aliases]) : json;
}

/**
 * Gives types as PDSC JSON. A type that `schemas` defines is written in full where it is first met, and by name
 * from then on.
 */
export function typesToJson(types: readonly Type[], schemas: Schemas, mayExpand = (_: NamedSchema) => true): Data[] {
  const met = new Set<NamedSchema>();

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
        if (schema && !met.has(schema) && mayExpand(schema)) return yield writeNamed(schema, scope);
        const name = schema?.name ?? type.name;
        return namespaceOf(name) === scope.namespace ? simpleName(name) : name;
      }
    }
  }

  function* writeNamed(schema: NamedSchema, outer: Scope): Writing {
    met.add(schema);
    const scope = { ...outer, namespace: namespaceOf(schema.name), package: schema.package ?? outer.package };
    const json = dataMap({
      type: schema.kind,
      name: simpleName(schema.name),
      namespace: scope.namespace === outer.namespace ? undefined : scope.namespace,
      package: scope.package === outer.package ? undefined : scope.package,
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

  function* writeField(field: Field, scope: Scope): Writing {
    const json = dataMap({
      name: field.name,
      type: yield writeType(field.type, scope),
      doc: field.doc || undefined,
      default: typedDefault(field, schemas),
      optional: field.optional || undefined,
      order: field.order,
    });
    return withProperties(json, field.properties, field.aliases);
  }

  return types.map((type) => run(writeType(type, { namespace: '', depth: 0 })));
}
