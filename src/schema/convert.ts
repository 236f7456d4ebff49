// Translates schema files between PDL and PDSC.
import { collecting, fail, type Problem, type Warn } from '../base/errors.js';
import { writeJackson } from '../base/jackson.js';
import type { Position, Source } from '../base/source.js';
import { differenceBetween } from './difference.js';
import type { NamedSchema, Reference, Schemas } from './model.js';
import { writeSourcePdl } from './pdl/writer.js';
import { sourceJson } from './pdsc-writer.js';
import { readSchemaFile } from './resolver.js';
import { type SchemaFile, topLevelOf } from './scan.js';

export const SCHEMA_FORMATS = ['pdl', 'pdsc'] as const;
export type SchemaFormat = (typeof SCHEMA_FORMATS)[number];

export interface ConvertContext {
  readonly to: SchemaFormat;
  /** All the input's types. No others are needed. */
  readonly schemas: Schemas;
  readonly warn: Warn;
}

const TEXT_OR_COMMENT = /"[^"\\]*(?:\\.[^"\\]*)*"|`[^`]*`|\/\*\*[\s\S]*?\*\/|\/[/*]/gs;

/** The first comment that is no doc. */
function firstComment(source: Source): Position | undefined {
  const hasDocs = source.path.endsWith('.pdl');
  for (const { 0: text, index: offset } of source.text.matchAll(TEXT_OR_COMMENT))
    if (text.startsWith('/') && !(hasDocs && text.startsWith('/**'))) return { source, offset };
  return undefined;
}

function translate(root: NamedSchema, own: readonly NamedSchema[], { to, schemas }: ConvertContext): string {
  const isOwn = new Set<NamedSchema | undefined>(own);
  if (to === 'pdl')
    return writeSourcePdl(root, schemas, ({ name, inline }: Reference) => !!inline && isOwn.has(schemas.find(name)));
  const json = sourceJson(root, schemas, (schema) => isOwn.has(schema));
  return `${writeJackson(json, { file: root.at.source.path, escapeSurrogates: false })}\n`;
}

/** Reads the result back, and fails unless it says what the input says. */
function checkResult(result: Source, own: readonly NamedSchema[], root: NamedSchema, context: ConvertContext): void {
  const format = context.to.toUpperCase();
  const problems: Problem[] = [];
  const document = collecting(problems, () => readSchemaFile(result));
  const advice = 'Change that, or leave this file as it is.';
  if (!document)
    fail(
      root.at,
      `${root.name} cannot be written as ${format}, where it would give: ${problems[0]?.message} ${advice}`,
    );
  const readBack = new Map(document.declared.map((schema) => [schema.name, schema]));
  for (const schema of own) {
    const copy = readBack.get(schema.name);
    const difference = copy ? differenceBetween(schema, copy) : { at: schema.at, what: 'the name' };
    if (difference)
      fail(difference.at, `${format} cannot keep ${difference.what} of this part of ${schema.name}. ${advice}`);
    const includesLast = (record?: NamedSchema) => record?.kind === 'record' && record.includesLast;
    if (includesLast(schema) !== includesLast(copy))
      context.warn(`In ${format} the fields that ${schema.name} includes come first. Its data is the same.`, schema.at);
  }
}

/** A file in the other format, and where it goes. One that has the format already keeps its text. */
export function convertFile(file: SchemaFile, context: ConvertContext): { path: string; text: string } {
  const { source } = file.root.at;
  const root =
    topLevelOf(file) ?? fail(file.root.at, 'This type has no name to call its file by. Wrap it in a typeref.');
  const path = `${root.name.replaceAll('.', '/')}.${context.to}`;
  // A schema snapshot also holds copies of what other files declare.
  const own = file.declared.filter((schema) => context.schemas.find(schema.name)?.at === schema.at);
  if (!own.includes(root)) fail(root.at, `Another input also declares ${root.name}. Remove or rename one of the two.`);
  if (source.path.endsWith(`.${context.to}`) && own.length === file.declared.length) return { path, text: source.text };
  const text = translate(root, own, context);
  checkResult({ path, text }, own, root, context);
  const comment = firstComment(source);
  if (comment) context.warn('Only docs are converted, so this comment and any later ones are left out.', comment);
  return { path, text };
}
