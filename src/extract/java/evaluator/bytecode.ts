// Follows the straight-line code of a class file. At a branch it stops, and the result is unknown.
import { fail } from '../../../base/errors.js';
import type { Position } from '../../../base/source.js';
import { failDamaged } from '../class-file/bytes.js';
import type { Compiled } from '../class-file/compiled-class.js';
import type { MemberReference } from '../class-file/constant-pool.js';
import type { Code, Instruction } from '../class-file/instructions.js';
import { resolveSignature } from '../class-file/nodes.js';
import { parseMethodSignature, parseType, type TypeSignature } from '../class-file/signatures.js';
import { superclassesOf } from '../hierarchy.js';
import { requireClass } from '../missing.js';
import { type DeclaredClass, type JavaClass, lastWord, type Method, typeName } from '../model.js';
import { callMethod, callNonVirtual, callOnClass, newBuilder, type Request, stringOf } from './calls.js';
import { type Frame, stepAt } from './frame.js';
import { type Arguments, construct, readField, writeField, zeroOf } from './objects.js';
import { binary, unary } from './operators.js';
import { bindArguments } from './overloads.js';
import { initialise } from './statics.js';
import { limitedText } from './strings.js';
import {
  attempt,
  forgetContents,
  fromStack,
  type Instance,
  integral,
  isIntegral,
  known,
  NULL,
  plainText,
  text,
  type Unknown,
  type Value,
} from './values.js';
import { fieldNamed, readStaticMember } from './variables.js';

const MOST_ITEMS = 100_000;

function titleOf({ owner, name }: Method): string {
  if (name === '<clinit>') return `the static initializer of ${owner.name}`;
  return name === '<init>' ? `a constructor of ${owner.name}` : `${owner.name}.${name}()`;
}

/** `deed` completes the sentence "The IDL depends on the method, which ...". */
export function cannotFollow(method: Method, deed: string, at: Position): never {
  const { compiled, unit } = method.owner;
  const sources = compiled?.sourcesJar ? `the library's sources jar, ${compiled.sourcesJar},` : "the library's sources";
  fail(
    at,
    `The IDL depends on ${titleOf(method)}, which ${deed}. That cannot be followed in the class file ${unit.source.path}. Add ${sources} to ${unit.classPath.advice}.`,
  );
}

const isWide = (type: TypeSignature): boolean =>
  type.kind === 'primitive' && (type.name === 'long' || type.name === 'double');

function throwsAtOnce({ instructions }: Code, start: number): boolean {
  const isExit = ({ kind }: Instruction) => ['throw', 'branch', 'return', 'returnValue'].includes(kind);
  return start >= 0 && instructions.slice(start).find(isExit)?.kind === 'throw';
}

/** One run of a compiled method. A class file has no lines, so `at` is the nearest place in a source. */
class Run {
  private readonly stack: Value[] = [];
  private readonly slots: Value[] = [];
  /** The index of the instruction that is being run. */
  private index = 0;

  constructor(
    private readonly method: Method,
    private readonly compiled: Compiled,
    private readonly frame: Frame,
    private readonly at: Position,
  ) {
    if (frame.self) this.slots.push(frame.self);
    const { parameters } = this.signature(method.descriptor ?? '');
    for (const [index, { value }] of [...frame.locals.values()].entries()) {
      const type = parameters[index];
      this.slots.push(...(type && isWide(type) ? [value, value] : [value]));
    }
  }

  private signature(descriptor: string) {
    return parseMethodSignature(descriptor, this.compiled.file.path);
  }

  private damaged(): never {
    failDamaged(this.compiled.file.path, `the code of ${this.method.name} makes no sense`);
  }

  private refuse(deed: string): never {
    cannotFollow(this.method, deed, this.at);
  }

  private pop(): Value {
    return this.stack.pop() ?? this.damaged();
  }

  private popArguments(descriptor: string): Value[] {
    const types = [...this.signature(descriptor).parameters].reverse();
    return types.map((type) => fromStack(this.pop(), type)).reverse();
  }

  private popNumber(): number {
    const value = known(this.pop());
    return isIntegral(value) ? Number(value.value) : this.damaged();
  }

  private popItems(): Value[] {
    const array = known(this.pop());
    return array.kind === 'array' ? array.items : this.refuse('uses an array that is null');
  }

  private pushResult(result: Value, descriptor: string): void {
    const { returns } = this.signature(descriptor);
    if (returns.kind !== 'primitive' || returns.name !== 'void') this.stack.push(result);
  }

  private allocate(signature: TypeSignature): Value {
    const type = resolveSignature(signature, this.compiled, this.frame.scope);
    if (type.kind !== 'class' || type.class.origin !== 'declared')
      return newBuilder(type) ?? attempt(() => this.refuse(`makes a new ${lastWord(typeName(type))}`));
    initialise(type.class, this.at, this.frame);
    const [parent] = superclassesOf(type.class);
    const isBody = parent?.origin === 'declared' && parent.kind === 'enum';
    const classes = isBody ? { class: parent, body: type.class } : { class: type.class };
    return { kind: 'object', ...classes, at: this.at, fields: new Map() };
  }

