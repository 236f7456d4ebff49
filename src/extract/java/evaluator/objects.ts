// Fields and constructors. Nothing is initialised before it is read, so code that the IDL does not need never runs.
import { fail } from '../../../base/errors.js';
import type { Position } from '../../../base/source.js';
import { superclassesOf } from '../hierarchy.js';
import { requireClass } from '../missing.js';
import { bodyScope, type EnumConstant, type Field, type JavaType, type SourceClass } from '../model.js';
import { resolveDeclaredType } from '../names.js';
import { childOfType, part, positionOf } from '../syntax.js';
import { evaluateLazily } from './expressions.js';
import { type Frame, frameIn } from './frame.js';
import { generatedConstructors, isFinal } from './generated-members.js';
import { bindArguments, chooseOverload, type Signature, signatureOf } from './overloads.js';
import { run } from './statements.js';
import {
  attempt,
  broken,
  convert,
  type Instance,
  integral,
  known,
  NULL,
  truth,
  unsupported,
  type Value,
} from './values.js';

const typeOfField = (field: Field): JavaType => resolveDeclaredType(field.type, bodyScope(field.owner));

const isStatic = (field: Field): boolean => field.modifiers.includes('static');

function zeroOf(type: JavaType): Value {
  if (type.kind !== 'primitive') return convert(NULL, type);
  return type.name === 'boolean' ? truth(false) : convert(integral('int', 0), type);
}

const initialValue = (field: Field, frame: Frame): Value =>
  field.value ? convert(evaluateLazily(field.value, frame), typeOfField(field)) : zeroOf(typeOfField(field));

/** Goes by the text, to spare parsing every method: it may see an assignment that is none, but misses none. */
function isReassigned({ name, owner, value }: Field): boolean {
  const word = String.raw`(?<![\w$])${name.replaceAll('$', '\\$')}(?![\w$])`;
  const assignment = new RegExp(
    String.raw`${word}\s*(?:(?:[-+*/%&|^]|<<|>>>?)?=(?!=)|\+\+|--)|(?:\+\+|--)[\w.\s]*${word}`,
    'g',
  );
  return (owner.unit.source.text.match(assignment)?.length ?? 0) > (value ? 1 : 0);
}

function runStaticBlocks(owner: SourceClass, frame: Frame): void {
  if (frame.machine.initialised.has(owner)) return;
  frame.machine.initialised.add(owner);
  for (const block of owner.initializers.filter((initializer) => initializer.isStatic)) {
    const outcome = attempt(() => run(block.body(), frameIn(frame, bodyScope(owner)))?.value ?? NULL);
    if (outcome.kind !== 'unknown') continue;
    for (const field of owner.fields)
      if (isStatic(field) && !field.value && !frame.machine.statics.has(field))
        frame.machine.statics.set(field, outcome);
  }
}

/** A static field, or a final one that is read with no object: either way, one value for the whole run. */
function readShared(field: Field, at: Position, frame: Frame): Value {
  const { statics } = frame.machine;
  if (!isFinal(field) && isReassigned(field)) unsupported(at, `${field.name}, a field that changes`);
  if (!field.value && isFinal(field)) runStaticBlocks(field.owner, frame);
  if (!statics.has(field)) {
    if (!field.value && (isFinal(field) || !isStatic(field))) unsupported(at, `the field ${field.name}`);
    statics.set(field, undefined);
    statics.set(
      field,
      attempt(() => initialValue(field, frameIn(frame, bodyScope(field.owner)))),
    );
  }
  const value = statics.get(field) ?? fail(field.at, `The value of ${field.name} depends on itself. Break the cycle.`);
  // Any code may have filled such a thing since, and we run only what is asked for.
  const isMutable = value.kind === 'builder' || (value.kind === 'array' && field.owner.initializers.length > 0);
  return isMutable ? unsupported(at, `${field.name}, whose content may change`) : value;
}

function fieldsOf(instance: Instance): Map<Field, Value> {
  const { construct } = instance;
  instance.construct = undefined;
  const outcome = attempt(() => construct?.() ?? NULL);
  if (outcome.kind === 'unknown') instance.construct = () => known(outcome);
  known(outcome);
  return instance.fields;
}

