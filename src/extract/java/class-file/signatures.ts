// Types as a class file writes them, such as `Ljava/util/List<TV;>;`. A descriptor is a signature with no generics.
import { limits } from '../../../base/limits.js';
import { quoted } from '../../../base/text.js';
import type { PrimitiveName } from '../model.js';
import { failDamaged } from './bytes.js';

export type TypeSignature =
  | { readonly kind: 'primitive'; readonly name: PrimitiveName }
  | { readonly kind: 'class'; readonly name: string; readonly args: readonly TypeSignature[] }
  | { readonly kind: 'array'; readonly element: TypeSignature }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'wildcard' };

export interface TypeParameterSignature {
  readonly name: string;
  readonly bound: TypeSignature | undefined;
}

export interface MethodSignature {
  readonly typeParameters: readonly TypeParameterSignature[];
  readonly parameters: readonly TypeSignature[];
  readonly returns: TypeSignature;
}

export interface ClassSignature {
  readonly typeParameters: readonly TypeParameterSignature[];
  /** The superclass, and then the interfaces. */
  readonly supertypes: readonly TypeSignature[];
}

const PRIMITIVES: Readonly<Record<string, PrimitiveName>> = {
  B: 'byte',
  C: 'char',
  D: 'double',
  F: 'float',
  I: 'int',
  J: 'long',
  S: 'short',
  V: 'void',
  Z: 'boolean',
};

const NAME = /[^.;[<>:]+/y;

class SignatureParser {
  private offset = 0;

  constructor(
    private readonly text: string,
    private readonly path: string,
  ) {}

  private fail(): never {
    failDamaged(this.path, `${quoted(this.text)} is not a type`);
  }

  private takes(character: string): boolean {
    const isThere = this.text[this.offset] === character;
    if (isThere) this.offset++;
    return isThere;
  }

  private expect(character: string): void {
    if (!this.takes(character)) this.fail();
  }

  private name(): string {
    NAME.lastIndex = this.offset;
    const name = NAME.exec(this.text)?.[0] ?? this.fail();
    this.offset += name.length;
    return name;
  }

  private until<T>(closer: string, read: () => T): T[] {
    const items: T[] = [];
    while (!this.takes(closer)) items.push(read());
    return items;
  }

  private typeArgument(depth: number): TypeSignature {
    if (this.takes('*')) return { kind: 'wildcard' };
    const isBound = this.takes('+') || this.takes('-');
    const type = this.type(depth);
    return isBound ? { kind: 'wildcard' } : type;
  }

  /** As in a source, only the type arguments of the innermost class are kept. */
  private classType(depth: number): TypeSignature {
    const names: string[] = [];
    let args: TypeSignature[];
    do {
      names.push(this.name());
      args = this.takes('<') ? this.until('>', () => this.typeArgument(depth + 1)) : [];
    } while (this.takes('.'));
    this.expect(';');
    return { kind: 'class', name: names.join('$'), args };
  }

  type(depth = 0): TypeSignature {
    if (depth > limits.depth) this.fail();
    if (this.takes('L')) return this.classType(depth);
    if (this.takes('[')) return { kind: 'array', element: this.type(depth + 1) };
    if (!this.takes('T'))
      return { kind: 'primitive', name: PRIMITIVES[this.text.charAt(this.offset++)] ?? this.fail() };
    const name = this.name();
    this.expect(';');
    return { kind: 'variable', name };
  }

  private typeParameter(): TypeParameterSignature {
    const name = this.name();
    const bounds: TypeSignature[] = [];
    // Two colons in a row say that the first bound is an interface.
    while (this.takes(':')) if (this.text[this.offset] !== ':') bounds.push(this.type());
    return { name, bound: bounds[0] };
  }

  private typeParameters(): TypeParameterSignature[] {
    return this.takes('<') ? this.until('>', () => this.typeParameter()) : [];
  }

  method(): MethodSignature {
    const typeParameters = this.typeParameters();
    this.expect('(');
    return { typeParameters, parameters: this.until(')', () => this.type()), returns: this.type() };
  }

  class(): ClassSignature {
    const typeParameters = this.typeParameters();
    const supertypes = [this.type()];
    while (this.offset < this.text.length) supertypes.push(this.type());
    return { typeParameters, supertypes };
  }
}

export const parseType = (text: string, path: string): TypeSignature => new SignatureParser(text, path).type();

export const parseMethodSignature = (text: string, path: string): MethodSignature =>
  new SignatureParser(text, path).method();

export const parseClassSignature = (text: string, path: string): ClassSignature =>
  new SignatureParser(text, path).class();

/** A class constant is a binary name, or the descriptor of an array. */
export const parseClassConstant = (name: string, path: string): TypeSignature =>
  name.startsWith('[') ? parseType(name, path) : { kind: 'class', name, args: [] };
