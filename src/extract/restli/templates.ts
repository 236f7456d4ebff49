// The classes that Pegasus generates, found from their schemas by the generator's rules for names.

import { startOf } from '../../base/source.js';
import { capitalised } from '../../base/text.js';
import {
  type NamedSchema,
  namespaceOf,
  type PrimitiveName,
  referenceTo,
  simpleName,
  type Type,
  type TyperefSchema,
} from '../../schema/model.js';
import type { SchemaResolver } from '../../schema/resolver.js';
import type { Library } from '../java/class-path.js';
import { type ClassSketch, libraryClass } from '../java/library.js';
import { dotted, type JavaClass, type LibraryClass } from '../java/model.js';
import { platformClass } from '../java/platform.js';
import { frameworkClass, TEMPLATES } from './framework.js';

export interface Template {
  /** A typeref to a union has a class of kind `union`. Any other typeref's class only describes it. */
  readonly kind: NamedSchema['kind'] | 'array' | 'map' | 'union';
  /** The schema of an instance. */
  readonly type: Type;
  readonly schema?: NamedSchema;
}

const PRIMITIVE_ELEMENTS = new Map<string, PrimitiveName>([
  ['Boolean', 'boolean'],
  ['Integer', 'int'],
  ['Long', 'long'],
  ['Float', 'float'],
  ['Double', 'double'],
  ['String', 'string'],
  ['Bytes', 'bytes'],
  ['ByteString', 'bytes'],
]);

const templates = new WeakMap<JavaClass, Template>();

export const templateOf = (javaClass: JavaClass): Template | undefined => templates.get(javaClass);

/** The class that a typeref is coerced to, by its binary name. */
export function customClassOf({ properties }: TyperefSchema): string | undefined {
  const java = properties.get('java');
  const name = java instanceof Map ? java.get('class') : undefined;
  return typeof name === 'string' ? name : undefined;
}

const classNameOf = ({ name, package: javaPackage }: NamedSchema): string =>
  dotted(javaPackage || namespaceOf(name), simpleName(name));

function namedTemplate(schema: NamedSchema): Template {
  const isUnion = schema.kind === 'typeref' && schema.ref.kind === 'union';
  return isUnion
    ? { kind: 'union', type: schema.ref, schema }
    : { kind: schema.kind, type: referenceTo(schema), schema };
}

function wrapped(suffix: string, element: Type): Template {
  const { at } = element;
  const properties = new Map();
  return suffix === 'Array'
    ? { kind: 'array', type: { kind: 'array', at, items: element, properties } }
    : { kind: 'map', type: { kind: 'map', at, values: element, properties } };
}

/** `FooArrayMap` is a map of arrays of `Foo`. The innermost element is found by `findElement`. */
function containerTemplate(
  name: string,
  findElement: (name: string) => Template | undefined,
  isNested = false,
): Template | undefined {
  const [, stem = '', suffix = ''] = (name.length < 500 && /^(.*[^.])(Array|Map)$/.exec(name)) || [];
  if (!suffix) return undefined;
  const primitive = namespaceOf(stem) === TEMPLATES ? PRIMITIVE_ELEMENTS.get(simpleName(stem)) : undefined;
  if (primitive) return wrapped(suffix, { kind: 'primitive', name: primitive, at: startOf(name) });
  const element = containerTemplate(stem, findElement, true) ?? findElement(stem);
  const schema = element?.schema;
  // Other typerefs are seen through: their arrays are named after what they refer to.
  if (!element || (element.kind === 'typeref' && !(schema?.kind === 'typeref' && customClassOf(schema))))
    return undefined;
  return wrapped(suffix, isNested && schema ? referenceTo(schema) : element.type);
}

/** A union that is written in a field has a class inside the record's, named after the field. */
function unionOfField(owner: NamedSchema | undefined, name: string): Template | undefined {
  const field = owner?.kind === 'record' ? owner.fields.find((each) => capitalised(each.name) === name) : undefined;
  let type = field?.type;
  while (type?.kind === 'array' || type?.kind === 'map') type = type.kind === 'array' ? type.items : type.values;
  return type?.kind === 'union' ? { kind: 'union', type } : undefined;
}

function supertypesOf(name: string, kind: Template['kind']): string[] {
  if (kind === 'record') return [`${TEMPLATES}.RecordTemplate`];
  return kind === 'array' ? [`java.util.List<${name.replace(/Array$/, '')}>`] : [];
}

function templateClass(name: string, template: Template | undefined): LibraryClass | undefined {
  if (!template) return undefined;
  const { kind, schema } = template;
  const sketch: ClassSketch = {
    supertypes: supertypesOf(name, kind),
    symbols: schema?.kind === 'enum' ? [...schema.symbols.map((symbol) => symbol.name), '$UNKNOWN'] : undefined,
  };
  const javaClass = libraryClass(name, sketch, (related) => {
    if (!related.startsWith(`${name}.`)) return frameworkClass(related) ?? platformClass(related);
    const member = simpleName(related);
    const inner = (each: string) => unionOfField(schema, each);
    return templateClass(related, inner(member) ?? containerTemplate(member, inner));
  });
  templates.set(javaClass, template);
  return javaClass;
}

/** Rest.li's own classes and the data templates of the schemas on the resolver path. */
export function restliLibrary(schemas: SchemaResolver): Library {
  function atPath(name: string): Template | undefined {
    const schema = schemas.lookUp(name);
    return schema && classNameOf(schema) === name ? namedTemplate(schema) : undefined;
  }

  /** For a type that is declared inside another's file, or that `package` moves. */
  function anywhere(name: string): Template | undefined {
    const found = atPath(name);
    if (found) return found;
    const schema = schemas.search(simpleName(name)).find((candidate) => classNameOf(candidate) === name);
    return schema && namedTemplate(schema);
  }

  const searched = new Map<string, LibraryClass | undefined>();

  function search(name: string): LibraryClass | undefined {
    const own = templateClass(name, anywhere(name) ?? containerTemplate(name, anywhere));
    const outer = namespaceOf(name);
    return (
      own ??
      (/^\p{Lu}/u.test(simpleName(outer))
        ? templateClass(outer, anywhere(outer))?.memberClass(simpleName(name))
        : undefined)
    );
  }

  return {
    before: (name) => frameworkClass(name) ?? templateClass(name, atPath(name)),
    after: (name) => templateClass(name, containerTemplate(name, atPath)),
    search(name) {
      if (!searched.has(name)) searched.set(name, search(name));
      return searched.get(name);
    },
  };
}
