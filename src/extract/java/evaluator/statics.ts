// The initialisation of classes. It runs whole and in Java's order, since any part may change what an earlier one made.
import { fail } from '../../../base/errors.js';
import type { Position } from '../../../base/source.js';
import { ancestorsOf } from '../hierarchy.js';
import { bodyScope, type DeclaredClass, type EnumConstant, type Field, isClass, type JavaClass } from '../model.js';
import { descendantsOf } from '../syntax.js';
import { runBytecode } from './bytecode.js';
import { evaluateLazily, orPassOver } from './expressions.js';
import { type Frame, frameIn, type Initialisation, withFreshSteps } from './frame.js';
import { isFinal, isStatic } from './generated-members.js';
import { construct, initialiseFields, initialValue, typeOfField, zeroOf } from './objects.js';
import { run } from './statements.js';
import { attempt, forgetContents, type Instance, NULL, unsupported, type Value } from './values.js';

/** So that an enum of thousands of constants does not run out of steps. */
const STEPS_PER_MEMBER = 500;

const IN_CONSTANT_EXPRESSION =
  /^(?:(?:binary|unary|ternary|cast|parenthesized)_expression|field_access|compiled_constant|true|false|\w*identifier|\w+_type|(?!class_)\w+_literal)$/;

/** The compiler works such a field out, so reading it runs no code of its class. */
export function isConstant(field: Field): boolean {
  if (!field.value || !isFinal(field)) return false;
  if (!descendantsOf(field.value).every(({ type }) => IN_CONSTANT_EXPRESSION.test(type))) return false;
  const type = typeOfField(field);
  return type.kind === 'primitive' || isClass(type, 'java.lang.String');
}

export function readConstant(field: Field, frame: Frame): Value {
  const { statics } = frame.machine;
  if (!statics.has(field)) {
    statics.set(field, undefined);
    const value = attempt(() => initialValue(field, frameIn(frame, bodyScope(field.owner))));
    // It may have named a field that is no constant, and so have been set in its turn by the class's initialisation.
    statics.set(field, statics.get(field) ?? value);
  }
  return statics.get(field) ?? fail(field.at, `The value of ${field.name} depends on itself. Break the cycle.`);
}

function makeConstant(owner: DeclaredClass, { name, at, body, args }: EnumConstant, ordinal: number, frame: Frame) {
  const instance: Instance = { kind: 'object', class: owner, at, body, constant: { name, ordinal }, fields: new Map() };
  const values = args.map((arg) => evaluateLazily(arg, frame));
  const outcome = attempt(() => {
    construct(owner, instance, { args: values, at }, frame);
    if (body) initialiseFields(body, instance, frame);
    return NULL;
  });
  if (outcome.kind === 'unknown') {
    instance.doubt = outcome;
    forgetContents(values, outcome);
    for (const each of body ? [owner, body] : [owner]) frame.machine.skipped.addConstruction(each, outcome);
  }
  return instance;
}

function runSource(owner: DeclaredClass, state: Initialisation, frame: Frame): void {
  const { constants, statics } = frame.machine;
  for (const [ordinal, constant] of owner.constants.entries())
    constants.set(constant, makeConstant(owner, constant, ordinal, frame));
  const members = [
    ...owner.fields.filter((field) => field.value && isStatic(field)),
    ...owner.initializers.filter((initializer) => initializer.isStatic),
  ];
  for (const member of members.sort((a, b) => a.at.offset - b.at.offset)) {
    if ('owner' in member) {
      const value = attempt(() => initialValue(member, frame));
      statics.set(member, value);
      continue;
    }
    const block = member.body();
    const outcome = orPassOver(block, frame, () => run(block, frameIn(frame, frame.scope))?.value ?? NULL);
    if (outcome.kind === 'unknown') state.failure ??= outcome;
  }
}

function runCompiled(owner: DeclaredClass, state: Initialisation, at: Position, frame: Frame): void {
  const initializer = owner.compiled?.hiddenMethods.find(({ name }) => name === '<clinit>');
  const outcome = initializer && runBytecode(initializer, undefined, { args: [], at }, frame);
  if (outcome?.kind === 'unknown') state.failure = outcome;
}

/** An interface is initialised with the classes that implement it only if it has default methods. */
const startsWithSubclass = (ancestor: JavaClass): ancestor is DeclaredClass =>
  ancestor.origin === 'declared' &&
  (ancestor.kind !== 'interface' ||
    ancestor.methods.some(({ body, code, modifiers }) => (body ?? code) && !modifiers.includes('static')));

/** `at` is the use that calls for it. */
export function initialise(owner: DeclaredClass, at: Position, { machine }: Frame): Initialisation {
  const begun = machine.initialised.get(owner);
  if (begun) return begun;
  const state: Initialisation = { isRunning: true };
  machine.initialised.set(owner, state);
  function runAll(frame: Frame): Value {
    for (const ancestor of ancestorsOf(owner).filter(startsWithSubclass)) initialise(ancestor, at, frame);
    if (owner.compiled) runCompiled(owner, state, at, frame);
    else runSource(owner, state, frame);
    return NULL;
  }
  const extraSteps = STEPS_PER_MEMBER * (owner.constants.length + owner.fields.length);
  const outcome = attempt(() => withFreshSteps(bodyScope(owner), runAll, extraSteps));
  if (outcome.kind === 'unknown') {
    state.failure = outcome;
    machine.skipped.addUnreadable(outcome);
  }
  state.isRunning = false;
  return state;
}

/** It is null while its class's initialisation has not come to it. */
export function enumConstant(owner: DeclaredClass, constant: EnumConstant, at: Position, frame: Frame): Value {
  const { failure } = initialise(owner, at, frame);
  return frame.machine.constants.get(constant) ?? failure ?? NULL;
}

export function readStatic(field: Field, at: Position, frame: Frame): Value {
  if (isConstant(field)) return readConstant(field, frame);
  const { failure } = initialise(field.owner, at, frame);
  const value = frame.machine.statics.get(field) ?? failure ?? zeroOf(typeOfField(field));
  return frame.machine.skipped.unlessChanged(field, value);
}

/** Once its class is initialised, what a field holds depends on the order in which Rest.li happens to load classes. */
export function writeStatic(field: Field, value: Value, at: Position, frame: Frame): void {
  const { isRunning } = initialise(field.owner, at, frame);
  frame.machine.statics.set(
    field,
    isRunning ? value : attempt(() => unsupported(at, `${field.name}, a field that changes`)),
  );
}