export function readField(field: Field, self: Instance | undefined, at: Position, frame: Frame): Value {
  if (isStatic(field) || !self) return readShared(field, at, frame);
  return fieldsOf(self).get(field) ?? zeroOf(typeOfField(field));
}

export function writeField(field: Field, self: Instance | undefined, value: Value, frame: Frame): Value {
  const converted = convert(value, typeOfField(field));
  if (self && !isStatic(field)) fieldsOf(self).set(field, converted);
  else frame.machine.statics.set(field, converted);
  return converted;
}

function initialiseFields(owner: SourceClass, self: Instance, caller: Frame): void {
  const frame = frameIn(caller, bodyScope(owner), self);
  const members = [
    ...owner.fields.filter((field) => field.value && !isStatic(field)),
    ...owner.initializers.filter((initializer) => !initializer.isStatic),
  ];
  for (const member of members.sort((a, b) => a.at.offset - b.at.offset)) {
    if ('owner' in member) self.fields.set(member, initialValue(member, frame));
    else run(member.body(), frame);
  }
}

function constructSuperclass(owner: SourceClass, self: Instance, args: readonly Value[], frame: Frame): void {
  const [written] = superclassesOf(owner);
  const parent = written && requireClass(written, owner.unit, `${owner.simpleName} extends`);
  if (parent?.origin === 'source') construct(parent, self, args, owner.at, frame);
}

function construct(owner: SourceClass, self: Instance, args: readonly Value[], at: Position, caller: Frame): void {
  const isCompact = (method: SourceClass['constructors'][number]) =>
    owner.kind === 'record' && method.parameters.length === 0;
  if (owner.constructors.some(isCompact)) unsupported(at, `the compact constructor of ${owner.simpleName}`);
  const written = owner.constructors.map((method) => ({ ...signatureOf(method), method }));
  const generated = generatedConstructors(owner).map((fields): Signature & { fields: readonly Field[] } => ({
    types: fields.map(typeOfField),
    isVariadic: false,
    fields,
  }));
  const chosen =
    chooseOverload([...written, ...generated], args, at) ??
    broken(at, `no constructor of ${owner.simpleName} takes these arguments`);

  if ('fields' in chosen) {
    constructSuperclass(owner, self, [], caller);
    initialiseFields(owner, self, caller);
    for (const [index, field] of chosen.fields.entries()) writeField(field, self, args[index] ?? NULL, caller);
    return;
  }
  const frame = bindArguments(chosen.method, self, args, caller);
  const body = chosen.method.body?.() ?? broken(at, 'the constructor has no body');
  const call = childOfType(body, 'explicit_constructor_invocation');
  const passed = call ? part(call, 'arguments').children.map((arg) => evaluateLazily(arg, frame)) : [];
  if (call && part(call, 'constructor').type === 'this')
    owner.unit.classPath.nested(
      () => at,
      () => construct(owner, self, passed, positionOf(call), frame),
    );
  else {
    constructSuperclass(owner, self, passed, frame);
    initialiseFields(owner, self, frame);
  }
  run(body, frame);
}

export function instantiate(owner: SourceClass, args: readonly Value[], at: Position, frame: Frame): Instance {
  const instance: Instance = { kind: 'object', class: owner, at, fields: new Map() };
  construct(owner, instance, args, at, frame);
  return instance;
}

export function enumConstant(owner: SourceClass, constant: EnumConstant, caller: Frame): Instance {
  const made = caller.machine.constants.get(constant);
  if (made) return made;
  const { name, at, body, args } = constant;
  const instance: Instance = {
    kind: 'object',
    class: owner,
    at,
    constant: { name, ordinal: owner.constants.indexOf(constant), body },
    fields: new Map(),
    construct() {
      const frame = frameIn(caller, bodyScope(owner));
      construct(
        owner,
        instance,
        args.map((arg) => evaluateLazily(arg, frame)),
        at,
        frame,
      );
      if (body) initialiseFields(body, instance, frame);
    },
  };
  caller.machine.constants.set(constant, instance);
  return instance;
}
