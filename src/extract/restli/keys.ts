// The keys of collections and associations.

import { fail } from '../../base/errors.js';
import { hashMapOrder } from '../../base/java-platform.js';
import { unlessEmpty } from '../../base/lists.js';
import { sortedBy } from '../../base/text.js';
import type { AlternativeKey } from '../../idl/model.js';
import { typeUse } from '../../idl/type-use.js';
import { type Annotation, asString, asType, element, itemsOf, readAnnotation } from '../java/annotations.js';
import { certainName } from '../java/missing.js';
import { isClass, type Method } from '../java/model.js';
import { type AssocKey, firstRepeat, givenString, type PrimaryKey, restli, type Use } from './context.js';
import { declaredType, findTemplate, recordOf, schemaOf, shortName, typerefElement } from './data-types.js';
import { COMMON } from './framework.js';

const nestedAnnotations = (annotation: Annotation, name: string): Annotation[] =>
  itemsOf(annotation.elements.get(name)).map((node) => readAnnotation(node, annotation.scope));

const typeElement = (annotation: Annotation, name: string): Use => ({
  type: element(annotation, name, asType),
  at: annotation.at,
  unit: annotation.scope.unit,
});

/** `annotation` is `@RestLiCollection` or `@RestLiAssociation`. */
export function primaryKeyOf(key: Use, annotation: Annotation, isAssociation: boolean): PrimaryKey {
  const { type: javaType, at } = key;
  const name = givenString(annotation, 'keyName') ?? `${element(annotation, 'name', asString)}Id`;
  if (isAssociation) return { name, javaType };
  if (javaType.kind === 'class' && isClass(javaType, `${COMMON}.ComplexResourceKey`)) {
    const [keyRecord, paramsRecord] = javaType.args;
    if (!keyRecord || !paramsRecord) fail(at, 'The ComplexResourceKey has no type arguments. Name its two records.');
    const type = recordOf({ ...key, type: keyRecord }, 'The key');
    return { name, javaType, type, params: recordOf({ ...key, type: paramsRecord }, "The key's parameter record") };
  }
  const typeref = typerefElement(annotation, 'keyTyperefClass');
  if (!typeref && isClass(javaType, `${COMMON}.CompoundKey`))
    fail(at, 'A CompoundKey is the key of an association. Use @RestLiAssociation.');
  if (!typeref && findTemplate(key)?.kind === 'record')
    fail(
      at,
      `The key ${shortName(javaType)} is a record, which makes it a complex key. Extend ComplexKeyResourceTemplate.`,
    );
  return { name, javaType, typeref, type: typeUse(declaredType(key, typeref, 'The key')) };
}

export function assocKeysOf(association: Annotation): AssocKey[] {
  const keys = nestedAnnotations(association, 'assocKeys').map((key): AssocKey => {
    const name = element(key, 'name', asString);
    const use = typeElement(key, 'type');
    const type = declaredType(use, typerefElement(key, 'typeref'), `The key ${name}`);
    return { at: key.at, name, type: typeUse(type), javaType: use.type };
  });
  // Rest.li keeps the keys in a set, so an exact repeat counts once.
  const distinct = [...new Map(keys.map((key) => [`${key.name} ${key.type.text}`, key])).values()];
  const repeat = firstRepeat(distinct, ({ name }) => name);
  if (repeat) fail(repeat.at, `The association has two keys named ${repeat.name}. Rename one.`);
  if (distinct.length < 2)
    fail(association.at, 'An association needs two keys or more. Add a @Key, or make it a collection.');
  return sortedBy(distinct, ({ name }) => name);
}

/** Rest.li makes an instance of the coercer, from outside its package. */
function coercerOf(key: Annotation): string {
  const type = element(key, 'keyCoercer', asType);
  if (type.kind === 'class' && type.class.origin === 'declared') {
    const { modifiers, constructors, outer, kind, simpleName, annotations } = type.class;
    const isConcrete = kind !== 'interface' && !modifiers.includes('abstract');
    const standsAlone = outer?.kind !== 'class' || kind === 'record' || modifiers.includes('static');
    const isOpen = (method: Method) => method.parameters.length === 0 && method.modifiers.includes('public');
    // An annotation may be one of Lombok's, which adds a constructor.
    const hasConstructor = constructors.length === 0 || constructors.some(isOpen) || annotations.length > 0;
    if (!modifiers.includes('public') || !isConcrete || !standsAlone || !hasConstructor)
      fail(
        key.at,
        `Rest.li cannot make a ${simpleName}. Make it a public class with a public constructor that takes nothing.`,
      );
  }
  return certainName(type, key.scope.unit);
}

export function alternativeKeysOf(annotations: readonly Annotation[]): readonly AlternativeKey[] | undefined {
  const several = restli(annotations, 'AlternativeKeys');
  const single = restli(annotations, 'AlternativeKey');
  const alone = single ? [single] : [];
  const written = several ? nestedAnnotations(several, 'alternativeKeys') : alone;
  const keys = new Map<string, AlternativeKey>();
  for (const key of written) {
    const name = element(key, 'name', asString);
    keys.set(name, {
      at: key.at,
      name,
      // The IDL has the schema of the class itself, whatever typeref is given.
      type: typeUse(schemaOf(typeElement(key, 'keyType'), `The alternative key ${name}`)),
      keyCoercer: coercerOf(key),
    });
  }
  return unlessEmpty(hashMapOrder([...keys.keys()], written.length).flatMap((name) => keys.get(name) ?? []));
}
