// The layout of a class file, as chapter 4 of the Java Virtual Machine Specification gives it.
import { fail } from '../../../base/errors.js';
import { startOf } from '../../../base/source.js';
import { ByteReader, failDamaged } from './bytes.js';
import { ConstantPool, type MemberReference } from './constant-pool.js';

export const FLAGS = {
  public: 0x1,
  private: 0x2,
  protected: 0x4,
  static: 0x8,
  final: 0x10,
  varargs: 0x80,
  interface: 0x200,
  abstract: 0x400,
  synthetic: 0x1000,
  annotation: 0x2000,
  enum: 0x4000,
} as const;

export interface Attributed {
  readonly flags: number;
  readonly name: string;
  /** A reader at the start of the attribute, if there is one of this name. */
  attribute(name: string): ByteReader | undefined;
}

export interface Member extends Attributed {
  readonly descriptor: string;
}

export interface NestedClass {
  readonly name: string;
  /** A local or anonymous class has none. */
  readonly outer: string | undefined;
  readonly simpleName: string;
  readonly flags: number;
}

export interface Bootstrap {
  readonly method: MemberReference;
  /** Places in the constant pool. */
  readonly args: readonly number[];
}

/** Its names of classes are binary names. */
export interface ClassFile extends Attributed {
  readonly path: string;
  readonly pool: ConstantPool;
  readonly superclass: string | undefined;
  readonly interfaces: readonly string[];
  readonly fields: readonly Member[];
  readonly methods: readonly Member[];
  /** Every nested class that the file names, its own or not. */
  readonly nested: ReadonlyMap<string, NestedClass>;
  readonly bootstraps: readonly Bootstrap[];
}

const MAGIC = 0xcafebabe | 0;
const NEWEST_JAVA = 25;
/** A class file's major version is this much above the number of its Java release. */
const VERSION_OFFSET = 44;

export const hasFlag = ({ flags }: { flags: number }, flag: keyof typeof FLAGS): boolean => (flags & FLAGS[flag]) !== 0;

function readAttributes(reader: ByteReader, pool: ConstantPool): Attributed['attribute'] {
  const attributes = new Map(reader.list(() => [pool.utf8(reader.u2()), reader.take(reader.s4())] as const));
  return (name) => {
    const bytes = attributes.get(name);
    return bytes && new ByteReader(bytes, reader.path);
  };
}

const readMember = (reader: ByteReader, pool: ConstantPool): Member => ({
  flags: reader.u2(),
  name: pool.utf8(reader.u2()),
  descriptor: pool.utf8(reader.u2()),
  attribute: readAttributes(reader, pool),
});

function readNestedClass(reader: ByteReader, pool: ConstantPool): NestedClass {
  const name = pool.className(reader.u2());
  const [outerIndex, nameIndex, flags] = [reader.u2(), reader.u2(), reader.u2()];
  const simpleName = nameIndex === 0 ? '' : pool.utf8(nameIndex);
  const outer = outerIndex === 0 ? undefined : pool.className(outerIndex);
  // Scala's compiler lists classes whose names are made otherwise. They are found by their binary names alone.
  return { name, outer: name === `${outer}$${simpleName}` ? outer : undefined, simpleName, flags };
}

function checkHeader(reader: ByteReader): void {
  if (reader.s4() !== MAGIC) failDamaged(reader.path, 'it does not start as a class file does');
  reader.skip(2);
  const release = reader.u2() - VERSION_OFFSET;
  if (release > NEWEST_JAVA)
    fail(
      startOf(reader.path),
      `This class file is for Java ${release}, and only those up to Java ${NEWEST_JAVA} can be read. Use the library's sources jar instead.`,
    );
}

export function readClassFile(bytes: Uint8Array, path: string): ClassFile {
  const reader = new ByteReader(bytes, path);
  checkHeader(reader);
  const pool = new ConstantPool(reader);
  const flags = reader.u2();
  const name = pool.className(reader.u2());
  const superIndex = reader.u2();
  const interfaces = reader.list(() => pool.className(reader.u2()));
  const fields = reader.list(() => readMember(reader, pool));
  const methods = reader.list(() => readMember(reader, pool));
  const attribute = readAttributes(reader, pool);
  if (!reader.isAtEnd) failDamaged(path, 'it goes on after its end');

  const listIn = <T>(attributeName: string, read: (items: ByteReader) => T): T[] => {
    const items = attribute(attributeName);
    return items?.list(() => read(items)) ?? [];
  };
  const nested = listIn('InnerClasses', (items) => readNestedClass(items, pool));
  return {
    path,
    pool,
    flags,
    name,
    superclass: superIndex === 0 ? undefined : pool.className(superIndex),
    interfaces,
    fields,
    methods,
    attribute,
    nested: new Map(nested.map((each) => [each.name, each])),
    bootstraps: listIn('BootstrapMethods', (items) => ({
      method: pool.handle(items.u2()),
      args: items.list(() => items.u2()),
    })),
  };
}
