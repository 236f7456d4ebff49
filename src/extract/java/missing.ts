import { fail } from '../../base/errors.js';
import {
  type CompilationUnit,
  type JavaClass,
  type JavaType,
  type KnownClass,
  typeName,
  type UnknownClass,
} from './model.js';

/** The class, after the slow search if it was not found at first. */
export function searchFor(javaClass: JavaClass, unit: CompilationUnit): JavaClass {
  if (javaClass.origin !== 'unknown') return javaClass;
  for (const name of javaClass.candidates) {
    const found = unit.classPath.search(name);
    if (found) return found;
  }
  return javaClass;
}

/** `need` completes the sentence "Cannot find X, which ...". */
export function failMissing({ name, at }: UnknownClass, need: string): never {
  fail(at, `Cannot find the class ${name}, which ${need}. Add its source folder or sources jar to --source-path.`);
}

export function requireClass(javaClass: JavaClass, unit: CompilationUnit, need: string): KnownClass {
  const found = searchFor(javaClass, unit);
  return found.origin === 'unknown' ? failMissing(found, need) : found;
}

/** The canonical name of a type. The class itself need not be found, if an import or the code spells its name out. */
export function certainName(type: JavaType, unit: CompilationUnit): string {
  if (type.kind === 'array') return `${certainName(type.element, unit)}[]`;
  if (type.kind !== 'class' || type.class.origin !== 'unknown') return typeName(type);
  const { name, candidates } = type.class;
  return name.includes('.') && candidates[0] === name
    ? name
    : requireClass(type.class, unit, 'the IDL names in full').name;
}
