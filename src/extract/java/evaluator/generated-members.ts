// The members that are not in the source: the compiler's and Lombok's.
import { capitalised } from '../../../base/text.js';
import {
  type Annotation,
  annotationsOf,
  asBoolean,
  asString,
  findAnnotation,
  listElement,
  optionalElement,
} from '../annotations.js';
import { lombokConfigOf } from '../lombok-config.js';
import { bodyScope, type DeclaredClass, type Field, headerScope, type Method } from '../model.js';
import { textOf } from '../syntax.js';

const lombokUsers = new WeakMap<DeclaredClass, boolean>();

export function usesLombok(owner: DeclaredClass): boolean {
  const uses = lombokUsers.get(owner) ?? owner.unit.source.text.includes('lombok');
  lombokUsers.set(owner, uses);
  return uses;
}

const onClass = (owner: DeclaredClass, name: string): Annotation | undefined =>
  usesLombok(owner) ? findAnnotation(annotationsOf(owner, headerScope(owner)), `lombok.${name}`) : undefined;

const onMember = (member: Field | Method, name: string): Annotation | undefined =>
  usesLombok(member.owner)
    ? findAnnotation(annotationsOf(member, bodyScope(member.owner)), `lombok.${name}`)
    : undefined;

const firstOnClass = (owner: DeclaredClass, names: readonly string[]): Annotation | undefined =>
  names.map((name) => onClass(owner, name)).find(Boolean);

export const isStatic = (member: Field | Method): boolean =>
  member.modifiers.includes('static') || onClass(member.owner, 'experimental.UtilityClass') !== undefined;

const instanceFields = (owner: DeclaredClass): Field[] => owner.fields.filter((field) => !isStatic(field));

export function isFinal(field: Field): boolean {
  const { modifiers, owner } = field;
  if (modifiers.includes('final')) return true;
  if (!usesLombok(owner) || modifiers.includes('static') || onMember(field, 'experimental.NonFinal')) return false;
  const asked = optionalElement(onClass(owner, 'experimental.FieldDefaults'), 'makeFinal', asBoolean);
  return (
    asked ??
    (onClass(owner, 'Value') !== undefined || lombokConfigOf(owner.unit).flag('lombok.fieldDefaults.defaultFinal'))
  );
}

export const hasBuilderDefault = (field: Field): boolean => onMember(field, 'Builder.Default') !== undefined;

/** Each as the fields that it takes, in order. */
export function generatedConstructors(owner: DeclaredClass): Field[][] {
  if (owner.compiled) return [];
  const open = instanceFields(owner).filter((field) => !(field.value && isFinal(field)) || hasBuilderDefault(field));
  if (owner.kind === 'record') return [open];
  const required = open.filter((field) => !field.value && (isFinal(field) || onMember(field, 'NonNull')));
  const asked = Object.entries({ AllArgsConstructor: open, RequiredArgsConstructor: required, NoArgsConstructor: [] })
    .filter(([name]) => onClass(owner, name))
    .map(([, fields]) => fields);
  if (asked.length > 0 || owner.constructors.length > 0) return asked;
  if (firstOnClass(owner, ['Value', 'Builder'])) return [open];
  return [onClass(owner, 'Data') ? required : []];
}

function withoutPrefix(name: string, prefixes: readonly string[]): string | undefined {
  if (prefixes.length === 0) return name;
  // After a prefix that ends in a letter, a new word must start.
  const fits = (prefix: string) =>
    name.startsWith(prefix) && !(/\p{L}$/u.test(prefix) && /^\p{Ll}/u.test(name.slice(prefix.length)));
  const prefix = prefixes.find(fits);
  return prefix === undefined
    ? undefined
    : name.slice(prefix.length).replace(/^./, (first) => (prefix ? first.toLowerCase() : first));
}

