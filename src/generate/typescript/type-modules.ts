// `types/*.ts`: one module for each namespace.
import type { EnumSchema, NamedSchema } from '../../schema/model.js';
import { schemaDeprecation, symbolDeprecation } from '../deprecation.js';
import { type Direction, type Export, moduleText, openScope, type Scope, type TypeIndex } from './modules.js';
import { block, docComment, literalKey, quote } from './syntax.js';
import { fieldText, typeText, unionOf } from './type-text.js';

/** A union of strings, and an object of the same name, since only a property can carry a symbol's docs. */
function enumDeclaration(schema: EnumSchema, name: string, doc: string): string {
  const members = schema.symbols.map((symbol) => {
    const symbolDoc = docComment({ text: symbol.doc, deprecation: symbolDeprecation(schema, symbol.name) });
    return `${symbolDoc}${literalKey(symbol.name)}: ${quote(symbol.name)},`;
  });
  const symbols = unionOf(schema.symbols.map((symbol) => quote(symbol.name)));
  return `${doc}export type ${name} = ${symbols};\n${doc}export const ${name} = ${block(members)} as const;`;
}

function declaration(schema: NamedSchema, scope: Scope, direction: Direction): string {
  const { name } = scope.types.exportOf(schema, direction);
  const doc = docComment({
    text: schema.doc,
    notes: [
      schema.kind === 'fixed' && `Exactly ${schema.size} bytes.`,
      direction === 'write' && 'The form to send, in which a field that has a default may be left out.',
    ],
    deprecation: schemaDeprecation(schema),
  });
  switch (schema.kind) {
    case 'record': {
      const bases = schema.includes.map((type) => typeText(type, scope, direction));
      const fields = schema.fields.map((field) => fieldText(field, scope, direction));
      return `${doc}export interface ${name} ${bases.length > 0 ? `extends ${bases.join(', ')} ` : ''}${block(fields)}`;
    }
    case 'enum':
      return enumDeclaration(schema, name, doc);
    case 'fixed':
      return `${doc}export type ${name} = Uint8Array;`;
    case 'typeref':
      return `${doc}export type ${name} = ${typeText(schema.ref, scope, direction)};`;
  }
}

export interface Module {
  readonly path: string;
  readonly text: string;
  readonly exports: readonly Export[];
}

export const typeModules = (types: TypeIndex): Module[] =>
  [...types.byModule].map(([path, schemas]) => {
    const declared = schemas.flatMap((schema) => {
      const isShared = types.exportOf(schema, 'read') === types.exportOf(schema, 'write');
      const directions: Direction[] = isShared ? ['read'] : ['read', 'write'];
      return directions.map((direction) => ({ schema, direction }));
    });
    const exports = declared.map(({ schema, direction }) => types.exportOf(schema, direction));
    const ownNames = exports.map(({ name }) => name);
    const scope = openScope(path, types, ownNames);
    const declarations = declared.map(({ schema, direction }) => declaration(schema, scope, direction));
    return { path, exports, text: moduleText(scope.imports(), declarations) };
  });
