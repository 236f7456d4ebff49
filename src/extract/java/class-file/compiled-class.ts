// A class file as the declarations that its source would give. Only annotations that reflection sees are read.
import { startOf } from '../../../base/source.js';
import { fromStack } from '../evaluator/values.js';
import {
  type ClassKind,
  type ClassPath,
  type CompilationUnit,
  type Declaration,
  type DeclaredClass,
  dotted,
  type Field,
  type JavaClass,
  type Method,
  type TypeParameter,
  type TypeSyntax,
} from '../model.js';
import { selectClass } from '../names.js';
import { ByteReader } from './bytes.js';
import { type Code, readCode } from './instructions.js';
import { constantNode, type Linked, readAnnotationNodes, readElementValue, typeNode } from './nodes.js';
import {
  type ClassSignature,
  parseClassSignature,
  parseMethodSignature,
  parseType,
  type TypeParameterSignature,
  type TypeSignature,
} from './signatures.js';
import { type Attributed, type ClassFile, hasFlag, type Member } from './structure.js';

/** What a class that was read from a class file has besides its declarations. */
export interface Compiled extends Linked {
  /** The name of the jar that should hold its source, if it is in a jar itself. */
  readonly sourcesJar: string | undefined;
  /** Its static initializer, and the methods that the compiler added: bridges, accessors and lambdas. */
  readonly hiddenMethods: Method[];
  /** Each member class has a file of its own, which is read when its name is used. */
  memberClass(simpleName: string): DeclaredClass | undefined;
}

export interface Surroundings {
  readonly classPath: ClassPath;
  readonly outer: DeclaredClass | undefined;
  readonly sourcesJar: string | undefined;
  /** Reads a class file that lies beside this one. */
  sibling(binaryName: string, outer?: DeclaredClass): DeclaredClass | undefined;
}

const MODIFIERS = ['public', 'private', 'protected', 'static', 'final', 'abstract'] as const;

/** No source names these after `extends`. */
const IMPLIED_SUPERTYPES = /^java\/lang\/(?:Object|Enum|Record|annotation\/Annotation)$/;

function splitName(binaryName: string): { packageName: string; simpleName: string } {
  const words = binaryName.split('/');
  return { simpleName: words.pop() ?? '', packageName: words.join('.') };
}

function signatureOf(owner: Attributed, { pool }: ClassFile): string | undefined {
  const index = owner.attribute('Signature')?.u2();
  return index === undefined ? undefined : pool.utf8(index);
}

const declarationOf = (owner: Attributed, linked: Linked): Declaration => ({
  name: owner.name,
  at: linked.at,
  modifiers: MODIFIERS.filter((modifier) => hasFlag(owner, modifier)),
  annotations: readAnnotationNodes(owner.attribute('RuntimeVisibleAnnotations'), linked),
  doc: undefined,
});

const typeSyntax = (type: TypeSignature, linked: Linked): TypeSyntax => ({
  node: typeNode(type, linked),
  dimensions: 0,
});

const typeParametersOf = (parameters: readonly TypeParameterSignature[], linked: Linked): TypeParameter[] =>
  parameters.map(({ name, bound }) => ({ name, bound: bound && typeNode(bound, linked) }));

function readField(member: Member, owner: DeclaredClass, linked: Linked): Field {
  const { pool, path } = linked.file;
  const type = parseType(member.descriptor, path);
  const constant = member.attribute('ConstantValue')?.u2();
  const value = constant === undefined ? undefined : constantNode(fromStack(pool.literal(constant), type), linked);
  return { ...declarationOf(member, linked), owner, type: typeSyntax(type, linked), value };
}

function lazyCode(member: Member, file: ClassFile): (() => Code) | undefined {
  const attribute = member.attribute('Code');
  if (!attribute) return undefined;
  let code: Code | undefined;
  return () => {
    code ??= readCode(new ByteReader(attribute.bytes, file.path), file);
    return code;
  };
}

function readMethod(member: Member, owner: DeclaredClass, linked: Linked): Method {
  const { file, at } = linked;
  const isConstructor = member.name === '<init>';
  // A constructor's generic signature leaves out the parameters that the compiler adds.
  const generic = isConstructor ? undefined : signatureOf(member, file);
  const { typeParameters, parameters, returns } = parseMethodSignature(generic ?? member.descriptor, file.path);
  const annotated = member.attribute('RuntimeVisibleParameterAnnotations');
  const annotations = annotated?.list(() => readAnnotationNodes(annotated, linked), annotated.u1());
  const defaultValue = member.attribute('AnnotationDefault');
  return {
    ...declarationOf(member, linked),
    owner,
    typeParameters: typeParametersOf(typeParameters, linked),
    parameters: parameters.map((type, index) => ({
      name: `arg${index}`,
      at,
      modifiers: [],
      annotations: annotations?.[index] ?? [],
      doc: undefined,
      type: typeSyntax(type, linked),
    })),
    isVariadic: hasFlag(member, 'varargs'),
    returns: isConstructor ? undefined : typeSyntax(returns, linked),
    body: undefined,
    defaultValue: defaultValue && readElementValue(defaultValue, linked),
    descriptor: member.descriptor,
    code: lazyCode(member, file),
  };
}

