// What the code that the evaluator passed over may have changed. Sources are matched by names, which finds too much
// but never too little. The search waits until a field is read, so constants in annotations need none.
import { fail } from '../../../base/errors.js';
import type { Position } from '../../../base/source.js';
import type { MemberReference } from '../class-file/constant-pool.js';
import type { Linked } from '../class-file/nodes.js';
import { ancestorsOf, isSubclass, superclassesOf } from '../hierarchy.js';
import {
  bodyScope,
  type DeclaredClass,
  type Field,
  type JavaClass,
  type Method,
  methodScope,
  type Scope,
} from '../model.js';
import { resolveType, typeNamed } from '../names.js';
import { part, positionOf, type SyntaxNode, textOf } from '../syntax.js';
import { isWellKnown } from '../well-known.js';
import { isFinal, isStatic, setterName } from './generated-members.js';
import { attempt, forgetContents, NULL, type Unknown, type Value } from './values.js';
import { assignedBy, dottedName, fieldNamed, staticImportsOf } from './variables.js';

interface Call {
  readonly name: string;
  /** A method reference has none. */
  readonly arity?: number;
  /** Bytecode says whose method it calls. */
  readonly owner?: JavaClass;
  readonly descriptor?: string;
  readonly reason: Unknown;
}

/** Code in a source. `constructs` is set while `this` is an object that did not exist before. */
interface Passage {
  readonly node: SyntaxNode;
  readonly scope: Scope;
  readonly constructs?: boolean;
}

const CALLED_ON_ANY_OBJECT = ['toString', 'hashCode', 'equals', 'compareTo'];

/** Whether code that we cannot see knows a class by this supertype, and so can call its methods. */
const isForeign = ({ origin, name }: JavaClass): boolean =>
  origin === 'unknown' || (isWellKnown(name) && !/^java\..*\.(?:Object|Serializable|Cloneable|Comparable)$/.test(name));

/** Its code is not searched: it is vast, and reaches the user's code only through the supertypes that it declares. */
const isThirdParty = ({ compiled, name }: DeclaredClass): boolean => compiled !== undefined && isWellKnown(name);

/** The methods of reflection after which even a final field may be written, and those that lead to any other field. */
const OPENS_FINAL_FIELDS = /^(?:(?:set|trySet)Accessible|write(?:Declared)?Field|setField|objectFieldOffset)$/;
const FINDS_MEMBERS = /^(?:get(?:Declared)?(?:Field|Method)s?|find(?:Static)?(?:Setter|VarHandle)|newUpdater)$/;

const hasContents = ({ kind }: Value): boolean => kind === 'array' || kind === 'builder';

function mayReach({ arity, owner, descriptor }: Call, method: Method): boolean {
  if (descriptor && method.descriptor && descriptor !== method.descriptor) return false;
  if (owner && !isSubclass(owner, method.owner.name) && !isSubclass(method.owner, owner.name)) return false;
  return arity === undefined || method.isVariadic || method.parameters.length === arity;
}

