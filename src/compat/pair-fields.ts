// Which fields a pair of records answers for. A change in a record that both include is that record's finding.
import type { Field, RecordSchema, Schemas } from '../schema/model.js';
import { allFields, resolve } from '../schema/navigate.js';
import { pairedByName } from './rule.js';
import type { Sides } from './subjects.js';

type FieldPair = Partial<Sides<Field>> & { readonly name: string };

/** The records that both versions include. */
export const sharedBases = (records: Sides<RecordSchema>, schemas: Sides<Schemas>): Sides<RecordSchema>[] =>
  pairedByName(records.previous.includes, records.current.includes).flatMap((includes) => {
    const previous = resolve(includes.previous, schemas.previous);
    const current = resolve(includes.current, schemas.current);
    return previous.kind === 'record' && current.kind === 'record' && previous.name === current.name
      ? [{ previous, current }]
      : [];
  });

const byName = (fields: readonly Field[]) => new Map(fields.map((field) => [field.name, field]));

export function fieldsToCompare(
  records: Sides<RecordSchema>,
  bases: readonly Sides<RecordSchema>[],
  schemas: Sides<Schemas>,
): FieldPair[] {
  const own = pairedByName(records.previous.fields, records.current.fields);
  const keepsItsShape = ({ fields, includes }: RecordSchema) =>
    fields.length === own.length && includes.length === bases.length;
  // This is the usual case, and it spares a walk through everything that is included.
  if (keepsItsShape(records.previous) && keepsItsShape(records.current))
    return own.map(({ previous, current }) => ({ name: current.name, previous, current }));

  const flattened = ({ previous, current }: Sides<RecordSchema>) => ({
    was: byName(allFields(previous, schemas.previous)),
    now: byName(allFields(current, schemas.current)),
  });
  const { was, now } = flattened(records);
  const included = bases.map(flattened);
  return [...new Set([...was.keys(), ...now.keys()])]
    .map((name) => ({ name, previous: was.get(name), current: now.get(name) }))
    .filter(
      ({ name, previous, current }) =>
        !included.some((base) => base.was.get(name) === previous && base.now.get(name) === current),
    );
}
