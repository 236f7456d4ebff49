// Method calls: dispatch over the sources first, then the methods that the evaluator knows by heart.
import { fail } from '../../../base/errors.js';
import type { Position } from '../../../base/source.js';
import { ancestorsOf, isSubclass, missingAncestor } from '../hierarchy.js';
import { failMissing } from '../missing.js';
import { type JavaClass, lastWord, type Method, methodScope, type SourceClass, typeName } from '../model.js';
import { resolveDeclaredType, resolveType } from '../names.js';
import { childOfType, fieldOf, part, positionOf, type SyntaxNode, textOf } from '../syntax.js';
import { evaluateLazily } from './expressions.js';
import type { Frame } from './frame.js';
import { fieldWithGetter } from './generated-members.js';
import { enumConstant, instantiate, readField } from './objects.js';
import { bindArguments, chooseOverload, signatureOf } from './overloads.js';
import { type Call, callPlatformMethod, callPlatformStatic } from './platform-methods.js';
import { run } from './statements.js';
import {
  attempt,
  broken,
  convert,
  forgetContents,
  type Instance,
  known,
  NULL,
  plainText,
  text,
  unsupported,
  type Value,
} from './values.js';
import { enclosingClasses, readReceiver, staticImportsOf } from './variables.js';

type Request = Omit<Call, 'stringOf'>;

const withConversion = (request: Request, frame: Frame): Call => ({
  ...request,
  stringOf: (value) => stringOf(value, request.at, frame),
});

function invoke(method: Method, self: Instance | undefined, { args, at }: Request, caller: Frame): Value {
  const frame = bindArguments(method, method.modifiers.includes('static') ? undefined : self, args, caller);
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

function callDeclared(
  classes: readonly JavaClass[],
  self: Instance | undefined,
  request: Request,
  frame: Frame,
): Value | undefined {
  const { name, args, at } = request;
  const sources = classes.filter((each) => each.origin === 'source');
  const methods = sources.flatMap(({ methods }) => methods.filter((method) => method.name === name && method.body));
  const chosen = chooseOverload(
    methods.map((method) => ({ ...signatureOf(method), method })),
    args,
    at,
  )?.method;
  for (const owner of sources) {
    if (owner === chosen?.owner) return invoke(chosen, self, request, frame);
    const field = args.length === 0 && fieldWithGetter(owner, name);
    if (field) return readField(field, self, at, frame);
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
  const body = self.constant?.body;
  return callInherited([...(body ? [body] : []), ...dispatchOrder(self.class)], self, request, frame);
}

function callEnumStatic(owner: SourceClass, { name, args: [wanted], at }: Request, frame: Frame): Value | undefined {
  if (name === 'values' && !wanted)
    return { kind: 'array', items: owner.constants.map((constant) => enumConstant(owner, constant, frame)) };
  if (name !== 'valueOf' || !wanted) return undefined;
  const constant = owner.constants.find((each) => each.name === plainText(wanted));
  return enumConstant(owner, constant ?? broken(at, `${owner.simpleName} has no such constant`), frame);
}

function callStatic(owner: JavaClass, request: Request, frame: Frame): Value | undefined {
  if (owner.origin === 'source') {
    const declared = callDeclared(dispatchOrder(owner), undefined, request, frame);
    return declared ?? (owner.kind === 'enum' ? callEnumStatic(owner, request, frame) : undefined);
  }
  const ofLibrary = owner.origin === 'library' ? owner.call?.(request.name, undefined, request.args) : undefined;
  return ofLibrary ?? callPlatformStatic(owner.name, withConversion(request, frame));
}

/** The result of a call that we cannot follow. It is a fault only if it is used. */
function unknownResult({ name, args, at }: Request, receiver: Value | JavaClass | undefined): Value {
  const result = attempt<never>(() => {
    if (!receiver || !('origin' in receiver)) {
      if (receiver) known(receiver);
      if (receiver?.kind === 'object' && receiver.class.fields.some((field) => field.name.endsWith(name)))
        fail(
          at,
          `${receiver.class.simpleName} has no method ${name}(). If lombok.config makes it, add @Accessors(fluent = true) to the class.`,
        );
      unsupported(at, `the result of ${name}()`);
    }
    if (receiver.origin === 'unknown' && !receiver.name.startsWith('java.'))
      failMissing(receiver, `has the method ${name}()`);
    unsupported(at, `the result of ${lastWord(receiver.name)}.${name}()`);
  });
  forgetContents(receiver && !('origin' in receiver) ? [receiver, ...args] : args, result);
  return result;
}

export function callMethod(receiver: Value, request: Request, frame: Frame): Value {
  if (receiver.kind === 'null') broken(request.at, `it calls ${request.name}() on null`);
  const result =
    receiver.kind === 'object'
      ? callVirtual(receiver, request, frame)
      : ((receiver.kind === 'symbol' ? receiver.class.call?.(request.name, receiver, request.args) : undefined) ??
        callPlatformMethod(receiver, withConversion(request, frame)));
  return result ?? unknownResult(request, receiver);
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
  return result ?? unknownResult(request, imports.length === 1 ? imports[0] : undefined);
}

/** `super.m()`, or `Interface.super.m()`. */
function callSuper(qualifier: SyntaxNode, request: Request, frame: Frame): Value {
  const { self, scope } = frame;
  if (!self || !scope.inside) return unknownResult(request, undefined);
  const named = qualifier.type === 'super' ? undefined : readReceiver(qualifier, frame);
  const isConstantBody = !isSubclass(self.class, scope.inside.name);
  const classes =
    named && 'origin' in named
      ? dispatchOrder(named)
      : isConstantBody
        ? dispatchOrder(self.class)
        : dispatchOrder(scope.inside).slice(1);
  return callInherited(classes, self, request, frame) ?? unknownResult(request, undefined);
}

const argumentsOf = (node: SyntaxNode, frame: Frame): Value[] =>
  part(node, 'arguments').children.map((arg) => evaluateLazily(arg, frame));

export function evaluateCall(node: SyntaxNode, frame: Frame): Value {
  const name = part(node, 'name');
  const object = fieldOf(node, 'object');
  const request = (): Request => ({ name: textOf(name), args: argumentsOf(node, frame), at: positionOf(name) });
  if (!object) return callUnqualified(request(), frame);
  if (childOfType(node, 'super')) return callSuper(object, request(), frame);
  const receiver = attempt(() => readReceiver(object, frame));
  if (!('origin' in receiver)) return callMethod(receiver, request(), frame);
  const call = request();
  return callStatic(receiver, call, frame) ?? unknownResult(call, receiver);
}

export function evaluateNew(node: SyntaxNode, frame: Frame): Value {
  const type = resolveType(part(node, 'type'), frame.scope);
  const args = argumentsOf(node, frame);
  const at = positionOf(node);
  if (childOfType(node, 'class_body')) unsupported(at, 'an anonymous class');
  if (type.kind === 'class' && type.class.origin === 'source') return instantiate(type.class, args, at, frame);
  if (!/^java\.lang\.StringBu(?:ilder|ffer)$/.test(typeName(type)))
    unsupported(at, `a new ${lastWord(typeName(type))}`);
  const [first] = args;
  return { kind: 'builder', content: text(first && first.kind !== 'int' ? stringOf(first, at, frame) : '') };
}

/** As `String.valueOf`. */
export function stringOf(value: Value, at: Position, frame: Frame): string {
  const plain = value.kind === 'object' ? callMethod(value, { name: 'toString', args: [], at }, frame) : value;
  return plainText(plain) ?? unsupported(at, 'the text of an object');
}