/** The nearest `@Accessors` that gives an element: on the field, on its class or on a class around that. */
function accessorsWith(field: Field, element: string): Annotation | undefined {
  const found = [onMember(field, 'experimental.Accessors')];
  for (let owner: DeclaredClass | undefined = field.owner; owner; owner = owner.outer)
    found.push(onClass(owner, 'experimental.Accessors'));
  return found.find((annotation) => annotation?.elements.has(element));
}

function accessorName(field: Field, verb: 'get' | 'set'): string | undefined {
  const config = lombokConfigOf(field.owner.unit);
  const prefixed = accessorsWith(field, 'prefix');
  const prefixes = prefixed && listElement(prefixed, 'prefix', asString).map(({ value }) => value);
  const base = withoutPrefix(field.name, prefixes ?? config.list('lombok.accessors.prefix'));
  const isFluent = optionalElement(accessorsWith(field, 'fluent'), 'fluent', asBoolean);
  if (base === undefined || (isFluent ?? config.flag('lombok.accessors.fluent'))) return base;
  const isBoolean =
    field.type.node.type === 'boolean_type' && field.type.dimensions === 0 && !config.flag('lombok.getter.noIsPrefix');
  const word = isBoolean ? base.replace(/^is(?=\P{Ll})/u, '') : base;
  const keepsCase = config.value('lombok.accessors.capitalization') === 'beanspec' && /^.\p{Lu}/u.test(word);
  return (isBoolean && verb === 'get' ? 'is' : verb) + (keepsCase ? word : capitalised(word));
}

/** `names` are the annotations that ask for the accessor. The first may stand on the field too. */
function hasAccessor(field: Field, names: readonly [string, ...string[]]): boolean {
  const annotation = onMember(field, names[0]) ?? (isStatic(field) ? undefined : firstOnClass(field.owner, names));
  const level = annotation?.elements.get('value');
  return annotation !== undefined && !(level && textOf(level).endsWith('NONE'));
}

const hasGetter = (field: Field): boolean => hasAccessor(field, ['Getter', 'Data', 'Value']);

function getterName(field: Field): string | undefined {
  if (field.owner.kind === 'record') return isStatic(field) ? undefined : field.name;
  return hasGetter(field) ? accessorName(field, 'get') : undefined;
}

export const setterName = (field: Field): string | undefined =>
  hasAccessor(field, ['Setter', 'Data']) && !isFinal(field) ? accessorName(field, 'set') : undefined;

export const fieldWithGetter = (owner: DeclaredClass, method: string): Field | undefined =>
  owner.fields.find((field) => getterName(field) === method);

export const fieldWithSetter = (owner: DeclaredClass, method: string): Field | undefined =>
  owner.fields.find((field) => setterName(field) === method);

/** Whether a `lombok.config` that we cannot see could make this method the getter of some field. */
export const mayHaveUnseenGetter = (owner: DeclaredClass, method: string): boolean =>
  owner.fields.some(
    (field) =>
      field.name.toLowerCase().endsWith(method.toLowerCase()) &&
      hasGetter(field) &&
      !lombokConfigOf(owner.unit).isKnown,
  );

/** Whether it is one of `Object`'s methods, made anew from the fields. */
export function overridesObjectMethod(owner: DeclaredClass, method: string): boolean {
  if (!['toString', 'equals', 'hashCode'].includes(method)) return false;
  const own = method === 'toString' ? 'ToString' : 'EqualsAndHashCode';
  return owner.kind === 'record' || firstOnClass(owner, [own, 'Data', 'Value']) !== undefined;
}

/** The members whose methods `@Delegate` copies to their class. */
export const delegatesOf = (owner: DeclaredClass): { member: Field | Method; annotation: Annotation }[] =>
  [...owner.fields, ...owner.methods].flatMap((member) => {
    const annotation = onMember(member, 'experimental.Delegate') ?? onMember(member, 'Delegate');
    return annotation ? [{ member, annotation }] : [];
  });