  private constructAs(owner: DeclaredClass, self: Instance, descriptor: string, call: Arguments): void {
    const constructors = [...owner.constructors, ...(owner.compiled?.hiddenMethods ?? [])];
    const exact = constructors.find((each) => each.name === '<init>' && each.descriptor === descriptor);
    if (exact) runBytecode(exact, self, call, this.frame);
    else construct(owner, self, call, this.frame);
  }

  private callConstructor(owner: JavaClass, receiver: Value, descriptor: string, args: readonly Value[]): Value {
    const [first = NULL, second] = args;
    if (receiver.kind === 'builder' && args.length > 0 && !descriptor.startsWith('(I'))
      receiver.content = attempt(() => text(stringOf(first, this.at, this.frame)));
    const self = known(receiver);
    if (self.kind !== 'object') return NULL;
    const parent = requireClass(owner, this.frame.scope.unit, `is a superclass of ${self.class.simpleName}`);
    if (parent.origin === 'declared') this.constructAs(parent, self, descriptor, { args, at: this.at });
    else if (parent.name === 'java.lang.Enum' && first.kind === 'string' && second?.kind === 'int')
      self.constant = { name: first.value, ordinal: Number(second.value) };
    return NULL;
  }

  private call(kind: 'callVirtual' | 'callSpecial' | 'callStatic', member: MemberReference): void {
    const { name, descriptor } = member;
    const { frame, method, at } = this;
    const args = this.popArguments(descriptor);
    const receiver = kind === 'callStatic' ? undefined : this.pop();
    const request: Request = { name, args, at, descriptor, caller: method };
    const dispatch = () => {
      const owner = this.compiled.classNamed(member.owner);
      if (!receiver) return callOnClass(owner, request, frame);
      if (name === '<init>') return this.callConstructor(owner, receiver, descriptor, args);
      const isPrivate = (each: Method) =>
        each.descriptor === descriptor && each.name === name && each.modifiers.includes('private');
      const isBound = kind === 'callSpecial' || (owner.origin === 'declared' && owner.methods.some(isPrivate));
      return isBound && receiver.kind === 'object'
        ? callNonVirtual(owner, receiver, request, frame)
        : callMethod(receiver, request, frame);
    };
    const result = attempt(dispatch, (reason) => {
      forgetContents(receiver ? [receiver, ...args] : args, reason);
      if (receiver?.kind === 'object' && name === '<init>') receiver.doubt = reason;
      frame.machine.skipped.addMember(member, this.compiled, reason);
    });
    this.pushResult(result, descriptor);
  }

  private concatenate({ descriptor, recipe, constants }: Instruction & { kind: 'concat' }): void {
    const args = this.popArguments(descriptor);
    const pieces = [...constants];
    const expand = (piece: string): string => {
      if (piece === '\x01') return stringOf(args.shift() ?? this.damaged(), this.at, this.frame);
      return piece === '\x02' ? (plainText(pieces.shift() ?? this.damaged()) ?? '') : piece;
    };
    const join = (all: string, piece: string) => limitedText(all + expand(piece), this.at).value;
    this.stack.push(attempt(() => text([...recipe].reduce(join, ''))));
  }

  private callDynamic({ descriptor, members }: Instruction & { kind: 'callDynamic' }): void {
    const reason = attempt<never>(() => this.refuse('uses a lambda, or other code that is made at run time'));
    forgetContents(this.popArguments(descriptor), reason);
    for (const member of members) this.frame.machine.skipped.addMember(member, this.compiled, reason);
    this.pushResult(reason, descriptor);
  }

  private getField({ owner, name }: MemberReference, receiver: Value): Value {
    const self = known(receiver);
    const field = fieldNamed(this.compiled.classNamed(owner), name);
    if (!field || self.kind !== 'object') this.refuse(`reads the field ${name}`);
    return readField({ field, self, at: this.at }, this.frame);
  }

  private putField({ owner: ownerName, name, descriptor }: MemberReference, isStatic: boolean): void {
    const value = fromStack(this.pop(), parseType(descriptor, this.compiled.file.path));
    const self = isStatic ? undefined : known(this.pop());
    const owner = this.compiled.classNamed(ownerName);
    const constants = owner === this.method.owner && isStatic ? this.method.owner.constants : [];
    const ordinal = constants.findIndex((constant) => constant.name === name);
    const constant = constants[ordinal];
    if (constant) {
      // Its constructor may not have been followed as far as the call that names it.
      if (value.kind === 'object') value.constant ??= { name, ordinal };
      this.frame.machine.constants.set(constant, value);
      return;
    }
    const field = fieldNamed(owner, name);
    if (!field || (self && self.kind !== 'object')) this.refuse(`writes the field ${name}`);
    writeField({ field, self, at: this.at }, value, this.frame);
  }

