// A Pegasus type, where it is used, as a TypeScript type.
import { compactJson } from '../../base/data.js';
import { shortened } from '../../base/text.js';
import type { Field, PrimitiveName, RecordSchema, Type, UnionType } from '../../schema/model.js';
import { allFields, memberKey, resolve } from '../../schema/navigate.js';
import { schemaDeprecation } from '../deprecation.js';
import type { WriteRules } from '../write-rules.js';
import type { Direction, Scope } from './modules.js';
import { block, docComment, propertyName, quote } from './syntax.js';

const PRIMITIVES: Readonly<Record<PrimitiveName, string>> = {
  boolean: 'boolean',
  int: 'number',
  long: 'bigint',
  float: 'number',
  double: 'number',
  string: 'string',
  bytes: 'Uint8Array',
  null: 'null',
};

export const unionOf = (choices: readonly string[]): string => choices.join(' | ') || 'never';

function unionText({ members }: UnionType, scope: Scope, direction: Direction, rules?: WriteRules): string {
  const choices = members.map((member) => {
    const key = memberKey(member, scope.types.schemas);
    if (key === 'null') return 'null';
    const doc = docComment({ text: member.doc, deprecation: schemaDeprecation(member) });
    const value = typeText(member.type, scope, direction, rules?.inside.get(key));
    const parts = [`$type: ${quote(key)};`, `${doc}value: ${value}`];
    return parts.join().includes('\n') ? block(parts) : `{ ${parts.join(' ')} }`;
  });
  return unionOf(choices);
}

export function fieldText(field: Field, scope: Scope, direction: Direction, rules?: WriteRules): string {
  const name = propertyName(field.name);
  if (rules?.rule === 'forbidden') return `/** This request may not carry it. */\n${name}?: never;`;
  const hasDefault = field.default !== undefined;
  const isOptional = field.optional || rules?.rule === 'optional' || (hasDefault && direction === 'write');
  const doc = docComment({
    text: field.doc,
    notes: [field.default !== undefined && `@defaultValue \`${shortened(compactJson(field.default), 200)}\``],
    deprecation: schemaDeprecation(field),
  });
  return `${doc}${name}${isOptional ? '?' : ''}: ${typeText(field.type, scope, direction, rules)};`;
}

/** The record with the fields that the rules reach declared anew. */
function restrictedRecord(record: RecordSchema, scope: Scope, rules: WriteRules): string {
  const changed = allFields(record, scope.types.schemas).filter(({ name }) => rules.inside.has(name));
  const fields = changed.map((field) => fieldText(field, scope, 'write', rules.inside.get(field.name)));
  const whole = scope.use(scope.types.exportOf(record, 'write'));
  return `Omit<${whole}, ${unionOf(changed.map(({ name }) => quote(name)))}> & ${block(fields)}`;
}

export function typeText(use: Type, scope: Scope, direction: Direction, rules?: WriteRules): string {
  const type = rules?.inside.size ? resolve(use, scope.types.schemas) : use;
  switch (type.kind) {
    case 'primitive':
      return PRIMITIVES[type.name];
    case 'array': {
      const items = typeText(type.items, scope, direction, rules?.inside.get('*'));
      return /^[\w[\]]+$/.test(items) ? `${items}[]` : `(${items})[]`;
    }
    case 'map':
      return `{ [key: string]: ${typeText(type.values, scope, direction, rules?.inside.get('*'))} }`;
    case 'union':
      return unionText(type, scope, direction, rules);
    case 'record':
    case 'enum':
    case 'fixed':
    case 'reference': {
      if (type.kind === 'record' && rules) return restrictedRecord(type, scope, rules);
      const schema = scope.types.schemas.find(type.name);
      return schema ? scope.use(scope.types.exportOf(schema, direction)) : 'unknown';
    }
  }
}

/** For a key or a parameter, where a long may also be given as a number. */
export function argumentText(type: Type, scope: Scope): string {
  const resolved = resolve(type, scope.types.schemas);
  return resolved.kind === 'primitive' && resolved.name === 'long' ? '$.Long' : typeText(type, scope, 'write');
}
