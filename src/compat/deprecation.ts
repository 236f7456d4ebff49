// What counts as deprecated. A mark covers everything inside the thing that has it.
import type { DataMap } from '../base/data.js';
import type { Annotated } from '../idl/model.js';
import type { EnumSchema, NamedSchema, Type } from '../schema/model.js';
import { childTypes, referencesIn } from '../schema/navigate.js';
import type { Endpoint } from './subjects.js';

export const hasDeprecatedAnnotation = ({ annotations }: Annotated): boolean => annotations?.has('deprecated') ?? false;

export const isDeprecatedEndpoint = ({ resource, parents }: Endpoint): boolean =>
  [...parents, resource].some(hasDeprecatedAnnotation);

/** Pegasus reads `"deprecated": false` as not deprecated. */
export const hasDeprecatedProperty = (properties: DataMap): boolean =>
  (properties.get('deprecated') ?? false) !== false;

export function isDeprecatedSymbol({ properties }: EnumSchema, symbol: string): boolean {
  const marks = properties.get('deprecatedSymbols');
  return marks instanceof Map && (marks.get(symbol) ?? false) !== false;
}

function deprecatedUsesIn(schema: NamedSchema): Type[] {
  if (schema.kind !== 'record') return [];
  return schema.fields.filter(({ properties }) => hasDeprecatedProperty(properties)).map(({ type }) => type);
}

/** The names of the types that are deprecated, or are declared inside a deprecated type or field. */
export function deprecatedSchemas(declared: ReadonlyMap<string, NamedSchema>): Set<string> {
  const names = new Set<string>();
  function addDeclaredIn(types: readonly Type[]): void {
    for (const { name, inline } of types.flatMap((type) => referencesIn(type))) if (inline) names.add(name);
  }
  for (const schema of declared.values()) {
    if (hasDeprecatedProperty(schema.properties)) names.add(schema.name);
    addDeclaredIn(deprecatedUsesIn(schema));
  }
  // The loop also visits the names that it adds.
  for (const name of names) {
    const schema = declared.get(name);
    if (schema) addDeclaredIn(childTypes(schema));
  }
  return names;
}
