// Gives the definitions that a snapshot shares with another file the positions that they have in its own.
import type { Position } from '../base/source.js';
import type { NamedSchema, Reference, Schemas, Type } from './model.js';
import type { Loan } from './snapshot-models.js';

function moved(original: NamedSchema, { model, at: start }: Loan): NamedSchema {
  const distance = start.offset - model.at.offset;
  const move = ({ offset }: Position): Position => ({ source: start.source, offset: offset + distance });
  const placed = <T extends { at: Position }>(part: T): T => ({ ...part, at: move(part.at) });
  const holder = <T extends { at: Position; type: Type }>(part: T): T => ({
    ...part,
    at: move(part.at),
    type: type(part.type),
  });

  function type(used: Type): Type {
    if (used.kind === 'array') return { ...placed(used), items: type(used.items) };
    if (used.kind === 'map') return { ...placed(used), values: type(used.values) };
    return used.kind === 'union' ? { ...placed(used), members: used.members.map(holder) } : placed(used);
  }

  const schema = placed(original);
  if (schema.kind === 'record')
    return { ...schema, includes: schema.includes.map(placed<Reference>), fields: schema.fields.map(holder) };
  if (schema.kind === 'enum') return { ...schema, symbols: schema.symbols.map(placed) };
  return schema.kind === 'typeref' ? { ...schema, ref: type(schema.ref) } : schema;
}

/** A definition is copied only once it is asked for. */
export function withOwnPositions(shared: Schemas, loans: readonly Loan[]): Schemas {
  if (loans.length === 0) return shared;
  const loanOf = new Map<NamedSchema, Loan>();
  for (const loan of loans) for (const schema of loan.model.declared) loanOf.set(schema, loan);
  const copies = new Map<NamedSchema, NamedSchema>();

  function find(name: string): NamedSchema | undefined {
    const schema = shared.find(name);
    const loan = schema && loanOf.get(schema);
    if (!loan) return schema;
    const copy = copies.get(schema) ?? moved(schema, loan);
    copies.set(schema, copy);
    return copy;
  }

  return { find, names: () => shared.names(), shared };
}
