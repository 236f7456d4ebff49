// Fields and constructors.
import type { Position } from '../../../base/source.js';
import { isSubclass, superclassesOf } from '../hierarchy.js';
import { requireClass } from '../missing.js';
import { bodyScope, type DeclaredClass, type Field, type JavaType, type Method } from '../model.js';
import { resolveDeclaredType } from '../names.js';
import { childOfType, part, positionOf } from '../syntax.js';
import { runBytecode } from './bytecode.js';
import { evaluateLazily } from './expressions.js';
import { type Frame, frameIn, step } from './frame.js';
import { generatedConstructors, hasBuilderDefault, isFinal, isStatic } from './generated-members.js';
import { bindArguments, chooseOverload, type Signature, signatureOf } from './overloads.js';
import { run, runAll } from './statements.js';
import { initialise, isConstant, readConstant, readStatic, writeStatic } from './statics.js';
import { attempt, broken, convert, type Instance, integral, NULL, truth, unsupported, type Value } from './values.js';

/** What a method or a constructor is called with, and where. */
export interface Arguments {
  readonly args: readonly Value[];
  readonly at: Position;
}

/** A field of an object, or a static one, at the place where it is named. */
export interface FieldUse {
  readonly field: Field;
  readonly self: Instance | undefined;
  readonly at: Position;
}

export const typeOfField = (field: Field): JavaType => resolveDeclaredType(field.type, bodyScope(field.owner));

export function zeroOf(type: JavaType): Value {
  if (type.kind !== 'primitive') return convert(NULL, type);
  return type.name === 'boolean' ? truth(false) : convert(integral('int', 0), type);
}

export function initialValue(field: Field, frame: Frame): Value {
  if (!field.value) return zeroOf(typeOfField(field));
  const value = convert(evaluateLazily(field.value, frame), typeOfField(field));
  frame.machine.skipped.noteStored(field, value);
  return value;
}

/** False for a member of an enclosing object, which the evaluator keeps no track of. */
export const isInstanceOf = (self: Instance | undefined, owner: DeclaredClass): self is Instance =>
  self !== undefined && (self.body === owner || isSubclass(self.class, owner.name));

export function readField({ field, self, at }: FieldUse, frame: Frame): Value {
  if (isStatic(field)) return readStatic(field, at, frame);
  if (!isInstanceOf(self, field.owner))
    return isConstant(field) ? readConstant(field, frame) : unsupported(at, `the field ${field.name}`);
  const value = self.fields.get(field);
  if (self.doubt && !(value && isFinal(field))) return self.doubt;
  return frame.machine.skipped.unlessChanged(field, value ?? zeroOf(typeOfField(field)));
}

/** Returns the value as the field holds it. */
export function writeField({ field, self, at }: FieldUse, value: Value, frame: Frame): Value {
  const converted = convert(value, typeOfField(field));
  frame.machine.skipped.noteStored(field, converted);
  if (isStatic(field)) writeStatic(field, converted, at, frame);
  else if (isInstanceOf(self, field.owner)) self.fields.set(field, converted);
  else unsupported(at, 'this assignment');
  return converted;
}

/** Lombok moves the value of a `@Builder.Default` field to places that depend on its version. */
const firstValue = (field: Field, frame: Frame): Value =>
  hasBuilderDefault(field)
    ? attempt(() => unsupported(field.at, `the @Builder.Default of ${field.name}`))
    : initialValue(field, frame);

export function initialiseFields(owner: DeclaredClass, self: Instance, caller: Frame): void {
  const frame = frameIn(caller, bodyScope(owner), self);
  const members = [
    ...owner.fields.filter((field) => field.value && !isStatic(field)),
    ...owner.initializers.filter((initializer) => !initializer.isStatic),
  ];
  for (const member of members.sort((a, b) => a.at.offset - b.at.offset)) {
    if ('owner' in member) self.fields.set(member, firstValue(member, frame));
    else run(member.body(), frame);
  }
}

function constructSuperclass(owner: DeclaredClass, self: Instance, args: readonly Value[], frame: Frame): void {
  const [written] = superclassesOf(owner);
  const parent = written && requireClass(written, owner.unit, `is the superclass of ${owner.simpleName}`);
  if (parent?.origin === 'declared') construct(parent, self, { args, at: owner.at }, frame);
}

function runConstructor(method: Method, self: Instance, { args, at }: Arguments, caller: Frame): void {
  const { owner } = method;
  const frame = bindArguments(method, self, args, caller);
  const body = method.body?.() ?? broken(at, 'the constructor has no body');
  const call = childOfType(body, 'explicit_constructor_invocation');
  const index = call ? body.children.indexOf(call) : -1;
  // Since Java 25 statements may come before that call, and their variables last to the end.
  for (const statement of body.children.slice(0, Math.max(0, index))) run(statement, frame);
  const passed = call ? part(call, 'arguments').children.map((arg) => evaluateLazily(arg, frame)) : [];
  if (call && part(call, 'constructor').type === 'this')
    step(call, frame, () => construct(owner, self, { args: passed, at: positionOf(call) }, frame));
  else {
    constructSuperclass(owner, self, passed, frame);
    initialiseFields(owner, self, frame);
  }
  runAll(body.children.slice(index + 1), frame);
  if (!method.isCompact) return;
  for (const field of owner.fields.filter((each) => !isStatic(each)))
    writeField({ field, self, at }, frame.locals.get(field.name)?.value ?? NULL, frame);
}

export function construct(owner: DeclaredClass, self: Instance, call: Arguments, caller: Frame): void {
  const { args, at } = call;
  const written = owner.constructors.map((method) => ({ ...signatureOf(method), method }));
  const generated = generatedConstructors(owner).map((fields): Signature & { fields: readonly Field[] } => ({
    types: fields.map(typeOfField),
    isVariadic: false,
    fields,
  }));
  const chosen =
    chooseOverload([...written, ...generated], args, at) ??
    broken(at, `no constructor of ${owner.simpleName} takes these arguments`);

  if ('method' in chosen) {
    (chosen.method.code ? runBytecode : runConstructor)(chosen.method, self, call, caller);
    return;
  }
  constructSuperclass(owner, self, [], caller);
  initialiseFields(owner, self, caller);
  for (const [index, field] of chosen.fields.entries()) writeField({ field, self, at }, args[index] ?? NULL, caller);
}

export function instantiate(owner: DeclaredClass, call: Arguments, frame: Frame): Instance {
  initialise(owner, call.at, frame);
  const instance: Instance = { kind: 'object', class: owner, at: call.at, fields: new Map() };
  const outcome = attempt(() => construct(owner, instance, call, frame) ?? NULL);
  if (outcome.kind !== 'unknown') return instance;
  // The constructor may already have stored the object somewhere.
  instance.doubt = outcome;
  throw outcome.error;
}