function kindOf(file: ClassFile): ClassKind {
  if (hasFlag(file, 'annotation')) return 'annotation';
  if (hasFlag(file, 'interface')) return 'interface';
  if (file.superclass === 'java/lang/Enum') return 'enum';
  return file.superclass === 'java/lang/Record' ? 'record' : 'class';
}

function classSignatureOf(file: ClassFile): ClassSignature {
  const generic = signatureOf(file, file);
  if (generic !== undefined) return parseClassSignature(generic, file.path);
  const names = [file.superclass ?? 'java/lang/Object', ...file.interfaces];
  return { typeParameters: [], supertypes: names.map((name) => ({ kind: 'class', name, args: [] })) };
}

function link(file: ClassFile, unit: CompilationUnit, { sibling }: Surroundings): Linked {
  const at = { source: unit.source, offset: 0 };
  function classNamed(binaryName: string): JavaClass {
    const nested = file.nested.get(binaryName);
    if (nested?.outer) return selectClass(classNamed(nested.outer), nested.simpleName, unit, at);
    const { packageName, simpleName } = splitName(binaryName);
    const name = dotted(packageName, simpleName);
    const found = (nested && sibling(binaryName)) ?? unit.classPath.topLevelClass(packageName, simpleName);
    return found ?? { origin: 'unknown', name, candidates: [name], at };
  }
  return { file, at, classNamed };
}

/** The evaluator knows these two itself, as it does for a source. */
const isEnumBuiltIn = (member: Member): boolean =>
  hasFlag(member, 'static') && /^(?:values\(\)|valueOf\(Ljava\/lang\/String;\))/.test(member.name + member.descriptor);

function addMembers(javaClass: DeclaredClass, compiled: Compiled): void {
  for (const member of compiled.file.fields) {
    if (hasFlag(member, 'enum'))
      javaClass.constants.push({ ...declarationOf(member, compiled), args: [], body: undefined });
    else javaClass.fields.push(readField(member, javaClass, compiled));
  }
  for (const member of compiled.file.methods) {
    if (javaClass.kind === 'enum' && isEnumBuiltIn(member)) continue;
    const method = readMethod(member, javaClass, compiled);
    if (member.name === '<clinit>' || hasFlag(member, 'synthetic')) compiled.hiddenMethods.push(method);
    else if (member.name === '<init>') javaClass.constructors.push(method);
    else javaClass.methods.push(method);
  }
}

export function compiledClass(file: ClassFile, surroundings: Surroundings): DeclaredClass {
  const { classPath, outer, sourcesJar, sibling } = surroundings;
  const { packageName, simpleName: fileName } = splitName(file.name);
  const unit: CompilationUnit = {
    source: startOf(file.path).source,
    classPath,
    packageName,
    imports: new Map(),
    onDemandImports: [],
    resolvedNames: new Map(),
    classes: [],
  };
  const compiled: Compiled = {
    ...link(file, unit, surroundings),
    sourcesJar,
    hiddenMethods: [],
    memberClass(name) {
      const member = file.nested.get(`${file.name}$${name}`);
      return member?.outer === file.name ? sibling(member.name, javaClass) : undefined;
    },
  };
  const asNested = file.nested.get(file.name);
  const simpleName = (outer && asNested?.simpleName) || fileName;
  const { typeParameters, supertypes } = classSignatureOf(file);
  const [superclass, ...interfaces] = supertypes.map((type) =>
    type.kind === 'class' && IMPLIED_SUPERTYPES.test(type.name) ? undefined : typeNode(type, compiled),
  );
  const javaClass: DeclaredClass = {
    ...declarationOf({ ...file, flags: asNested?.flags ?? file.flags }, compiled),
    origin: 'declared',
    kind: kindOf(file),
    name: dotted(outer?.name ?? packageName, simpleName),
    simpleName,
    unit,
    outer,
    typeParameters: typeParametersOf(typeParameters, compiled),
    superclass,
    interfaces: interfaces.filter((node) => node !== undefined),
    fields: [],
    methods: [],
    constructors: [],
    initializers: [],
    constants: [],
    classes: [],
    compiled,
  };
  addMembers(javaClass, compiled);
  return javaClass;
}
