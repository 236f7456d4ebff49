import { type DataMap, reorderKeys } from '../../base/data.js';
import { fail } from '../../base/errors.js';
import { hashMapOrder } from '../../base/java-platform.js';
import { limitDepth } from '../../base/json-parser.js';
import type { Position, Source } from '../../base/source.js';
import {
  type EnumSchema,
  type EnumSymbol,
  type Field,
  isPrimitiveName,
  type Named,
  type NamedSchema,
  namespaceOf,
  qualify,
  type RecordSchema,
  type Reference,
  type SchemaDocument,
  simpleName,
  type Type,
  typeNamed,
  type UnionMember,
} from '../model.js';
import { asAliased, asInclude, fieldOrder } from '../syntax.js';
import { docText } from './doc-comment.js';
import { Tokens } from './tokens.js';
import { nestProperties, type Property, readProperties, readValue } from './values.js';

interface Scope {
  readonly namespace: string;
  readonly package?: string;
  readonly depth: number;
}

/** The doc comment and properties that stand before a declaration. */
interface Preamble {
  readonly doc?: string;
  readonly properties: readonly Property[];
}

const NAMED_KINDS = ['record', 'enum', 'typeref', 'fixed'] as const;

function takeAliases(properties: DataMap, at: Position): string[] {
  const aliases = properties.get('aliases') ?? [];
  properties.delete('aliases');
  if (Array.isArray(aliases) && aliases.every((alias) => typeof alias === 'string')) return aliases;
  fail(at, '@aliases must be a list of strings.');
}

