import type { Position, Source } from '../../base/source.js';
import type { Compiled } from './class-file/compiled-class.js';
import type { Code } from './class-file/instructions.js';
import type { Value } from './evaluator/values.js';
import type { SyntaxNode } from './syntax.js';

export type JavaClass = DeclaredClass | LibraryClass | UnknownClass;
export type KnownClass = DeclaredClass | LibraryClass;
export type ClassKind = 'class' | 'interface' | 'enum' | 'record' | 'annotation';

export interface Declaration {
  readonly name: string;
  /** Where its name is written. */
  readonly at: Position;
  /** With those that the language implies, such as `public` inside an interface. */
  readonly modifiers: readonly string[];
  readonly annotations: readonly SyntaxNode[];
  /** The doc comment as written, with its delimiters. */
  readonly doc: string | undefined;
}

/** A class whose members are known, from its source or from its class file. */
export interface DeclaredClass extends Declaration {
  readonly origin: 'declared';
  readonly kind: ClassKind;
  /** The canonical name. */
  readonly name: string;
  readonly simpleName: string;
  readonly unit: CompilationUnit;
  readonly outer: DeclaredClass | undefined;
  readonly typeParameters: readonly TypeParameter[];
  readonly superclass: SyntaxNode | undefined;
  readonly interfaces: readonly SyntaxNode[];
  readonly fields: Field[];
  readonly methods: Method[];
  readonly constructors: Method[];
  readonly initializers: Initializer[];
  readonly constants: EnumConstant[];
  readonly classes: DeclaredClass[];
  readonly compiled?: Compiled;
}

/** A class that is known without a file: the JDK's, a framework's or a generated one. */
export interface LibraryClass {
  readonly origin: 'library';
  readonly kind: ClassKind;
  readonly name: string;
  readonly typeParameters: readonly TypeParameter[];
  supertypes(): readonly ClassType[];
  memberClass(name: string): LibraryClass | undefined;
  constant(name: string): Value | undefined;
  /** The result of a method, static if there is no receiver, or undefined if that method is not known. */
  call?(method: string, receiver: Value | undefined, args: readonly Value[]): Value | undefined;
}

/** A class that was not found. That is a fault only once something depends on it. */
export interface UnknownClass {
  readonly origin: 'unknown';
  /** Canonical if an import says so, else as written. */
  readonly name: string;
  /** The canonical names that it might have. */
  readonly candidates: readonly string[];
  readonly at: Position;
}

export interface TypeParameter {
  readonly name: string;
  readonly bound?: SyntaxNode | undefined;
}

/** A type as written, with the brackets that follow the declared name, as in `int a[]`. */
export interface TypeSyntax {
  readonly node: SyntaxNode;
  readonly dimensions: number;
}

/** Stands for syntax in a class file, whose names are already full. */
export interface TypeNode extends SyntaxNode {
  resolve(scope: Scope): JavaType;
}

/** Stands for a literal in a class file. */
export interface ConstantNode extends SyntaxNode {
  readonly constant: Value;
}

export const isTypeNode = (node: SyntaxNode): node is TypeNode => node.type === 'compiled_type';

export const isConstantNode = (node: SyntaxNode): node is ConstantNode => node.type === 'compiled_constant';

export interface Variable extends Declaration {
  readonly type: TypeSyntax;
}

export interface Field extends Variable {
  readonly owner: DeclaredClass;
  readonly value: SyntaxNode | undefined;
}

export interface Method extends Declaration {
  readonly owner: DeclaredClass;
  readonly typeParameters: readonly TypeParameter[];
  readonly parameters: readonly Variable[];
  readonly isVariadic: boolean;
  /** A constructor has none. */
  readonly returns: TypeSyntax | undefined;
  /** Parsed when it is first asked for. */
  readonly body: (() => SyntaxNode) | undefined;
  /** Of an annotation's element. */
  readonly defaultValue: SyntaxNode | undefined;
  /** A record's constructor that is written without its parameters. */
  readonly isCompact?: boolean;
  /** Its erased types, if it is from a class file. */
  readonly descriptor?: string;
  /** What a class file has in place of `body`. */
  readonly code?: () => Code;
}

