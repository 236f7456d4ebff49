import type { DataMap } from '../../base/data.js';
import { fail } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import { compareText } from '../../base/text.js';
import { inFieldOrder } from '../data/field-order.js';
import { isNumberType } from '../data/numbers.js';
import { typedDefault } from '../data/validate.js';
import {
  type EnumSchema,
  type Field,
  isAliased,
  isPrimitiveName,
  type NamedSchema,
  NO_PROPERTIES,
  namespaceOf,
  type RecordSchema,
  type Reference,
  type Schemas,
  simpleName,
  type Type,
  type UnionMember,
  type UnionType,
} from '../model.js';
import { allFields, resolve } from '../navigate.js';
import { importsFor } from './imports.js';
import { type PdlStyle, Printer, spellName } from './printer.js';
import { spreadOverSymbols, spreadWithoutLoss } from './symbol-properties.js';

interface Scope {
  readonly namespace: string;
  readonly package?: string;
  readonly depth: number;
}

interface Plan {
  readonly style: PdlStyle;
  readonly schemas: Schemas;
  /** Whether a type is written in full at this place, unless it already has been. */
  expands(reference: Reference): boolean;
}

/** A union of this many members takes a line for each. */
const LONG_UNION = 5;

const isSpeltOut = (type: Type): boolean =>
  type.kind === 'reference' || type.kind === 'primitive' ? !!type.inline : true;

const withAliases = (properties: DataMap, aliases: readonly string[]): DataMap =>
  aliases.length > 0 ? new Map(properties).set('aliases', [...aliases]) : properties;

