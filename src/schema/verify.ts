// The faults that show only once names are resolved.
import { failIfAny, type Problem, problemAt } from '../base/errors.js';
import { formatPosition, type Position } from '../base/source.js';
import { shortened } from '../base/text.js';
import { formatDataPath, validateData } from './data/validate.js';
import type { Field, NamedSchema, RecordSchema, Reference, Schemas, Type, UnionType } from './model.js';
import { unknownTypeMessage } from './names.js';
import { allFields, childTypes, keyedMembers, reachable, resolve } from './navigate.js';

type Report = (at: Position, message: string) => void;

interface LookUp {
  readonly name: string;
  readonly found: NamedSchema | undefined;
}

/** Bounds the memory that a long chain of includes takes. */
const MOST_LOOK_UPS = 200;
const soundGiven = new WeakMap<NamedSchema, readonly LookUp[]>();
const verifiedIn = new WeakMap<Schemas, Set<NamedSchema>>();

export const duplicateMessage = (what: string, first: Position): string =>
  `Duplicate ${what}: it is also declared at ${formatPosition(first)}. Remove or rename one of the two.`;

function reportDuplicates(items: readonly { name: string; at: Position }[], what: string, report: Report): void {
  const seen = new Map<string, Position>();
  for (const { name, at } of items) {
    const first = seen.get(name);
    if (first) report(at, duplicateMessage(`${what} ${name}`, first));
    else seen.set(name, at);
  }
}

function verifyUnion(union: UnionType, schemas: Schemas, report: Report): void {
  const { members, at } = union;
  const keyed = keyedMembers(union, schemas);
  reportDuplicates(keyed, 'union member', report);
  const aliased = new Set(keyed.filter(({ name }) => name !== 'null').map(({ alias }) => alias !== undefined));
  if (aliased.size > 1)
    report(at, 'Only some members of this union have an alias. Give one to all but null, or to none.');
  for (const member of members)
    if (resolve(member.type, schemas).kind === 'union')
      report(member.at, 'A union cannot hold a union. Wrap it in a record.');
}

/** `allFields` takes each record once, but Rest.li takes it once for each way to it. */
function reportIncludedTwice(record: RecordSchema, schemas: Schemas, report: Report): void {
  const ways = new Map<Field, Reference>();
  for (const include of record.includes) {
    const included = resolve(include, schemas);
    const fields = included.kind === 'record' ? allFields(included, schemas) : [];
    const twice = fields.find((field) => ways.has(field));
    if (twice)
      report(
        include.at,
        `The field ${twice.name} of ${twice.owner} is included twice, through ${ways.get(twice)?.name} and ${include.name}. Remove one of the two ways.`,
      );
    for (const field of fields) ways.set(field, include);
  }
}

function verifyRecord(record: RecordSchema, schemas: Schemas, report: Report): void {
  for (const include of record.includes) {
    const { kind } = resolve(include, schemas);
    if (kind !== 'record' && kind !== 'reference')
      report(include.at, `${include.name} is not a record, so it cannot be included.`);
  }
  if (record.includes.length > 1) reportIncludedTwice(record, schemas, report);
  reportDuplicates(allFields(record, schemas), 'field', report);
  for (const field of record.fields) {
    if (field.default === undefined) continue;
    const [fault] = validateData(field.default, field.type, schemas, 'default').faults;
    const where = fault?.path.length ? ` at ${formatDataPath(fault.path)}` : '';
    if (fault) report(field.at, `The default of ${field.name} does not fit its type${where}. ${fault.message}`);
  }
}

function verifyPart(part: Type | NamedSchema, schemas: Schemas, report: Report): void {
  if (part.kind === 'reference' && !schemas.find(part.name)) report(part.at, unknownTypeMessage(part.name, schemas));
  else if (part.kind === 'union') verifyUnion(part, schemas, report);
  else if (part.kind === 'record') verifyRecord(part, schemas, report);
  else if (part.kind === 'enum') reportDuplicates(part.symbols, 'symbol', report);
  if (part.kind !== 'reference' && part.kind !== 'primitive')
    for (const child of childTypes(part)) if (child.kind !== 'primitive') verifyPart(child, schemas, report);
}