const mayBeWritten = (name: string, at: Position): Unknown =>
  attempt<never>(() =>
    fail(
      at,
      `The IDL depends on the field ${name}, and whether this code sets it cannot be worked out without running it. Make the field final, and pass its value to the constructor.`,
    ),
  );

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export class SkippedCode {
  private readonly pending: (() => void)[] = [];
  /** Why the first code was passed over. */
  private firstReason: Unknown | undefined;
  private readonly visited = new Set<SyntaxNode | Method | DeclaredClass>();
  private readonly methods = new Map<string, Method[]>();
  private readonly setters = new Map<string, Field[]>();
  private readonly calls = new Map<string, Call[]>();
  /** Bytecode names a field exactly, and a source by its name alone. */
  private readonly written = new Map<Field | string, Unknown>();
  private readonly named = new Map<Field | string, Unknown>();
  /** The fields in which each array and builder has been stored. */
  private readonly holders = new Map<Value, Field[]>();
  /** Set once some of the code could not even be read. */
  private unreadable: Unknown | undefined;
  /** Set once some of the code uses reflection. */
  private reflection: Unknown | undefined;
  private reflectionOnFinalFields: Unknown | undefined;

  constructor(private readonly initialised: ReadonlyMap<DeclaredClass, unknown>) {}

  private later(reason: Unknown, search: () => void): void {
    this.firstReason ??= reason;
    this.pending.push(search);
  }

  addSyntax(passage: Passage, reason: Unknown): void {
    if (this.visited.has(passage.node)) return;
    this.visited.add(passage.node);
    this.later(reason, () => this.searchSyntax(passage, reason));
  }

  /** The instructions from the one at `start`, and those before it that a loop comes back to. */
  addBytecode(method: Method, start: number, reason: Unknown): void {
    this.later(reason, () => this.searchBytecode(method, start, reason));
  }

  /** `caller` is given for a call in bytecode. */
  addCall(call: Call, caller?: DeclaredClass): void {
    this.later(call.reason, () => (caller && isThirdParty(caller) ? undefined : this.searchCall(call)));
  }

  addMember({ owner: ownerName, name, descriptor }: MemberReference, from: Linked, reason: Unknown): void {
    this.later(reason, () => {
      const owner = from.classNamed(ownerName);
      this.searchClass(owner, reason);
      if (descriptor.startsWith('(')) this.searchCall({ name, owner, descriptor, reason });
      else this.named.set(fieldNamed(owner, name) ?? name, reason);
    });
  }

  /** All that making an object of the class may run. */
  addConstruction(javaClass: DeclaredClass, reason: Unknown): void {
    for (const owner of [javaClass, ...superclassesOf(javaClass)].filter((each) => each.origin === 'declared')) {
      for (const method of owner.constructors) this.addMethod(method, reason);
      this.addInitializers(owner, false, reason);
    }
  }

  addUnreadable(reason: Unknown): void {
    this.unreadable ??= reason;
  }

  noteStored(field: Field, value: Value): void {
    if (!hasContents(value)) return;
    const holders = this.holders.get(value) ?? [];
    if (!holders.includes(field)) this.holders.set(value, [...holders, field]);
  }

  /** Forgets what an array or a builder holds, if the code names a field that has it. */
  checkContents(value: Value): void {
    if (!this.firstReason || !hasContents(value)) return;
    this.finishSearch();
    const whyNamed = (field: Field) =>
      isThirdParty(field.owner) ? this.firstReason : (this.named.get(field) ?? this.named.get(field.name));
    // All are looked at, since this one may be an item of another.
    for (const [held, holders] of this.holders) {
      const reason = this.unreadable ?? holders.map(whyNamed).find(Boolean);
      if (reason) forgetContents([held], reason);
    }
  }

  /** `value` is what the code that was followed left in the field. */
  unlessChanged(field: Field, value: Value): Value {
    this.checkContents(value);
    if (isFinal(field) && isStatic(field)) return value;
    if (isThirdParty(field.owner)) return isFinal(field) ? value : (this.firstReason ?? value);
    this.finishSearch();
    if (isFinal(field)) return this.reflectionOnFinalFields ?? value;
    return this.written.get(field) ?? this.written.get(field.name) ?? this.unreadable ?? this.reflection ?? value;
  }

  private finishSearch(): void {
    const reason = this.firstReason;
    if (!reason) return;
    // The code may have an object of any class that has been used.
    for (const javaClass of this.initialised.keys())
      if (!this.visited.has(javaClass)) this.pending.push(() => this.searchClass(javaClass, reason));
    for (let search = this.pending.pop(); search; search = this.pending.pop())
      attempt(
        () => search() ?? NULL,
        (failure) => this.addUnreadable(failure),
      );
  }

  private addMethod(method: Method, reason: Unknown): void {
    if (this.visited.has(method)) return;
    this.visited.add(method);
    const { body, code, returns } = method;
    if (code) this.addBytecode(method, 0, reason);
    else if (body)
      this.later(reason, () =>
        this.addSyntax({ node: body(), scope: methodScope(method), constructs: !returns }, reason),
      );
  }

  private addInitializers(owner: DeclaredClass, areStatic: boolean, reason: Unknown): void {
    const add = (node: SyntaxNode) => this.addSyntax({ node, scope: bodyScope(owner), constructs: !areStatic }, reason);
    for (const field of owner.fields) if (field.value && isStatic(field) === areStatic) add(field.value);
    for (const block of owner.initializers)
      if (block.isStatic === areStatic) this.later(reason, () => add(block.body()));
  }

  private searchInitialisation(owner: DeclaredClass, reason: Unknown): void {
    this.addInitializers(owner, true, reason);
    for (const method of owner.compiled?.hiddenMethods ?? [])
      if (method.name === '<clinit>') this.addMethod(method, reason);
    if (owner.constants.length > 0) this.addConstruction(owner, reason);
    for (const node of owner.constants.flatMap(({ args }) => args))
      this.addSyntax({ node, scope: bodyScope(owner) }, reason);
  }

  private searchClass(javaClass: JavaClass, reason: Unknown): void {
    if (javaClass.origin !== 'declared' || this.visited.has(javaClass)) return;
    this.visited.add(javaClass);
    if (isThirdParty(javaClass)) return;
    const { methods, constructors, compiled, constants, fields } = javaClass;
    const ancestors = ancestorsOf(javaClass);
    for (const related of [...ancestors, ...constants.flatMap(({ body }) => body ?? [])])
      this.later(reason, () => this.searchClass(related, reason));
    if (!this.initialised.has(javaClass)) this.searchInitialisation(javaClass, reason);

    const isOpen = ancestors.some(isForeign);
    for (const method of [...methods, ...(compiled ? [...constructors, ...compiled.hiddenMethods] : [])]) {
      const { name, modifiers } = method;
      append(this.methods, name, method);
      const mayOverride = isOpen && name !== '<init>' && modifiers.includes('public') && !modifiers.includes('static');
      const call = this.calls.get(name)?.find((each) => mayReach(each, method));
      if (call || mayOverride || CALLED_ON_ANY_OBJECT.includes(name)) this.addMethod(method, call?.reason ?? reason);
    }
    for (const field of fields) {
      const name = setterName(field);
      if (name === undefined) continue;
      append(this.setters, name, field);
      for (const call of this.calls.get(name) ?? []) this.searchSetter(call, field);
      if (isOpen) this.written.set(field, reason);
    }
  }

  private searchSetter({ arity = 1, reason }: Call, field: Field): void {
    if (arity === 1) this.written.set(field, reason);
  }

  private searchCall(call: Call): void {
    const { name, arity, owner, descriptor, reason } = call;
    if (OPENS_FINAL_FIELDS.test(name)) this.reflectionOnFinalFields ??= reason;
    if (OPENS_FINAL_FIELDS.test(name) || FINDS_MEMBERS.test(name)) this.reflection ??= reason;
    const isSame = (other: Call) =>
      other.arity === arity && other.owner?.name === owner?.name && other.descriptor === descriptor;
    if (this.calls.get(name)?.some(isSame)) return;
    append(this.calls, name, call);
    for (const method of this.methods.get(name) ?? []) if (mayReach(call, method)) this.addMethod(method, reason);
    for (const field of this.setters.get(name) ?? []) this.searchSetter(call, field);
  }

  private searchBytecode({ code, owner }: Method, start: number, reason: Unknown): void {
    const { compiled } = owner;
    if (!code || !compiled || isThirdParty(owner)) return;
    const { instructions } = code();
    const targets = instructions.flatMap((each) => (each.kind === 'branch' ? each.targets : []));
    const first = targets.reduce((least, target) => Math.min(least, target), instructions[start]?.offset ?? 0);
    for (const instruction of instructions.filter(({ offset }) => offset >= first)) {
      if (instruction.kind === 'callDynamic')
        for (const member of instruction.members) this.addMember(member, compiled, reason);
      if (!('member' in instruction)) continue;
      const { kind, member } = instruction;
      this.addMember(member, compiled, reason);
      const field =
        (kind === 'putField' || kind === 'putStatic') && fieldNamed(compiled.classNamed(member.owner), member.name);
      if (field) this.written.set(field, reason);
    }
  }

  private searchName(words: readonly string[], { node, scope }: Passage, reason: Unknown): void {
    const name = words.at(-1) ?? '';
    if (!this.named.has(name)) this.named.set(name, reason);
    for (const owner of words.length === 1 ? staticImportsOf(name, scope) : []) this.searchClass(owner, reason);
    const type = /^\p{Lu}/u.test(name) ? typeNamed(words, scope, positionOf(node)) : undefined;
    if (type?.kind === 'class') this.searchClass(type.class, reason);
  }

  private searchAssignment(target: SyntaxNode, { scope, constructs }: Passage): void {
    const field = target.type === 'field_access' ? part(target, 'field') : target;
    if (field.type !== 'identifier') return;
    const name = textOf(field);
    const isOnThis = field === target || part(target, 'object').type === 'this';
    const own = scope.inside && fieldNamed(scope.inside, name);
    if (constructs && isOnThis && own && !isStatic(own)) return;
    if (!this.written.has(name)) this.written.set(name, mayBeWritten(name, positionOf(target)));
  }

  private searchNode(passage: Passage, reason: Unknown): void {
    const { node, scope } = passage;
    const target = assignedBy(node);
    if (target) this.searchAssignment(target, passage);
    const words = dottedName(node);
    if (words) this.searchName(words, passage, reason);
    if (node.type === 'method_invocation')
      this.addCall({ name: textOf(part(node, 'name')), arity: part(node, 'arguments').children.length, reason });
    const isConstructorReference = node.type === 'method_reference' && node.tokens.includes('new');
    if (node.type === 'method_reference' && !isConstructorReference)
      this.addCall({ name: textOf(part(node, -1)), reason });
    if (node.type !== 'object_creation_expression' && !isConstructorReference) return;
    const type = resolveType(part(node, isConstructorReference ? 0 : 'type'), scope);
    if (type.kind !== 'class' || type.class.origin !== 'declared') return;
    this.searchClass(type.class, reason);
    this.addConstruction(type.class, reason);
  }

  private searchSyntax(whole: Passage, reason: Unknown): void {
    const passages = [whole];
    for (const passage of passages) {
      this.searchNode(passage, reason);
      const { node, scope } = passage;
      // A lambda may run long after the constructor that made it.
      const constructs = passage.constructs && node.type !== 'lambda_expression' && node.type !== 'class_body';
      for (const child of node.children) passages.push({ node: child, scope, constructs });
    }
  }
}
