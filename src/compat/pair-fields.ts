// Which fields a pair of records answers for. A change in a record that both include is that record's finding.
import { remembered } from '../base/lists.js';
import type { Field, RecordSchema, Schemas } from '../schema/model.js';
import { allFields, resolve } from '../schema/navigate.js';
import { pairedByName } from './by-name.js';
import { otherSide, type Side, type Sides } from './subjects.js';

type FieldPair = Partial<Sides<Field>> & { readonly name: string };

/** The records that both versions include. */
export const sharedBases = (records: Sides<RecordSchema>, schemas: Sides<Schemas>): Sides<RecordSchema>[] =>
  pairedByName(records.previous.includes, records.current.includes).flatMap((includes) => {
    const previous = resolve(includes.previous, schemas.previous);
    const current = resolve(includes.current, schemas.current);
    if (previous.kind !== 'record' || current.kind !== 'record') return [];
    return previous.name === current.name ? [{ previous, current }] : [];
  });

const byName = (fields: readonly Field[]) => new Map(fields.map((field) => [field.name, field]));

const allFieldsOf = ({ previous, current }: Sides<RecordSchema>, schemas: Sides<Schemas>) => ({
  previous: byName(allFields(previous, schemas.previous)),
  current: byName(allFields(current, schemas.current)),
});

export function fieldsToCompare(
  records: Sides<RecordSchema>,
  bases: readonly Sides<RecordSchema>[],
  schemas: Sides<Schemas>,
): FieldPair[] {
  const own = pairedByName(records.previous.fields, records.current.fields);
  const keepsItsShape = ({ fields, includes }: RecordSchema) =>
    fields.length === own.length && includes.length === bases.length;
  // This is the usual case, and it spares a walk through everything that is included.
  if (bases.length < 2 && keepsItsShape(records.previous) && keepsItsShape(records.current))
    return own.map(({ previous, current }) => ({ name: current.name, previous, current }));

  const all = allFieldsOf(records, schemas);
  const included = bases.map((base) => allFieldsOf(base, schemas));
  const belongsToABase = ({ name, previous, current }: FieldPair) =>
    included.some((base) => base.previous.get(name) === previous && base.current.get(name) === current);
  return [...new Set([...all.previous.keys(), ...all.current.keys()])]
    .map((name) => ({ name, previous: all.previous.get(name), current: all.current.get(name) }))
    .filter((pair) => !belongsToABase(pair));
}

export interface IncludeGraph {
  /** Notes a type that is compared in its own right, and not only as a part of the records that include it. */
  addUse(name: string): void;
  addInclude(includer: Sides<RecordSchema>, base: string): void;
  /** Whether a field that only `side` of a record has merely moved, for every record in use that holds it. */
  hasOnlyMoved(record: string, field: string, side: Side): boolean;
}

export function createIncludeGraph(schemas: Sides<Schemas>): IncludeGraph {
  const used = new Set<string>();
  const includers = new Map<string, Sides<RecordSchema>[]>();
  const fieldsByRecord = new Map<string, Sides<Map<string, Field>>>();

  function addInclude(includer: Sides<RecordSchema>, base: string): void {
    remembered(includers, base, () => []).push(includer);
  }

  const fieldsOf = (records: Sides<RecordSchema>) =>
    remembered(fieldsByRecord, records.current.name, () => allFieldsOf(records, schemas));

  function hasOnlyMoved(record: string, field: string, side: Side): boolean {
    // The records that gain or lose the field along with `record`.
    const affected = new Set([record]);
    for (const name of affected) {
      if (used.has(name)) return false;
      for (const includer of includers.get(name) ?? [])
        if (!fieldsOf(includer)[otherSide(side)].has(field)) affected.add(includer.current.name);
    }
    return true;
  }

  return { addUse: (name) => void used.add(name), addInclude, hasOnlyMoved };
}