/** Files share definitions. One that was sound stays so wherever the names that its check asked for mean the same. */
const isStillSound = (schema: NamedSchema, schemas: Schemas): boolean =>
  soundGiven.get(schema)?.every(({ name, found }) => schemas.find(name) === found) ?? false;

/** Gives the names that the check asked for. */
function verifyDefinition(schema: NamedSchema, schemas: Schemas, report: Report): LookUp[] {
  const lookUps: LookUp[] = [];
  function find(name: string): NamedSchema | undefined {
    const found = schemas.find(name);
    lookUps.push({ name, found });
    return found;
  }
  verifyPart(schema, { find, names: () => schemas.names() }, report);
  return lookUps;
}

/** The types that a definition is made of, as opposed to those that its fields hold. */
function foundations(part: Type | NamedSchema, schemas: Schemas): NamedSchema[] {
  if (part.kind === 'reference') return [schemas.find(part.name) ?? []].flat();
  return (part.kind === 'record' ? part.includes : childTypes(part)).flatMap((child) => foundations(child, schemas));
}

function reportCycles(all: readonly NamedSchema[], schemas: Schemas, report: Report): void {
  const state = new Map<NamedSchema, 'open' | 'done'>();
  const trail: { schema?: NamedSchema; next: NamedSchema[] }[] = [{ next: [...all].reverse() }];
  for (let top = trail.at(-1); top; top = trail.at(-1)) {
    const schema = top.next.pop();
    if (!schema) {
      if (top.schema) state.set(top.schema, 'done');
      trail.pop();
    } else if (!state.has(schema)) {
      state.set(schema, 'open');
      trail.push({ schema, next: foundations(schema, schemas) });
    } else if (state.get(schema) === 'open') {
      const names = trail.slice(trail.findIndex((step) => step.schema === schema)).map((step) => step.schema?.name);
      const cycle = shortened([...names, schema.name].join(' -> '), 400);
      report(
        schema.at,
        `There is a cycle of ${schema.kind === 'record' ? 'includes' : 'typerefs'}: ${cycle}. Remove one link.`,
      );
    }
  }
}

/** The faults of the definitions that `types` lead to. A name in `types` itself need not be defined. */
export function schemaProblems(types: Iterable<Type>, schemas: Schemas): Problem[] {
  const verified = verifiedIn.get(schemas) ?? new Set();
  verifiedIn.set(schemas, verified);
  const fresh = [...reachable(types, schemas, verified).values()];
  const problems: Problem[] = [];
  const report: Report = (at, message) => problems.push(problemAt(at, message));
  const unsure = fresh.filter((schema) => !isStillSound(schema, schemas));
  // A cycle has a link that no earlier check has seen.
  reportCycles(
    unsure.filter((schema) => schema.kind === 'typeref' || (schema.kind === 'record' && schema.includes.length > 0)),
    schemas,
    report,
  );
  const checks = unsure.map((schema) => ({ schema, lookUps: verifyDefinition(schema, schemas, report) }));
  if (problems.length > 0) return problems;
  for (const { schema, lookUps } of checks)
    if (lookUps.length <= MOST_LOOK_UPS) soundGiven.set(schema, lookUps);
    else soundGiven.delete(schema);
  for (const schema of fresh) verified.add(schema);
  return problems;
}

export const verifySchemas = (types: Iterable<Type>, schemas: Schemas): void =>
  failIfAny(schemaProblems(types, schemas));

/** Like `verifySchemas`, but every name in `types` must be defined too. */
export function requireSchemas(types: readonly Type[], schemas: Schemas): void {
  const problems = schemaProblems(types, schemas);
  for (const type of types) verifyPart(type, schemas, (at, message) => problems.push(problemAt(at, message)));
  failIfAny(problems);
}