function writePdl(root: NamedSchema, { style, schemas, expands }: Plan): string {
  const isSnapshot = style === 'snapshot';
  const out = new Printer(style, root.at.source.path);
  const written = new Set<NamedSchema>();
  const declaredAt = (reference: Reference) => (expands(reference) ? schemas.find(reference.name) : undefined);
  const imports = isSnapshot ? new Map<string, string>() : importsFor(root, declaredAt);
  const hasPreamble = (doc: string | undefined, properties: DataMap) => out.showsDoc(doc) || properties.size > 0;

  function type(used: Type, outer: Scope): void {
    const scope = { ...outer, depth: outer.depth + 1 };
    if (scope.depth > limits.depth)
      fail(used.at, `The PDL of ${root.name} would be nested deeper than the limit of ${limits.depth} levels.`);
    if (used.kind === 'primitive') out.add(used.name);
    else if (used.kind === 'reference') reference(used, scope);
    else if (used.properties.size === 0) container(used, scope);
    else out.endLine().nested(() => container(used, scope));
  }

  function reference(used: Reference, scope: Scope): void {
    const schema = declaredAt(used);
    if (!schema || written.has(schema)) out.add(spellName(shortest(schema?.name ?? used.name, scope)));
    else if (!hasPreamble(schema.doc || undefined, withAliases(schema.properties, schema.aliases)))
      scoped(schema, scope);
    else out.endLine().nested(() => scoped(schema, scope));
  }

  function shortest(name: string, scope: Scope): string {
    const simple = simpleName(name);
    if (isPrimitiveName(simple)) return name;
    if (imports.has(simple)) return imports.get(simple) === name ? simple : name;
    return namespaceOf(name) === scope.namespace ? simple : name;
  }

  function container(used: Exclude<Type, { name: string }>, scope: Scope): void {
    out.properties(used.properties);
    out.add(used.kind === 'map' ? 'map[string,' : `${used.kind}[`);
    if (used.kind === 'map') out.space();
    if (used.kind === 'union') members(used, scope);
    else type(used.kind === 'map' ? used.values : used.items, scope);
    out.add(']');
  }

  function members(union: UnionType, scope: Scope): void {
    if (!isAliased(union) && union.members.length < LONG_UNION) {
      commaSeparated(
        union.members.map((member) => member.type),
        scope,
      );
      return;
    }
    out.endLine().nested(() => {
      for (const [index, member] of union.members.entries()) {
        memberLine(member, scope);
        if (index < union.members.length - 1) out.add(',');
        out.endLine();
      }
    });
    out.indent();
  }

  function memberLine({ alias, doc, properties, type: memberType }: UnionMember, scope: Scope): void {
    if (alias === undefined) out.indent();
    else
      entry({ name: alias, doc, properties, standsApart: isSpeltOut(memberType) })
        .add(':')
        .space();
    type(memberType, scope);
  }

  function commaSeparated(types: readonly Type[], scope: Scope): void {
    for (const [index, item] of types.entries()) {
      if (index > 0) out.add(',').space();
      type(item, scope);
    }
  }

  /** Starts a field, a symbol or an aliased member. */
  function entry(head: { name: string; doc?: string; properties: DataMap; standsApart?: boolean }): Printer {
    if ((head.standsApart && isSnapshot) || hasPreamble(head.doc, head.properties)) out.endLine();
    return out.doc(head.doc).properties(head.properties).indent().add(spellName(head.name));
  }

  /** Writes the `namespace` and `package` lines that a type needs. PDL cannot take either away again. */
  function header(schema: NamedSchema, outer: Scope): { scope: Scope; lines: string[] } {
    const scope = {
      ...outer,
      namespace: namespaceOf(schema.name) || outer.namespace,
      package: schema.package ?? outer.package,
    };
    // Only a closing brace can end a trailing list of includes for certain.
    const needsBraces = !isSnapshot && schema !== root && schema.kind === 'record' && schema.includesLast;
    const lines: string[] = [];
    if (scope.namespace !== outer.namespace || (needsBraces && scope.namespace))
      lines.push(`namespace ${spellName(scope.namespace)}`);
    if (scope.package && scope.package !== outer.package) lines.push(`package ${spellName(scope.package)}`);
    return { scope, lines };
  }

  function scoped(schema: NamedSchema, outer: Scope): void {
    const { scope, lines } = header(schema, outer);
    if (lines.length === 0) {
      declaration(schema, scope);
      return;
    }
    out.line('{').nested(() => {
      for (const line of lines) out.line(line);
      declaration(schema, { ...scope, depth: scope.depth + 1 });
    });
    out.endLine().indent().add('}');
  }

  function opening(schema: NamedSchema, own = schema.properties): Printer {
    const properties = withAliases(own, schema.aliases);
    const doc = schema.doc || undefined;
    if (hasPreamble(doc, properties)) out.doc(doc).properties(properties).indent();
    return out.add(`${schema.kind} ${spellName(simpleName(schema.name))}`);
  }

  function declaration(schema: NamedSchema, scope: Scope): void {
    written.add(schema);
    if (schema.kind === 'record') record(schema, scope);
    else if (schema.kind === 'enum') enumeration(schema);
    else if (schema.kind === 'fixed') opening(schema).add(` ${schema.size}`);
    else {
      opening(schema).add(' =').space();
      type(schema.ref, scope);
    }
  }

  function record(schema: RecordSchema, scope: Scope): void {
    opening(schema);
    if (!schema.includesLast) includes(schema, scope);
    out.add(' {');
    if ((isSnapshot ? allFields(schema, schemas) : schema.fields).length > 0) {
      out.endLine().nested(() => {
        for (const own of schema.fields) field(own, scope);
      });
      out.indent();
    }
    out.add('}');
    if (schema.includesLast) includes(schema, scope);
  }

  function includes(schema: RecordSchema, scope: Scope): void {
    if (schema.includes.length > 0) out.add(' includes').space();
    commaSeparated(schema.includes, scope);
  }

  function field(own: Field, scope: Scope): void {
    const properties = new Map(withAliases(own.properties, own.aliases));
    if (own.order) properties.set('order', own.order.toUpperCase());
    entry({ name: own.name, doc: own.doc || undefined, properties, standsApart: isSpeltOut(own.type) });
    out.add(own.optional ? ': optional' : ':').space();
    type(own.type, scope);
    defaultOf(own);
    out.endLine();
  }

  function defaultOf(own: Field): void {
    const value = isSnapshot ? typedDefault(own, schemas) : own.default;
    if (value === undefined) return;
    const resolved = resolve(own.type, schemas);
    const isNumber = resolved.kind === 'primitive' && isNumberType(resolved.name);
    if (isSnapshot && isNumber && typeof value === 'string') out.add(` = ${value}`);
    else out.add(' = ').value(inFieldOrder(value, own.type, schemas));
  }

  function enumeration(schema: EnumSchema): void {
    const { own, bySymbol } = isSnapshot ? spreadOverSymbols(schema) : spreadWithoutLoss(schema);
    opening(schema, own).add(' {').endLine();
    out.nested(() => {
      for (const { name, doc } of schema.symbols)
        entry({ name, doc, properties: bySymbol.get(name) ?? NO_PROPERTIES }).endLine();
    });
    out.indent().add('}');
  }

  const { scope, lines } = header(root, { namespace: '', depth: 1 });
  const importLines = [...imports.values()].sort(compareText).map((name) => `import ${spellName(name)}`);
  for (const block of [lines, importLines]) if (block.length > 0) out.line(block.join('\n')).endLine();
  declaration(root, scope);
  return out.text;
}

/** A type with all that it uses, each in full where it is first met. `schemas` must define them all. */
export const writeSnapshotPdl = (root: NamedSchema, schemas: Schemas): string =>
  writePdl(root, { style: 'snapshot', schemas, expands: () => true });

/** A source file, which declares a type where `expands` says so and imports the others. */
export const writeSourcePdl = (root: NamedSchema, schemas: Schemas, expands: Plan['expands']): string =>
  `${writePdl(root, { style: 'source', schemas, expands })}\n`;
