// Tells whether two definitions say exactly the same, for checks of our own output. Compatibility is not its job.
import { type Data, type DataMap, sameData } from '../base/data.js';
import type { Position } from '../base/source.js';
import type { Documented, EnumSymbol, Field, NamedSchema, Type, UnionMember } from './model.js';

export interface Difference {
  /** In the first of the two. */
  readonly at: Position;
  /** Such as `the property @size`. */
  readonly what: string;
}

type Part = NamedSchema | Type | Field | UnionMember | EnumSymbol;

/** What a part says itself, as opposed to its inner parts, by the words for it. */
function factsOf(part: Part, withPackage: boolean): Map<string, Data | undefined> {
  const facts = new Map<string, Data | undefined>();
  if ('kind' in part) facts.set('the kind of type', part.kind);
  if ('name' in part) facts.set('the name', part.name);
  if ('alias' in part) facts.set('the alias', part.alias);
  if ('aliases' in part) facts.set('the aliases', [...part.aliases]);
  if ('package' in part && withPackage) facts.set('the package', part.package);
  if ('size' in part) facts.set('the size', String(part.size));
  if ('optional' in part)
    facts.set('whether it is optional', part.optional).set('the default', part.default).set('the order', part.order);
  facts.set('the doc', (part as Partial<Documented>).doc || undefined);
  const properties: DataMap = 'properties' in part ? part.properties : new Map();
  for (const [key, value] of properties) facts.set(`the property @${key}`, value);
  return facts;
}

function innerParts(part: Part): readonly Part[] {
  if ('type' in part) return [part.type];
  if ('fields' in part) return [...part.includes, ...part.fields];
  if ('symbols' in part) return part.symbols;
  if ('members' in part) return part.members;
  if ('items' in part) return [part.items];
  if ('values' in part) return [part.values];
  return 'ref' in part ? [part.ref] : [];
}

function differenceIn(a: Part, b: Part, withPackage: boolean): Difference | undefined {
  const [ours, theirs] = [factsOf(a, withPackage), factsOf(b, withPackage)];
  const what = [...ours.keys(), ...theirs.keys()].reverse().find((key) => !sameData(ours.get(key), theirs.get(key)));
  if (what) return { at: a.at, what };
  const [inner, otherInner] = [innerParts(a), innerParts(b)];
  if (inner.length !== otherInner.length) return { at: a.at, what: 'the number of its parts' };
  for (const [index, part] of inner.entries()) {
    const difference = differenceIn(part, otherInner[index] as Part, withPackage);
    if (difference) return difference;
  }
  return undefined;
}

/** The first difference. Where a type is declared, and whether includes come before fields, do not count. */
export const differenceBetween = (a: NamedSchema, b: NamedSchema): Difference | undefined =>
  differenceIn(a, b, !a.packageUnsure && !b.packageUnsure);
