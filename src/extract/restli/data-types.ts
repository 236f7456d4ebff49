// The Pegasus type of a Java type, as a key, a parameter or a result.
import { fail } from '../../base/errors.js';
import type { TypeUse } from '../../idl/model.js';
import { typeUse } from '../../idl/type-use.js';
import {
  isPrimitiveName,
  type PrimitiveName,
  referenceTo,
  type Schemas,
  type Type,
  type TyperefSchema,
} from '../../schema/model.js';
import { describeType, resolve } from '../../schema/navigate.js';
import { type Annotation, asType, mayBeNamed, optionalElement } from '../java/annotations.js';
import { unboxed } from '../java/evaluator/values.js';
import { isSubtype } from '../java/hierarchy.js';
import { failAbsent, searchFor } from '../java/missing.js';
import { isClass, type JavaType, lastWord, typeName } from '../java/model.js';
import type { Use } from './context.js';
import { ANNOTATIONS, BYTE_STRING, TEMPLATES } from './framework.js';
import { customClassOf, type Template, templateOf } from './templates.js';

export const shortName = (type: JavaType): string => lastWord(typeName(type));

function primitiveOf(type: JavaType): PrimitiveName | undefined {
  if (isClass(type, 'java.lang.String')) return 'string';
  if (isClass(type, BYTE_STRING)) return 'bytes';
  const name = unboxed(type);
  return name && isPrimitiveName(name) ? name : undefined;
}

/** The data template that a type is. It is a fault if nothing at all is known of the class. */
export function findTemplate({ type, at, unit }: Use): Template | undefined {
  if (type.kind !== 'class' || primitiveOf(type)) return undefined;
  const found = searchFor(type.class, unit);
  if (found.origin === 'unknown' && !found.name.startsWith('java.'))
    failAbsent(found.at.source === at.source ? found.at : at, {
      subject: `a schema for the class ${found.name}`,
      need: 'gives a type in the IDL',
      fix: 'Add the folder or jar that has its .pdl or .pdsc file to --resolver-path.',
    });
  // Generated sources may be on the source path too.
  const generated = templateOf(found) ? found : unit.classPath.search(found.name);
  return generated && templateOf(generated);
}

/** The canonical name of a class that may have been found only by the slow search. */
export const canonicalName = ({ type, unit }: Use): string =>
  type.kind === 'class' ? searchFor(type.class, unit).name : typeName(type);

/** What to use in place of a class that has no schema. */
function adviceFor(type: JavaType): string {
  if (isSubtype(type, `${TEMPLATES}.RecordTemplate`))
    return 'Use a class that is generated from a .pdl or .pdsc file on --resolver-path.';
  if (isSubtype(type, 'java.util.Collection'))
    return 'Use a Java array, or a generated array class such as StringArray.';
  return 'Use a primitive, a String, a class generated from a schema, or a custom type with its typeref.';
}

/** The schema of the class itself. `role` names the use, such as "The parameter size". */
export function schemaOf(use: Use, role: string): Type {
  const { type, at } = use;
  const primitive = unboxed(type) === 'short' ? 'int' : primitiveOf(type);
  if (primitive) return { kind: 'primitive', name: primitive, at };
  const template = findTemplate(use);
  if (template && template.kind !== 'typeref') return { ...template.type, at };
  const fix = template
    ? `It describes a typeref: declare the type that it refers to, and name ${shortName(type)}.class as the typeref.`
    : adviceFor(type);
  fail(at, `${role} has the type ${typeName(type)}, which has no Pegasus schema. ${fix}`);
}

export function recordOf(use: Use, role: string): TypeUse {
  const type = schemaOf(use, role);
  if (findTemplate(use)?.kind !== 'record')
    fail(use.at, `${role} is ${shortName(use.type)}, which is not a record. Use the class of a Pegasus record.`);
  return typeUse(type);
}

/** The class that an element such as `typeref = X.class` names, unless it is the one that means none. */
export function typerefElement(annotation: Annotation, name: string): JavaType | undefined {
  const type = optionalElement(annotation, name, asType);
  return isClass(type, `${ANNOTATIONS}.RestAnnotations.NULL_TYPEREF_INFO`) ? undefined : type;
}

function typerefOf(use: Use): TyperefSchema {
  const schema = findTemplate(use)?.schema;
  if (schema?.kind === 'typeref') return schema;
  fail(use.at, `${shortName(use.type)} is not the class of a typeref. Name a typeref, or leave the element out.`);
}

/** The type that the IDL shows. */
export function declaredType(use: Use, typeref: JavaType | undefined, role: string): Type {
  const { type, at } = use;
  function single(element: Use, elementRole: string): Type {
    // The class of a union stands for the typeref that names the union.
    const schema = typeref ? typerefOf({ ...use, type: typeref }) : findTemplate(element)?.schema;
    const isTyperef = typeref || (schema?.kind === 'typeref' && schema.ref.kind === 'union');
    return schema && isTyperef ? { ...referenceTo(schema), at } : schemaOf(element, elementRole);
  }
  if (type.kind !== 'array') return single(use, role);
  const items = single({ ...use, type: type.element }, `${role} is an array whose item`);
  return { kind: 'array', at, items, properties: new Map() };
}

export const sameType = (a: Type, b: Type): boolean => typeUse(a).text === typeUse(b).text;

/** Refuses a Java type that cannot hold the values of its typeref. */
export function checkTyperef(use: Use, typeref: JavaType, role: string, schemas: Schemas): void {
  const { type, at } = use;
  const schema = typerefOf({ ...use, type: typeref });
  const target = resolve(schema.ref, schemas);
  const custom = customClassOf(schema);
  const element = type.kind === 'array' ? type.element : type;
  const wanted = target.kind === 'primitive' && custom ? custom.replaceAll('$', '.') : describeType(target);
  let fits: boolean;
  if (target.kind !== 'primitive') {
    const actual = findTemplate(use)?.type;
    fits = actual !== undefined && describeType(actual) === wanted;
  } else if (custom) fits = element.kind === 'class' && mayBeNamed(element.class, wanted);
  else fits = primitiveOf(type) === target.name;
  if (!fits)
    fail(
      at,
      `${role} has the type ${shortName(type)}, but its typeref ${schema.name} stands for ${wanted}. Change the one to match the other.`,
    );
}

/**
 * Refuses a type that has a schema and yet is not allowed without a typeref: a short anywhere,
 * and in an action a union or an array of bytes values.
 */
export function checkPlainType(use: Use, role: string, place: 'query' | 'actionParameter' | 'actionResult'): void {
  const { type, at } = use;
  const element = type.kind === 'array' ? type.element : type;
  if (unboxed(element) === 'short')
    fail(at, `${role} has the type ${shortName(type)}, which Rest.li does not take. Use int.`);
  if (place === 'query') return;
  if (type.kind === 'array' && isClass(element, BYTE_STRING))
    fail(at, `${role} has the type ByteString[], which an action does not take. Use BytesArray.`);
  const template = findTemplate({ ...use, type: element });
  if (template?.kind === 'union' && !(place === 'actionParameter' && type.kind === 'array' && template.schema))
    fail(at, `${role} is a union, which an action does not take. Put the union in a record.`);
}
