// Rest.li's schema snapshots: a PDL file for each top-level schema, with every type that it uses written inside it.

import { collecting, type Warn } from '../base/errors.js';
import { type FileTree, listFiles } from '../base/file-tree.js';
import { remembered } from '../base/lists.js';
import { type NamedSchema, referenceTo, type Schemas, simpleName, type Type } from './model.js';
import { docInSnapshot } from './pdl/doc-comment.js';
import { readPdl } from './pdl/reader.js';
import { writeSnapshotPdl } from './pdl/writer.js';
import { allTypesOf, mergeFiles, readSchemaFiles } from './scan.js';
import { layered, NO_SCHEMAS } from './schema-set.js';
import { verifySchemas } from './verify.js';

/** One version of a folder of schemas, or of their snapshots. */
export interface DeclaredSchemas {
  readonly declared: ReadonlyMap<string, NamedSchema>;
  /** For snapshots: the types that have no file of their own. */
  readonly repeated?: ReadonlyMap<string, NamedSchema>;
  readonly schemas: Schemas;
}

const isPdl = (name: string) => name.endsWith('.pdl');

/** The snapshot of a top-level schema. Fails if that, or a type that it uses, is faulty. */
export function schemaSnapshotOf(schema: NamedSchema, schemas: Schemas): { name: string; text: string } {
  verifySchemas([referenceTo(schema)], schemas);
  return { name: `${schema.name}.pdl`, text: writeSnapshotPdl(schema, schemas) };
}

/** Reads and verifies a folder that is known to hold schema snapshots. */
export function readSchemaSnapshots(tree: FileTree, warn: Warn): DeclaredSchemas {
  const files = readSchemaFiles(tree, listFiles(tree, isPdl));
  const { declared, repeated = new Map() } = mergeFiles(files, new Set(files), warn);
  const schemas = layered(allTypesOf({ declared, repeated }), NO_SCHEMAS);
  verifySchemas([...declared.values()].map(referenceTo), schemas);
  return { declared, repeated, schemas };
}

/** Finds one of Rest.li's own types in published snapshots, where it has the docs that the built-in one lacks. */
export function findInSchemaSnapshots(tree: FileTree, name: string): NamedSchema | undefined {
  for (const path of listFiles(tree, isPdl)) {
    // A file that cannot be read is for the check to report.
    const declared = collecting([], () => {
      const source = tree.read(path);
      return source.text.includes(`record ${simpleName(name)} `) ? readPdl(source).declared : [];
    });
    const schema = declared?.find((candidate) => candidate.name === name);
    if (schema) return { ...schema, package: undefined };
  }
  return undefined;
}

const withSnapshotDoc = <T extends { doc?: string }>(part: T): T => ({ ...part, doc: docInSnapshot(part.doc) });

function typeAsInSnapshot(type: Type): Type {
  if (type.kind === 'array') return { ...type, items: typeAsInSnapshot(type.items) };
  if (type.kind === 'map') return { ...type, values: typeAsInSnapshot(type.values) };
  return type.kind === 'union' ? { ...type, members: type.members.map(holderAsInSnapshot) } : type;
}

const holderAsInSnapshot = <T extends { doc?: string; type: Type }>(holder: T): T =>
  withSnapshotDoc({ ...holder, type: typeAsInSnapshot(holder.type) });

function definitionAsInSnapshot(original: NamedSchema): NamedSchema {
  const schema = withSnapshotDoc(original);
  if (schema.kind === 'record') return { ...schema, fields: schema.fields.map(holderAsInSnapshot) };
  if (schema.kind === 'enum') return { ...schema, symbols: schema.symbols.map(withSnapshotDoc) };
  return schema.kind === 'typeref' ? { ...schema, ref: typeAsInSnapshot(schema.ref) } : schema;
}

/** Sources with their docs as a snapshot of them would give them back, and with their own positions. */
function asInSnapshots({ declared, schemas }: DeclaredSchemas): DeclaredSchemas {
  const known = new Map<NamedSchema, NamedSchema>();
  function convert(schema: NamedSchema): NamedSchema {
    const converted = known.get(schema) ?? definitionAsInSnapshot(schema);
    known.set(schema, converted);
    return converted;
  }
  function find(name: string): NamedSchema | undefined {
    const schema = schemas.find(name);
    return schema && convert(schema);
  }
  return {
    declared: new Map([...declared].map(([name, schema]) => [name, convert(schema)])),
    schemas: { find, names: () => schemas.names() },
  };
}

/** PDL cannot take a namespace away, so in a snapshot a type that has none stands in the namespace around it. */
function withoutBorrowedNamespaces({ declared, schemas }: DeclaredSchemas, sources: Schemas): Schemas {
  const restored = new Map<string, NamedSchema>();
  function find(name: string): NamedSchema | undefined {
    const schema = schemas.find(name);
    const simple = simpleName(name);
    if (!schema || declared.has(name) || sources.find(name)?.name !== simple) return schema;
    return remembered(restored, simple, () => declared.get(simple) ?? { ...schema, name: simple });
  }
  return { find, names: () => schemas.names() };
}

function alignedWith(other: DeclaredSchemas, side: DeclaredSchemas): DeclaredSchemas {
  if (!side.repeated) return other.repeated ? asInSnapshots(side) : side;
  if (other.repeated) return side;
  const shared = [...side.repeated].filter(([name]) => other.declared.has(name));
  return {
    ...side,
    declared: new Map([...shared, ...side.declared]),
    schemas: withoutBorrowedNamespaces(side, other.schemas),
  };
}

/**
 * Makes snapshots comparable with sources. They cannot tell an inline type from a library's, so a repeated type
 * counts as declared just where the sources declare it.
 */
export const alignSchemas = (
  previous: DeclaredSchemas,
  current: DeclaredSchemas,
): { previous: DeclaredSchemas; current: DeclaredSchemas } => ({
  previous: alignedWith(current, previous),
  current: alignedWith(previous, current),
});
