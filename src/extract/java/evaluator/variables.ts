// What a name means in an expression: a local variable, a field or a constant, by Java's rules of scope.
import { fail } from '../../../base/errors.js';
import type { Position } from '../../../base/source.js';
import { didYouMean } from '../../../base/text.js';
import { ancestorsOf, missingAncestor } from '../hierarchy.js';
import { failMissing, searchFor } from '../missing.js';
import { type DeclaredClass, type EnumConstant, type Field, type JavaClass, lastWord, type Scope } from '../model.js';
import { isVisible, qualifiedClass, typeNamed } from '../names.js';
import { part, positionOf, type SyntaxNode, textOf, wordsOf } from '../syntax.js';
import { evaluate } from './expressions.js';
import type { Frame } from './frame.js';
import { readField, writeField } from './objects.js';
import { enumConstant } from './statics.js';
import { convert, integral, known, unsupported, type Value } from './values.js';

/** A field or an enum constant that is declared, or the value of a library's constant. */
type Member = Field | { readonly of: DeclaredClass; readonly constant: EnumConstant } | Value;

const isField = (member: Member | undefined): member is Field => member !== undefined && 'owner' in member;

function declaredMember(owner: JavaClass, name: string): Member | undefined {
  if (owner.origin !== 'declared') return owner.origin === 'library' ? owner.constant(name) : undefined;
  const constant = owner.constants.find((candidate) => candidate.name === name);
  return constant ? { of: owner, constant } : owner.fields.find((field) => field.name === name);
}

function memberOf(owner: JavaClass, name: string, frame: Frame): Member | undefined {
  const own = declaredMember(owner, name);
  if (own) return own;
  for (const ancestor of ancestorsOf(owner)) {
    const member = declaredMember(ancestor, name);
    if (member && (!isField(member) || isVisible(member, member.owner, frame.scope.unit))) return member;
  }
  return undefined;
}

/** A field of a class or of its supertypes, visible or not. */
export const fieldNamed = (owner: JavaClass, name: string): Field | undefined =>
  [owner, ...ancestorsOf(owner)].map((each) => declaredMember(each, name)).find(isField);

export function enclosingClasses({ inside }: Scope): DeclaredClass[] {
  const classes: DeclaredClass[] = [];
  for (let each = inside; each; each = each.outer) classes.push(each);
  return classes;
}

/** The classes that static imports may bring a member of this name from. An import by name hides those on demand. */
export function staticImportsOf(name: string, { unit }: Scope): JavaClass[] {
  const byName = (unit.imports.get(name) ?? []).filter(({ isStatic }) => isStatic);
  if (byName.length > 0) return byName.map(({ words, at }) => qualifiedClass(words.slice(0, -1), unit, at));
  return unit.onDemandImports
    .filter(({ isStatic }) => isStatic)
    .map(({ words, at }) => qualifiedClass(words, unit, at));
}

function memberInScope(name: string, frame: Frame): Member | undefined {
  for (const owner of enclosingClasses(frame.scope)) {
    const member = memberOf(owner, name, frame);
    if (member) return member;
  }
  for (const owner of staticImportsOf(name, frame.scope)) {
    const member = memberOf(owner, name, frame);
    if (member && (!isField(member) || isVisible(member, member.owner, frame.scope.unit))) return member;
  }
  return undefined;
}

/** The last resort for a constant: the classes that could have it, searched for harder. */
function memberOfAny(owners: readonly JavaClass[], name: string, at: Position, frame: Frame): Member {
  const searched = owners.map((owner) => searchFor(owner, frame.scope.unit));
  for (const owner of searched) {
    const member = owner.origin === 'library' && memberOf(owner, name, frame);
    if (member) return member;
  }
  const missing = searched.map(missingAncestor).find((ancestor) => ancestor !== undefined);
  if (missing) failMissing({ ...missing, at }, `should have the constant ${name}`);
  const names = searched.flatMap((owner) => (owner.origin === 'declared' ? [...owner.fields, ...owner.constants] : []));
  const where = searched.length === 1 ? ` in ${searched[0]?.name}` : '';
  const suggestion = didYouMean(
    name,
    names.map((member) => member.name),
  );
  fail(at, `Cannot find the constant ${name}${where}.${suggestion} Correct the name, or write the value itself.`);
}

function memberValue(member: Member, at: Position, frame: Frame, self = frame.self): Value {
  if (isField(member)) return readField({ field: member, self, at }, frame);
  return 'of' in member ? enumConstant(member.of, member.constant, at, frame) : member;
}

