import { isPrimitiveName, type NamedSchema, namespaceOf, type Reference, simpleName } from '../model.js';
import { referencesIn } from '../navigate.js';

/** The types that a file can import, by simple name: those whose simple name means nothing else in it. */
export function importsFor(
  root: NamedSchema,
  declaredAt: (reference: Reference) => NamedSchema | undefined,
): Map<string, string> {
  const imports = new Map<string, string>();
  const taken = new Set<string>();
  const declared = new Set([root]);
  for (const schema of declared) {
    taken.add(simpleName(schema.name));
    const nearby = [namespaceOf(root.name), namespaceOf(schema.name), ''];
    for (const reference of referencesIn(schema)) {
      const { name } = reference;
      const inline = declaredAt(reference);
      if (inline) declared.add(inline);
      else if (nearby.includes(namespaceOf(name)) || isPrimitiveName(simpleName(name))) taken.add(simpleName(name));
      else if (!imports.has(simpleName(name))) imports.set(simpleName(name), name);
    }
  }
  for (const name of taken) imports.delete(name);
  return imports;
}