  private useArray(instruction: Instruction): void {
    if (instruction.kind === 'newArray') {
      const length = this.popNumber();
      if (length < 0 || length > MOST_ITEMS) this.refuse(`makes an array of ${length} items`);
      const zero = instruction.type.kind === 'primitive' ? zeroOf(instruction.type) : NULL;
      this.stack.push({ kind: 'array', items: Array.from({ length }, () => zero) });
      return;
    }
    const stored = instruction.kind === 'storeItem' ? this.pop() : undefined;
    const index = this.popNumber();
    const items = this.popItems();
    const item = items[index] ?? this.refuse('goes past the end of an array');
    // An item that is unknown may be so because other code has the array, and can write to it at any time.
    if (stored) items[index] = item.kind === 'unknown' ? item : stored;
    else this.stack.push(item);
  }

  /** A check that only throws must pass, or the server could not start. Returns the index at which the code goes on. */
  private passGuard({ targets, operands }: Instruction & { kind: 'branch' }, code: Code): number {
    const next = this.index + 1;
    const target = code.instructions.findIndex(({ offset }) => offset === targets[0]);
    if (!operands || target < next || throwsAtOnce(code, next) === throwsAtOnce(code, target)) this.refuse('branches');
    this.stack.length = Math.max(0, this.stack.length - operands);
    return throwsAtOnce(code, next) ? target : next;
  }

  private execute(instruction: Instruction): void {
    const { stack, frame, at } = this;
    switch (instruction.kind) {
      case 'nothing':
        break;
      case 'push':
        stack.push(instruction.value);
        break;
      case 'pushClass':
        stack.push({ kind: 'class', type: resolveSignature(instruction.type, this.compiled, frame.scope) });
        break;
      case 'load':
        stack.push(this.slots[instruction.slot] ?? this.damaged());
        break;
      case 'store':
        this.slots[instruction.slot] = this.pop();
        break;
      case 'pop':
        this.pop();
        break;
      case 'duplicate':
        stack.push(stack.at(-1) ?? this.damaged());
        break;
      case 'duplicateUnder':
      case 'swap': {
        const [top, under] = [this.pop(), this.pop()];
        stack.push(...(instruction.kind === 'swap' ? [top, under] : [top, under, top]));
        break;
      }
      case 'operator': {
        const [right, left] = [this.pop(), this.pop()];
        stack.push(attempt(() => binary(instruction.operator, known(left), known(right), at)));
        break;
      }
      case 'negate': {
        const operand = this.pop();
        stack.push(attempt(() => unary('-', known(operand), at)));
        break;
      }
      case 'convert':
        stack.push(fromStack(this.pop(), { kind: 'primitive', name: instruction.to }));
        break;
      case 'new':
        stack.push(this.allocate(instruction.type));
        break;
      case 'newArray':
      case 'loadItem':
      case 'storeItem':
        this.useArray(instruction);
        break;
      case 'length':
        stack.push(integral('int', this.popItems().length));
        break;
      case 'getStatic': {
        const { owner, name } = instruction.member;
        stack.push(attempt(() => readStaticMember(this.compiled.classNamed(owner), name, at, frame)));
        break;
      }
      case 'getField': {
        const receiver = this.pop();
        stack.push(attempt(() => this.getField(instruction.member, receiver)));
        break;
      }
      case 'putStatic':
      case 'putField':
        this.putField(instruction.member, instruction.kind === 'putStatic');
        break;
      case 'callVirtual':
      case 'callSpecial':
      case 'callStatic':
        this.call(instruction.kind, instruction.member);
        break;
      case 'concat':
        this.concatenate(instruction);
        break;
      case 'callDynamic':
        this.callDynamic(instruction);
        break;
      default:
        this.refuse(instruction.kind === 'throw' ? 'throws an exception' : 'is not plain straight-line code');
    }
  }

  toEnd(): Value {
    const code = this.method.code?.() ?? this.refuse('has no code');
    for (;;) {
      const instruction = code.instructions[this.index] ?? this.damaged();
      if (code.tryStarts.includes(instruction.offset)) this.refuse('catches exceptions');
      if (instruction.kind === 'return') return NULL;
      if (instruction.kind === 'returnValue')
        return fromStack(this.pop(), this.signature(this.method.descriptor ?? '').returns);
      if (instruction.kind === 'branch') this.index = this.passGuard(instruction, code);
      else {
        stepAt(
          () => this.at,
          this.frame,
          () => this.execute(instruction),
        );
        this.index++;
      }
    }
  }

  /** The rest of the method is not run, and may change whatever it can reach. */
  abandon(reason: Unknown): void {
    const { method, frame } = this;
    forgetContents([...this.stack, ...this.slots.filter(Boolean)], reason);
    if (frame.self && method.name === '<init>') frame.self.doubt = reason;
    frame.machine.skipped.addBytecode(method, this.index, reason);
  }
}

/** The result is unknown if the method cannot be followed to its end. */
export function runBytecode(method: Method, self: Instance | undefined, { args, at }: Arguments, caller: Frame): Value {
  const compiled = method.owner.compiled ?? cannotFollow(method, 'has no code', at);
  const run = new Run(method, compiled, bindArguments(method, self, args, caller), at);
  return attempt(
    () => run.toEnd(),
    (reason) => run.abandon(reason),
  );
}
