// The constructors and getters that are not in the source: the compiler's and Lombok's.
import {
  type Annotation,
  annotationsOf,
  asBoolean,
  asString,
  findAnnotation,
  listElement,
  optionalElement,
} from '../annotations.js';
import { bodyScope, type Field, headerScope, type SourceClass } from '../model.js';
import { textOf } from '../syntax.js';

const onClass = (owner: SourceClass, name: string): Annotation | undefined =>
  findAnnotation(annotationsOf(owner, headerScope(owner)), `lombok.${name}`);

const onField = (field: Field, name: string): Annotation | undefined =>
  findAnnotation(annotationsOf(field, bodyScope(field.owner)), `lombok.${name}`);

const instanceFields = (owner: SourceClass): Field[] =>
  owner.fields.filter(({ modifiers }) => !modifiers.includes('static'));

export function isFinal(field: Field): boolean {
  if (field.modifiers.includes('final')) return true;
  if (field.modifiers.includes('static') || onField(field, 'experimental.NonFinal')) return false;
  const defaults = onClass(field.owner, 'experimental.FieldDefaults');
  return optionalElement(defaults, 'makeFinal', asBoolean) ?? onClass(field.owner, 'Value') !== undefined;
}

/** Each as the fields that it takes, in order. */
export function generatedConstructors(owner: SourceClass): Field[][] {
  const open = instanceFields(owner).filter((field) => !(field.value && isFinal(field)));
  const required = open.filter((field) => !field.value && (isFinal(field) || onField(field, 'NonNull')));
  if (owner.kind === 'record') return [open];
  const asked = Object.entries({ AllArgsConstructor: open, RequiredArgsConstructor: required, NoArgsConstructor: [] })
    .filter(([name]) => onClass(owner, name))
    .map(([, fields]) => fields);
  if (asked.length > 0 || owner.constructors.length > 0) return asked;
  return [onClass(owner, 'Value') ? open : onClass(owner, 'Data') ? required : []];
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

function getterName(field: Field): string | undefined {
  const { owner } = field;
  if (owner.kind === 'record') return field.name;
  const getter =
    onField(field, 'Getter') ?? onClass(owner, 'Getter') ?? onClass(owner, 'Data') ?? onClass(owner, 'Value');
  const level = getter?.elements.get('value');
  if (!getter || (level && textOf(level).endsWith('NONE'))) return undefined;
  const accessors = [onField(field, 'experimental.Accessors'), onClass(owner, 'experimental.Accessors')];
  const setting = (name: string) => accessors.find((annotation) => annotation?.elements.has(name));
  const prefixed = setting('prefix');
  const prefixes = prefixed ? listElement(prefixed, 'prefix', asString).map(({ value }) => value) : [];
  const base = withoutPrefix(field.name, prefixes);
  if (base === undefined || optionalElement(setting('fluent'), 'fluent', asBoolean)) return base;
  const isBoolean = field.type.node.type === 'boolean_type' && field.type.dimensions === 0;
  if (isBoolean && /^is\P{Ll}/u.test(base)) return base;
  return `${isBoolean ? 'is' : 'get'}${base.charAt(0).toUpperCase()}${base.slice(1)}`;
}

export const fieldWithGetter = (owner: SourceClass, method: string): Field | undefined =>
  instanceFields(owner).find((field) => getterName(field) === method);
