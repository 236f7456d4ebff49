// Describes classes that have no source on the path, by a line each.
import type { Value } from './evaluator/values.js';
import { type ClassKind, type ClassType, type JavaType, type LibraryClass, lastWord } from './model.js';

export interface ClassSketch {
  readonly kind?: ClassKind;
  readonly typeParameters?: readonly string[];
  /** Such as `Map<K, List<V>>`. The names are those of the type parameters, or ones that `find` knows. */
  readonly supertypes?: readonly string[];
  readonly constants?: Readonly<Record<string, Value>>;
  /** The constants of an enum. */
  readonly symbols?: readonly string[];
  readonly call?: LibraryClass['call'];
}

export type FindClass = (name: string) => LibraryClass | undefined;

export type NamedSketch = readonly [string, ClassSketch];

export const words = (list: string): string[] => list.split(/\s+/);

export const inPackage = (name: string, sketches: Record<string, ClassSketch>): NamedSketch[] =>
  Object.entries(sketches).map(([simpleName, sketch]) => [`${name}.${simpleName}`, sketch]);

/** Classes that are all alike. */
export const plain = (names: string, sketch: ClassSketch = {}): Record<string, ClassSketch> =>
  Object.fromEntries(words(names).map((name) => [name, sketch]));

function parseSupertype(signature: string, owner: LibraryClass, find: FindClass): ClassType {
  const tokens = signature.match(/[\w.]+|[<>]/g) ?? [];
  function next(): JavaType {
    const name = tokens.shift() ?? '';
    const args: JavaType[] = [];
    const parameter = owner.typeParameters.find((candidate) => candidate.name === name);
    if (parameter) return { kind: 'variable', parameter };
    if (tokens[0] === '<') {
      tokens.shift();
      while (tokens.at(0) !== '>') args.push(next());
      tokens.shift();
    }
    return { kind: 'class', class: find(name) ?? libraryClass(name, {}, find), args };
  }
  return next() as ClassType;
}

/** `find` gives its supertypes and its member classes. */
export function libraryClass(name: string, sketch: ClassSketch, find: FindClass): LibraryClass {
  const { symbols, constants = {} } = sketch;
  let supertypes: ClassType[] | undefined;
  const javaClass: LibraryClass = {
    origin: 'library',
    kind: sketch.kind ?? (symbols ? 'enum' : 'class'),
    name,
    typeParameters: (sketch.typeParameters ?? []).map((parameter) => ({ name: parameter })),
    supertypes() {
      supertypes ??= (sketch.supertypes ?? []).map((signature) => parseSupertype(signature, javaClass, find));
      return supertypes;
    },
    memberClass: (member) => find(`${name}.${member}`),
    constant(member) {
      const ordinal = symbols?.indexOf(member) ?? -1;
      if (ordinal >= 0) return { kind: 'symbol', class: javaClass, name: member, ordinal };
      return Object.hasOwn(constants, member) ? constants[member] : undefined;
    },
    call(method, receiver, args) {
      const own = sketch.call?.(method, receiver, args);
      if (own || receiver || javaClass.kind !== 'enum') return own;
      const [name] = args;
      if (method === 'valueOf' && name?.kind === 'string') return javaClass.constant(name.value);
      const items = (symbols ?? []).flatMap((symbol) => javaClass.constant(symbol) ?? []);
      return method === 'values' ? { kind: 'array', items } : undefined;
    },
  };
  return javaClass;
}

/** A look-up over sketches, which builds each class when it is first asked for. */
export function classTable(sketches: Iterable<NamedSketch>, fallback?: FindClass): FindClass {
  const table = new Map(sketches);
  const built = new Map<string, LibraryClass>();
  const bySimpleName = new Map([...table.keys()].map((name) => [lastWord(name), name]));
  const related: FindClass = (name) => find(bySimpleName.get(name) ?? name) ?? fallback?.(name);
  function find(name: string): LibraryClass | undefined {
    const sketch = table.get(name);
    if (sketch && !built.has(name)) built.set(name, libraryClass(name, sketch, related));
    return built.get(name);
  }
  return find;
}