export interface Initializer {
  readonly at: Position;
  readonly isStatic: boolean;
  readonly body: () => SyntaxNode;
}

export interface EnumConstant extends Declaration {
  readonly args: readonly SyntaxNode[];
  readonly body: DeclaredClass | undefined;
}

export interface Import {
  readonly at: Position;
  /** Without the `.*` of an on-demand import. */
  readonly words: readonly string[];
  readonly isStatic: boolean;
}

export interface CompilationUnit {
  readonly source: Source;
  readonly classPath: ClassPath;
  readonly packageName: string;
  /** By the simple name that they bring in. */
  readonly imports: ReadonlyMap<string, readonly Import[]>;
  readonly onDemandImports: readonly Import[];
  /** The simple names that have been looked up outside any class. */
  readonly resolvedNames: Map<string, KnownClass>;
  readonly classes: DeclaredClass[];
}

export interface ClassPath {
  /** Where a user adds a library, as in `Add its jar to ${advice}.` */
  readonly advice: string;
  /** The files of this name in a source's folder and above, nearest first. Undefined if it is in no folder. */
  filesAbove(source: Source, name: string): readonly Source[] | undefined;
  topLevelClass(packageName: string, simpleName: string): KnownClass | undefined;
  /** A class that is declared in a file named after another, which only its own package can use. */
  secondaryClass(packageName: string, simpleName: string): DeclaredClass | undefined;
  /** A slower search by canonical name, for a class that is needed and was not found otherwise. */
  search(name: string): KnownClass | undefined;
  /** Runs `work` one level deeper, and refuses input that would overflow the stack. */
  nested<T>(at: () => Position, work: () => T): T;
}

/** The place from which a name is looked up. */
export interface Scope {
  readonly unit: CompilationUnit;
  /** The innermost class whose members are visible. */
  readonly inside: DeclaredClass | undefined;
  /** A method, or a class in whose header we are: only its type parameters are visible. */
  readonly generic?: Method | DeclaredClass;
}

export type PrimitiveName = 'boolean' | 'byte' | 'short' | 'char' | 'int' | 'long' | 'float' | 'double' | 'void';

export interface ClassType {
  readonly kind: 'class';
  readonly class: JavaClass;
  readonly args: readonly JavaType[];
}

export type JavaType =
  | ClassType
  | { readonly kind: 'primitive'; readonly name: PrimitiveName }
  | { readonly kind: 'array'; readonly element: JavaType }
  | { readonly kind: 'variable'; readonly parameter: TypeParameter; readonly scope?: Scope }
  | { readonly kind: 'wildcard' };

export const rawType = (javaClass: JavaClass): ClassType => ({ kind: 'class', class: javaClass, args: [] });

export const bodyScope = (inside: DeclaredClass): Scope => ({ unit: inside.unit, inside });

/** For a class's own annotations and supertypes, which do not see its members. */
export const headerScope = (generic: DeclaredClass): Scope => ({ unit: generic.unit, inside: generic.outer, generic });

export const methodScope = (generic: Method): Scope => ({ unit: generic.owner.unit, inside: generic.owner, generic });

export const withNestedClasses = (javaClass: DeclaredClass): DeclaredClass[] => [
  javaClass,
  ...javaClass.classes.flatMap(withNestedClasses),
];

/** Whether a type is the class with this canonical name. An unknown class counts if an import gave it that name. */
export const isClass = (type: JavaType | undefined, name: string): boolean =>
  type?.kind === 'class' && type.class.name === name;

/** A type's canonical name, without type arguments. */
export function typeName(type: JavaType): string {
  switch (type.kind) {
    case 'class':
      return type.class.name;
    case 'primitive':
      return type.name;
    case 'array':
      return `${typeName(type.element)}[]`;
    case 'variable':
      return type.parameter.name;
    case 'wildcard':
      return '?';
  }
}

export const lastWord = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

export const dotted = (prefix: string, name: string): string => (prefix ? `${prefix}.${name}` : name);