export function readPdl(source: Source): SchemaDocument {
  const tokens = new Tokens(source);
  const imports = new Map<string, string>();
  const declared: NamedSchema[] = [];

  function header(outer: Scope): Scope {
    const namespace = tokens.accept('namespace') ? tokens.dottedName('a namespace') : outer.namespace;
    return { ...outer, namespace, package: tokens.accept('package') ? tokens.dottedName('a package') : outer.package };
  }

  function importDeclarations({ namespace }: Scope): void {
    for (let at = tokens.current; tokens.accept('import'); at = tokens.current) {
      const name = tokens.dottedName('a type name');
      if (namespaceOf(name) === namespace)
        fail(at, `${name} is in this file's own namespace, and Rest.li refuses an import of that. Remove the line.`);
      const earlier = imports.get(simpleName(name));
      if (earlier === name)
        fail(at, `${name} is already imported, and Rest.li refuses a second import. Remove the line.`);
      if (earlier) fail(at, `This import conflicts with ${earlier}. Remove one and write its full name.`);
      imports.set(simpleName(name), name);
    }
  }

  function preamble(): Preamble {
    const doc = tokens.current.kind === 'doc' ? docText(tokens.take().text) : undefined;
    return { doc, properties: readProperties(tokens) };
  }

  function type(outer: Scope, before = preamble()): Type {
    const at = tokens.current;
    const scope = { ...outer, depth: outer.depth + 1 };
    limitDepth(at, scope.depth);
    const kind = NAMED_KINDS.find((keyword) => tokens.sees(keyword));
    if (kind) return declaration(kind, scope, before);
    if (tokens.accept('{')) {
      const scoped = type(header(scope));
      tokens.expect('}');
      return scoped;
    }
    if (tokens.sees('array') || tokens.sees('map') || tokens.sees('union')) return container(scope, before);
    if (before.doc !== undefined || before.properties.length > 0) tokens.unexpected('a type declaration');
    const name = tokens.accept('null') ? 'null' : tokens.dottedName('a type');
    return typeNamed(isPrimitiveName(name) ? name : (imports.get(name) ?? name), scope.namespace, at);
  }

  function container(scope: Scope, before: Preamble): Type {
    const at = tokens.take();
    if (before.doc !== undefined)
      fail(
        at,
        `Rest.li refuses a doc on an unnamed ${at.text}. Move it in front of the field's name, or to a typeref.`,
      );
    const properties = nestProperties(before.properties);
    tokens.expect('[');
    if (at.text === 'union') {
      const members: UnionMember[] = [];
      while (!tokens.accept(']')) members.push(unionMember(scope));
      return { kind: 'union', at, members, properties };
    }
    if (at.text === 'map' && !tokens.accept('string')) tokens.unexpected('"string", the only type of map key,');
    const inner = type(scope);
    tokens.expect(']');
    return at.text === 'map'
      ? { kind: 'map', at, values: inner, properties }
      : { kind: 'array', at, items: inner, properties };
  }

  function unionMember(scope: Scope): UnionMember {
    const before = preamble();
    const at = tokens.current;
    if (!tokens.sees(':', tokens.following)) return { at, type: type(scope, before), properties: new Map() };
    const alias = tokens.identifier('an alias');
    tokens.expect(':');
    return { at, alias, doc: before.doc, properties: nestProperties(before.properties), type: asAliased(type(scope)) };
  }

  function declaration(kind: NamedSchema['kind'], scope: Scope, before: Preamble): Reference {
    const at = tokens.take();
    const properties = nestProperties(before.properties);
    const name = qualify(tokens.identifier(`the name of the ${kind}`), scope.namespace);
    const imported = imports.get(simpleName(name));
    if (imported) fail(at, `${name} conflicts with the import of ${imported}. Remove the import.`);
    const aliases = takeAliases(properties, at).map((alias) => qualify(alias, scope.namespace));
    declared.push(body(kind, { at, name, package: scope.package, doc: before.doc, properties, aliases }, scope));
    return { kind: 'reference', at, name, inline: true };
  }

  function body(kind: NamedSchema['kind'], named: Named, scope: Scope): NamedSchema {
    switch (kind) {
      case 'record':
        return record(named, scope);
      case 'enum':
        return enumeration(named);
      case 'typeref':
        tokens.expect('=');
        return { kind, ...named, ref: type(scope) };
      case 'fixed':
        if (tokens.current.kind !== 'number' || !/^\d+$/.test(tokens.current.text))
          tokens.unexpected('a size in bytes');
        return { kind, ...named, size: Number(tokens.take().text) };
    }
  }

  function record(named: Named, scope: Scope): RecordSchema {
    const includes: Reference[] = [];
    const fields: Field[] = [];
    if (tokens.accept('includes'))
      do includes.push(asInclude(type(scope)));
      while (!tokens.sees('{') || startsScope());
    tokens.expect('{');
    while (!tokens.accept('}')) fields.push(field(named.name, scope));
    const includesLast = tokens.sees('includes') && !tokens.sees(':', tokens.following);
    if (includesLast) {
      if (includes.length > 0) fail(tokens.current, 'Includes go before the fields or after them, not both.');
      tokens.take();
      do includes.push(asInclude(type(scope)));
      while (continuesIncludes(scope));
    }
    return { kind: 'record', ...named, includes, includesLast, fields };
  }

  const startsScope = () =>
    tokens.sees('{') && (tokens.sees('namespace', tokens.following) || tokens.sees('package', tokens.following));

  /** Inside another record, what follows a trailing list of includes may be that record's next field. */
  function continuesIncludes(scope: Scope): boolean {
    return tokens.lookingAhead(() => {
      preamble();
      const { kind } = tokens.current;
      if (scope.depth === 1) return kind !== 'end';
      return startsScope() || ((kind === 'word' || kind === 'quoted') && !tokens.sees(':', tokens.following));
    });
  }

  function field(owner: string, scope: Scope): Field {
    const before = preamble();
    const at = tokens.current;
    const name = tokens.identifier('a field name or "}"');
    const properties = nestProperties(before.properties);
    const aliases = takeAliases(properties, at);
    const order = fieldOrder(properties.get('order'), at);
    properties.delete('order');
    tokens.expect(':');
    const optional = tokens.accept('optional');
    const fieldType = type(scope);
    const value = tokens.accept('=') ? reorderKeys(readValue(tokens), (keys) => hashMapOrder(keys)) : undefined;
    return { at, name, type: fieldType, optional, default: value, order, aliases, owner, doc: before.doc, properties };
  }

  function enumeration(named: Named): EnumSchema {
    const symbols: EnumSymbol[] = [];
    const onSymbols: Property[] = [];
    tokens.expect('{');
    while (!tokens.accept('}')) {
      const { doc, properties } = preamble();
      const at = tokens.current;
      const name = tokens.identifier('a symbol or "}"');
      symbols.push({ at, name, doc });
      for (const { path, ...property } of properties) {
        const isDeprecation = path.length === 1 && path[0] === 'deprecated';
        onSymbols.push({
          ...property,
          path: isDeprecation ? ['deprecatedSymbols', name] : ['symbolProperties', name, ...path],
        });
      }
    }
    return {
      kind: 'enum',
      ...named,
      symbols,
      properties: new Map([...named.properties, ...nestProperties(onSymbols)]),
    };
  }

  const scope = header({ namespace: '', depth: 0 });
  importDeclarations(scope);
  const before = preamble();
  if (![...NAMED_KINDS, 'array', 'map', 'union'].some((keyword) => tokens.sees(keyword)))
    tokens.unexpected('a record, enum, typeref or fixed declaration');
  const root = type(scope, before);
  while (tokens.current.kind === 'doc') tokens.take();
  if (tokens.current.kind !== 'end') tokens.unexpected('the end of the file, which holds one top-level type,');
  return { root, declared };
}
