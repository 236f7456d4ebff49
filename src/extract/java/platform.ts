// The part of the JDK that declarations and constants commonly name.
import { BOXES, floating, integral, type Value } from './evaluator/values.js';
import { everydayJdkClasses, everydayLibraryClasses, intConstants } from './everyday-classes.js';
import { type ClassSketch, classTable, inPackage, plain } from './library.js';
import type { LibraryClass } from './model.js';

const COMPARABLE = ['Comparable', 'Serializable'];

function number(bits: number, constants: Record<string, Value>): ClassSketch {
  const sizes = { SIZE: integral('int', bits), BYTES: integral('int', bits / 8) };
  return { supertypes: ['Number', ...COMPARABLE], constants: { ...sizes, ...constants } };
}

function wholeNumber(kind: 'byte' | 'short' | 'int' | 'long', bits: number): ClassSketch {
  const half = 1n << BigInt(bits - 1);
  return number(bits, { MIN_VALUE: integral(kind, -half), MAX_VALUE: integral(kind, half - 1n) });
}

const fraction = (kind: 'float' | 'double', bits: number, [least, normal, most]: [number, number, number]) =>
  number(bits, {
    MIN_VALUE: floating(kind, least),
    MIN_NORMAL: floating(kind, normal),
    MAX_VALUE: floating(kind, most),
    POSITIVE_INFINITY: floating(kind, Infinity),
    NEGATIVE_INFINITY: floating(kind, -Infinity),
    NaN: floating(kind, NaN),
  });

const generic = (...supertypes: string[]): ClassSketch => ({ typeParameters: ['E'], supertypes });

export const platformClass = classTable([
  ...inPackage('java.lang', {
    ...plain('Object Void Class Enum Record Number StringBuilder StringBuffer System Throwable Exception'),
    ...plain('Comparable CharSequence Cloneable AutoCloseable Runnable', { kind: 'interface' }),
    ...plain('Deprecated Override SuppressWarnings SafeVarargs FunctionalInterface', { kind: 'annotation' }),
    Iterable: generic(),
    Thread: { constants: intConstants('MIN_PRIORITY=1 NORM_PRIORITY=5 MAX_PRIORITY=10') },
    String: { supertypes: ['CharSequence', ...COMPARABLE] },
    Boolean: {
      supertypes: COMPARABLE,
      constants: { TRUE: { kind: 'boolean', value: true }, FALSE: { kind: 'boolean', value: false } },
    },
    Character: {
      supertypes: COMPARABLE,
      constants: {
        MIN_VALUE: integral('char', 0),
        MAX_VALUE: integral('char', 0xffff),
        ...intConstants('MIN_RADIX=2 MAX_RADIX=36 SIZE=16 BYTES=2 MIN_CODE_POINT=0 MAX_CODE_POINT=1114111'),
      },
    },
    Byte: wholeNumber('byte', 8),
    Short: wholeNumber('short', 16),
    Integer: wholeNumber('int', 32),
    Long: wholeNumber('long', 64),
    Float: fraction('float', 32, [2 ** -149, 2 ** -126, (2 - 2 ** -23) * 2 ** 127]),
    Double: fraction('double', 64, [Number.MIN_VALUE, 2 ** -1022, Number.MAX_VALUE]),
    Math: { constants: { PI: floating('double', Math.PI), E: floating('double', Math.E) } },
  }),
  ...inPackage('java.lang.annotation', {
    ...plain('Retention Target Inherited Repeatable Documented', { kind: 'annotation' }),
    RetentionPolicy: { symbols: ['SOURCE', 'CLASS', 'RUNTIME'] },
    ElementType: {
      symbols: `TYPE FIELD METHOD PARAMETER CONSTRUCTOR LOCAL_VARIABLE ANNOTATION_TYPE PACKAGE TYPE_PARAMETER TYPE_USE
        MODULE RECORD_COMPONENT`.split(/\s+/),
    },
  }),
  ...inPackage('java.io', plain('Serializable', { kind: 'interface' })),
  ...inPackage('java.util', {
    ...plain('Objects Optional Map Map.Entry Date UUID'),
    ...plain('List Set', generic('Collection<E>')),
    ...plain('AbstractList ArrayList LinkedList Vector Stack', generic('List<E>')),
    ...plain('HashSet LinkedHashSet SortedSet TreeSet', generic('Set<E>')),
    Collection: generic('Iterable<E>'),
    // Only locales that change case and write numbers as the root locale does.
    Locale: { kind: 'class', symbols: ['ROOT', 'ENGLISH', 'US', 'UK', 'CANADA'] },
  }),
  ...everydayJdkClasses(),
]);

/** Schemas often have these names too, and a class of the user's own package comes first. So they are a last resort. */
export const ambiguousPlatformClass = classTable(
  inPackage('java.lang', plain('Error InternalError UnknownError Module Package Process Runtime')),
);

/** These are known only in part, so a class path that has them comes first. */
export const everydayLibraryClass = classTable(everydayLibraryClasses(), platformClass);

export function boxOf(primitive: string): LibraryClass | undefined {
  const box = [...BOXES].find(([, each]) => each === primitive);
  return box && platformClass(box[0]);
}
