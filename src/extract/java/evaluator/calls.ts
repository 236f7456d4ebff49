// Method calls: dispatch over sources and class files first, then the methods that the evaluator knows by heart.
import type { Position } from '../../../base/source.js';
import { ancestorsOf, isSubclass, missingAncestor } from '../hierarchy.js';
import { failMissing } from '../missing.js';
import {
  type DeclaredClass,
  type JavaClass,
  type JavaType,
  lastWord,
  type Method,
  methodScope,
  typeName,
} from '../model.js';
import { resolveDeclaredType, resolveType } from '../names.js';
import { childOfType, fieldOf, part, positionOf, type SyntaxNode, textOf } from '../syntax.js';
import { cannotFollow, runBytecode } from './bytecode.js';
import { evaluateLazily, orPassOver } from './expressions.js';
import type { Frame } from './frame.js';
import { callGenerated } from './generated-calls.js';
import { isStatic } from './generated-members.js';
import { type Arguments, instantiate, isInstanceOf } from './objects.js';
import { bindArguments, chooseOverload, signatureOf } from './overloads.js';
import { type Call, callPlatformMethod, callPlatformStatic } from './platform-methods.js';
import { run } from './statements.js';
import { enumConstant, initialise } from './statics.js';
import {
  attempt,
  broken,
  convert,
  forgetContents,
  type Instance,
  NULL,
  plainText,
  text,
  unsupported,
  type Value,
} from './values.js';
import { enclosingClasses, readReceiver, staticImportsOf } from './variables.js';

export interface Request extends Arguments {
  readonly name: string;
  /** For a call in bytecode: the erased types of the method, and the method that has the call. */
  readonly descriptor?: string;
  readonly caller?: Method;
}

const withConversion = (request: Request, frame: Frame): Call => ({
  ...request,
  stringOf: (value) => stringOf(value, request.at, frame),
});

function invoke(method: Method, receiver: Instance | undefined, request: Request, caller: Frame): Value {
  const { args, at } = request;
  const self = isStatic(method) ? undefined : receiver;
  if (isStatic(method)) initialise(method.owner, at, caller);
  else if (!isInstanceOf(self, method.owner)) unsupported(at, `${method.name}() of an enclosing object`);
  if (method.code) return runBytecode(method, self, request, caller);
  const frame = bindArguments(method, self, args, caller);
  const result = run(method.body?.() ?? unsupported(at, `${method.name}(), which has no body`), frame)?.value ?? NULL;
  return convert(result, method.returns && resolveDeclaredType(method.returns, methodScope(method)));
}

/** The order in which a method is looked for: classes, and then each interface before those that it extends. */
function dispatchOrder(start: JavaClass): JavaClass[] {
  const all = [start, ...ancestorsOf(start)];
  const isInterface = (each: JavaClass) => each.origin === 'unknown' || each.kind === 'interface';
  const interfaces = all.filter(isInterface).sort((a, b) => ancestorsOf(b).length - ancestorsOf(a).length);
  return [...all.filter((each) => !isInterface(each)), ...interfaces];
}

/** Bytecode names a compiled method exactly, but a source that comes before it may override it. */
function chooseMethod(classes: readonly DeclaredClass[], { name, args, at, descriptor }: Request): Method | undefined {
  const candidates = classes
    .flatMap(({ methods, compiled }) => (descriptor && compiled ? [...methods, ...compiled.hiddenMethods] : methods))
    .filter((method) => method.name === name && (method.body ?? method.code))
    .filter((method) => !descriptor || !method.descriptor || method.descriptor === descriptor);
  const exact = descriptor ? candidates.find((method) => method.descriptor) : undefined;
  const rivals = exact ? candidates.slice(0, candidates.indexOf(exact)) : candidates;
  const signatures = rivals.map((method) => ({ ...signatureOf(method), method }));
  return chooseOverload(signatures, args, at)?.method ?? exact;
}