export const readStaticMember = (owner: JavaClass, name: string, at: Position, frame: Frame): Value =>
  memberValue(memberOf(owner, name, frame) ?? memberOfAny([owner], name, at, frame), at, frame);

function selectField(target: Value, name: string, at: Position, frame: Frame): Value {
  const object = known(target);
  if (object.kind === 'array' && name === 'length') return integral('int', object.items.length);
  if (object.kind !== 'object') return unsupported(at, `the field ${name}`);
  const { body } = object;
  const member = memberOf(object.class, name, frame) ?? (body && memberOf(body, name, frame));
  return memberValue(member ?? unsupported(at, `the field ${name}`), at, frame, object);
}

/** The words of a name that holds nothing but words and dots. */
export function dottedName(node: SyntaxNode): string[] | undefined {
  if (node.type === 'identifier' || node.type === 'type_identifier') return [textOf(node)];
  if (node.type === 'scoped_type_identifier') return wordsOf(node);
  const prefix = node.type === 'field_access' ? dottedName(part(node, 'object')) : undefined;
  return prefix && [...prefix, textOf(part(node, 'field'))];
}

function classNamed(words: readonly string[], at: Position, { scope }: Frame): JavaClass {
  const type = typeNamed(words, scope, at);
  return type.kind === 'class' ? type.class : unsupported(at, words.join('.'));
}

/** The value of a dotted name in which some word is a variable. The words before that one name its class. */
function valueOfName(words: readonly string[], at: Position, frame: Frame): Value | undefined {
  for (const [index, word] of words.entries()) {
    const member =
      index === 0
        ? (frame.locals.get(word)?.value ?? memberInScope(word, frame))
        : memberOf(classNamed(words.slice(0, index), at, frame), word, frame);
    if (!member) continue;
    const fields = words.slice(index + 1);
    return fields.reduce((value, name) => selectField(value, name, at, frame), memberValue(member, at, frame));
  }
  return undefined;
}

export function readVariable(node: SyntaxNode, frame: Frame): Value {
  const words = dottedName(node);
  const at = positionOf(node);
  if (!words) return selectField(evaluate(part(node, 'object'), frame), textOf(part(node, 'field')), at, frame);
  const value = valueOfName(words, at, frame);
  if (value) return value;
  const name = lastWord(words.join('.'));
  const owners =
    words.length > 1
      ? [classNamed(words.slice(0, -1), at, frame)]
      : [...staticImportsOf(name, frame.scope), ...enclosingClasses(frame.scope)];
  return memberValue(memberOfAny(owners, name, at, frame), at, frame);
}

/** What stands before the dot of a call: a value, or the class of a static method. */
export function readReceiver(node: SyntaxNode, frame: Frame): Value | JavaClass {
  const words = dottedName(node);
  const at = positionOf(node);
  if (!words) return evaluate(node, frame);
  const found = valueOfName(words, at, frame) ?? searchFor(classNamed(words, at, frame), frame.scope.unit);
  const looksLikeConstant = 'origin' in found && found.origin === 'unknown' && !/\p{Ll}/u.test(lastWord(found.name));
  return looksLikeConstant ? readVariable(node, frame) : found;
}

/** The variable that a node assigns to, if it is an assignment, an increment or a decrement. */
export function assignedBy(node: SyntaxNode): SyntaxNode | undefined {
  if (node.type !== 'assignment_expression' && node.type !== 'update_expression') return undefined;
  let target = part(node, 0);
  while (target.type === 'parenthesized_expression') target = part(target, 0);
  return target;
}

/** Returns the value as the variable now holds it. */
export function assignVariable(target: SyntaxNode, value: Value, frame: Frame): Value {
  const at = positionOf(target);
  const local = target.type === 'identifier' ? frame.locals.get(textOf(target)) : undefined;
  if (local) {
    local.value = convert(value, local.type);
    return local.value;
  }
  if (target.type === 'identifier') {
    const field = memberInScope(textOf(target), frame);
    if (isField(field)) return writeField({ field, self: frame.self, at }, value, frame);
  } else if (target.type === 'field_access') {
    const receiver = readReceiver(part(target, 'object'), frame);
    const self = 'origin' in receiver || receiver.kind !== 'object' ? undefined : receiver;
    const owner = 'origin' in receiver ? receiver : self?.class;
    const field = owner && memberOf(owner, textOf(part(target, 'field')), frame);
    if (isField(field)) return writeField({ field, self, at }, value, frame);
  }
  return unsupported(at, 'this assignment');
}
