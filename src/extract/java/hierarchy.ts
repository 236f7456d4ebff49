// Supertypes, and the type arguments that a class gives them.
import { fail } from '../../base/errors.js';
import {
  type ClassType,
  type DeclaredClass,
  headerScope,
  type JavaClass,
  type JavaType,
  rawType,
  type TypeParameter,
  type UnknownClass,
} from './model.js';
import { resolveType } from './names.js';
import { platformClass } from './platform.js';

const resolvedSupertypes = new WeakMap<DeclaredClass, readonly ClassType[]>();
const resolvedAncestors = new WeakMap<JavaClass, readonly JavaClass[]>();
const BEING_RESOLVED: readonly ClassType[] = [];

/** The superclass, if one is written, and then the interfaces. */
function supertypesOf(javaClass: JavaClass): readonly ClassType[] {
  if (javaClass.origin !== 'declared') return javaClass.origin === 'library' ? javaClass.supertypes() : [];
  const known = resolvedSupertypes.get(javaClass);
  if (known) return known;
  // Looking up a supertype's name may come back here, through an import of the class's own members.
  resolvedSupertypes.set(javaClass, BEING_RESOLVED);
  try {
    const { superclass, interfaces, unit, at } = javaClass;
    const written = superclass ? [superclass, ...interfaces] : interfaces;
    const resolveAll = () => written.map((node) => resolveType(node, headerScope(javaClass)));
    const supertypes = unit.classPath.nested(() => at, resolveAll).filter((type) => type.kind === 'class');
    resolvedSupertypes.set(javaClass, supertypes);
    return supertypes;
  } catch (error) {
    resolvedSupertypes.delete(javaClass);
    throw error;
  }
}

/** Every supertype at any depth, depth first, so the chain of superclasses comes before any interface. */
export function ancestorsOf(javaClass: JavaClass): readonly JavaClass[] {
  const known = resolvedAncestors.get(javaClass);
  if (known) return known;
  let isComplete = true;
  const found = new Set<JavaClass>();
  const path = new Set<JavaClass>();
  function visit(child: JavaClass): void {
    const supertypes = supertypesOf(child);
    isComplete &&= supertypes !== BEING_RESOLVED;
    path.add(child);
    for (const { class: parent } of supertypes) {
      if (path.has(parent) && parent.origin === 'declared')
        fail(parent.at, `${parent.simpleName} inherits from itself. Break the cycle.`);
      if (found.has(parent)) continue;
      found.add(parent);
      if (parent.origin !== 'declared') visit(parent);
      else
        parent.unit.classPath.nested(
          () => parent.at,
          () => visit(parent),
        );
    }
    path.delete(child);
  }
  visit(javaClass);
  if (isComplete) resolvedAncestors.set(javaClass, [...found]);
  return [...found];
}

/** The chain of superclasses, nearest first, as far as it is written in sources. */
export function superclassesOf(javaClass: DeclaredClass): JavaClass[] {
  const ancestors = ancestorsOf(javaClass);
  const end = [javaClass, ...ancestors].findIndex((each) => each.origin !== 'declared' || !each.superclass);
  return ancestors.slice(0, end < 0 ? undefined : end);
}

export const isSubclass = (javaClass: JavaClass, name: string): boolean =>
  javaClass.name === name || ancestorsOf(javaClass).some((ancestor) => ancestor.name === name);

export const isSubtype = (type: JavaType | undefined, name: string): boolean =>
  type?.kind === 'class' && isSubclass(type.class, name);

/** The first class that is missing among a class and its supertypes, not counting the JDK's. */
export const missingAncestor = (javaClass: JavaClass): UnknownClass | undefined =>
  [javaClass, ...ancestorsOf(javaClass)]
    .filter((each) => each.origin === 'unknown')
    .find(({ name }) => !name.startsWith('java.'));

function substitute(type: JavaType, bindings: ReadonlyMap<TypeParameter, JavaType>): JavaType {
  if (type.kind === 'variable') return bindings.get(type.parameter) ?? type;
  if (type.kind === 'array') return { ...type, element: substitute(type.element, bindings) };
  return type.kind === 'class' ? { ...type, args: type.args.map((arg) => substitute(arg, bindings)) } : type;
}

/** The type arguments that a class gives to its supertype `name`. Those that it leaves open stay variables. */
export function typeArgumentsOf(javaClass: JavaClass, name: string): readonly JavaType[] | undefined {
  if (!isSubclass(javaClass, name)) return undefined;
  let type = rawType(javaClass);
  while (type.class.name !== name) {
    const { class: child, args } = type;
    const leading = supertypesOf(child).filter((supertype) => isSubclass(supertype.class, name));
    const next = leading.find((supertype) => supertype.args.length > 0) ?? leading[0];
    if (!next || child.origin === 'unknown') return undefined;
    const bindings = new Map(child.typeParameters.flatMap((parameter, i) => (args[i] ? [[parameter, args[i]]] : [])));
    type = { ...next, args: next.args.map((arg) => substitute(arg, bindings)) };
  }
  return type.args;
}

/** A type as reflection sees it in a method's signature: a type variable becomes its bound. */
export function erasure(type: JavaType): JavaType {
  if (type.kind === 'array') return { kind: 'array', element: erasure(type.element) };
  const seen = new Set<TypeParameter>();
  let erased: JavaType = type;
  while (erased.kind === 'variable' && erased.scope && erased.parameter.bound && !seen.has(erased.parameter)) {
    seen.add(erased.parameter);
    erased = resolveType(erased.parameter.bound, erased.scope);
  }
  const object = platformClass('java.lang.Object');
  return erased.kind === 'variable' && object ? rawType(object) : erased;
}