function callDeclared(
  classes: readonly JavaClass[],
  self: Instance | undefined,
  request: Request,
  frame: Frame,
): Value | undefined {
  const declared = classes.filter((each) => each.origin === 'declared');
  const chosen = chooseMethod(declared, request);
  for (const owner of declared) {
    if (owner === chosen?.owner) return invoke(chosen, self, request, frame);
    const generated = callGenerated(owner, self, request, frame);
    if (generated) return generated;
  }
  return undefined;
}

function callInherited(
  classes: readonly JavaClass[],
  self: Instance,
  request: Request,
  frame: Frame,
): Value | undefined {
  const found = callDeclared(classes, self, request, frame) ?? callPlatformMethod(self, withConversion(request, frame));
  if (found) return found;
  // An interface that we cannot see may override the library's default.
  const missing = missingAncestor(self.class);
  if (missing) failMissing(missing, `may define ${request.name}() for ${self.class.simpleName}`);
  for (const each of classes) {
    const result = each.origin === 'library' ? each.call?.(request.name, self, request.args) : undefined;
    if (result) return result;
  }
  return undefined;
}

function callVirtual(self: Instance, request: Request, frame: Frame): Value | undefined {
  const { body } = self;
  return callInherited([...(body ? [body] : []), ...dispatchOrder(self.class)], self, request, frame);
}

function callEnumStatic(owner: DeclaredClass, { name, args: [wanted], at }: Request, frame: Frame): Value | undefined {
  if (name === 'values' && !wanted)
    return { kind: 'array', items: owner.constants.map((constant) => enumConstant(owner, constant, at, frame)) };
  if (name !== 'valueOf' || !wanted) return undefined;
  const constant = owner.constants.find((each) => each.name === plainText(wanted));
  return enumConstant(owner, constant ?? broken(at, `${owner.simpleName} has no such constant`), at, frame);
}

function callStatic(owner: JavaClass, request: Request, frame: Frame): Value | undefined {
  const builtIn = callPlatformStatic(owner.name, withConversion(request, frame));
  if (builtIn || owner.origin === 'unknown') return builtIn;
  if (owner.origin === 'library') return owner.call?.(request.name, undefined, request.args);
  const declared = callDeclared(dispatchOrder(owner), undefined, request, frame);
  return declared ?? (owner.kind === 'enum' ? callEnumStatic(owner, request, frame) : undefined);
}

function explainUnknownCall({ name, at, caller }: Request, receiver: Value | JavaClass | undefined): never {
  const owner = receiver && 'origin' in receiver ? receiver : undefined;
  if (receiver && 'kind' in receiver && receiver.kind === 'unknown') throw receiver.error;
  if (owner?.origin === 'unknown' && !owner.name.startsWith('java.')) failMissing(owner, `has the method ${name}()`);
  const method = `${owner ? `${lastWord(owner.name)}.` : ''}${name}()`;
  return caller ? cannotFollow(caller, `calls ${method}`, at) : unsupported(at, `the result of ${method}`);
}

/** The result of a call that we cannot follow. It is a fault only if it is used, or if what it may change is. */
function unknownResult(request: Request, receiver: Value | JavaClass | undefined, { machine }: Frame): Value {
  const { name, args, caller } = request;
  const reason = attempt<never>(() => explainUnknownCall(request, receiver));
  const handed = receiver && !('origin' in receiver) ? [receiver, ...args] : args;
  // What is unknown may be one of our objects, or a lambda that has one.
  if (handed.some(({ kind }) => kind === 'object' || kind === 'array' || kind === 'unknown'))
    machine.skipped.addCall({ name, arity: args.length, reason }, caller?.owner);
  forgetContents(handed, reason);
  return reason;
}

export const callOnClass = (owner: JavaClass, request: Request, frame: Frame): Value =>
  callStatic(owner, request, frame) ?? unknownResult(request, owner, frame);

/** Calls the method as `owner` has it, whatever overrides it. */
export const callNonVirtual = (owner: JavaClass, self: Instance, request: Request, frame: Frame): Value =>
  callInherited(dispatchOrder(owner), self, request, frame) ?? unknownResult(request, self, frame);

export function callMethod(receiver: Value, request: Request, frame: Frame): Value {
  if (receiver.kind === 'null') broken(request.at, `it calls ${request.name}() on null`);
  const result =
    receiver.kind === 'object'
      ? callVirtual(receiver, request, frame)
      : ((receiver.kind === 'symbol' ? receiver.class.call?.(request.name, receiver, request.args) : undefined) ??
        callPlatformMethod(receiver, withConversion(request, frame)));
  return result ?? unknownResult(request, receiver, frame);
}

function callUnqualified(request: Request, frame: Frame): Value {
  const { self, scope } = frame;
  const enclosing = enclosingClasses(scope);
  const isOwn = ({ name, modifiers }: Method) =>
    name === request.name && (modifiers.includes('private') || modifiers.includes('static'));
  // A private or static method is not overridden, whatever the object's class declares.
  let result = scope.inside?.methods.some(isOwn) ? callDeclared([scope.inside], self, request, frame) : undefined;
  const imports = staticImportsOf(request.name, scope);
  if (self && !scope.unit.imports.has(request.name)) result ??= callVirtual(self, request, frame);
  else if (self) result ??= callDeclared(dispatchOrder(self.class), self, request, frame);
  for (const owner of [...enclosing, ...imports]) result ??= callStatic(owner, request, frame);
  return result ?? unknownResult(request, imports.length === 1 ? imports[0] : self, frame);
}

/** `super.m()`, or `Interface.super.m()`. */
function callSuper(qualifier: SyntaxNode, request: Request, frame: Frame): Value {
  const { self, scope } = frame;
  if (!self || !scope.inside) return unknownResult(request, undefined, frame);
  const named = qualifier.type === 'super' ? undefined : readReceiver(qualifier, frame);
  const isConstantBody = !isSubclass(self.class, scope.inside.name);
  const inherited = isConstantBody ? dispatchOrder(self.class) : dispatchOrder(scope.inside).slice(1);
  const classes = named && 'origin' in named ? dispatchOrder(named) : inherited;
  return callInherited(classes, self, request, frame) ?? unknownResult(request, self, frame);
}

const argumentsOf = (node: SyntaxNode, frame: Frame): Value[] =>
  part(node, 'arguments').children.map((arg) => evaluateLazily(arg, frame));

export function evaluateCall(node: SyntaxNode, frame: Frame): Value {
  const name = part(node, 'name');
  const object = fieldOf(node, 'object');
  const request = (): Request => ({ name: textOf(name), args: argumentsOf(node, frame), at: positionOf(name) });
  if (!object) return callUnqualified(request(), frame);
  if (childOfType(node, 'super')) return callSuper(object, request(), frame);
  const receiver = orPassOver(object, frame, () => readReceiver(object, frame));
  return 'origin' in receiver ? callOnClass(receiver, request(), frame) : callMethod(receiver, request(), frame);
}

/** Undefined if the type is not a `StringBuilder` or a `StringBuffer`. */
export const newBuilder = (type: JavaType): (Value & { kind: 'builder' }) | undefined =>
  /^java\.lang\.StringBu(?:ilder|ffer)$/.test(typeName(type)) ? { kind: 'builder', content: text('') } : undefined;

export function evaluateNew(node: SyntaxNode, frame: Frame): Value {
  const type = resolveType(part(node, 'type'), frame.scope);
  const args = argumentsOf(node, frame);
  const at = positionOf(node);
  if (childOfType(node, 'class_body')) unsupported(at, 'an anonymous class');
  if (type.kind === 'class' && type.class.origin === 'declared') return instantiate(type.class, { args, at }, frame);
  const builder = newBuilder(type) ?? unsupported(at, `a new ${lastWord(typeName(type))}`);
  const [first] = args;
  if (first && first.kind !== 'int') builder.content = text(stringOf(first, at, frame));
  return builder;
}

/** As `String.valueOf`. */
export function stringOf(value: Value, at: Position, frame: Frame): string {
  const plain = value.kind === 'object' ? callMethod(value, { name: 'toString', args: [], at }, frame) : value;
  return plainText(plain) ?? unsupported(at, 'the text of an object');
}
