import type { Data, DataMap } from '../../base/data.js';
import type { EnumSchema } from '../model.js';
import { fitsInPath } from './printer.js';

export interface EnumProperties {
  readonly own: DataMap;
  readonly bySymbol: ReadonlyMap<string, DataMap>;
}

const asMap = (data: Data | undefined): DataMap => (data instanceof Map ? data : new Map());

/** Moves `symbolProperties` and `deprecatedSymbols` to the symbols. As in Rest.li, what names no symbol is lost. */
export function spreadOverSymbols({ properties, symbols }: EnumSchema): EnumProperties {
  const own = new Map(properties);
  const general = asMap(own.get('symbolProperties'));
  const deprecations = asMap(own.get('deprecatedSymbols'));
  own.delete('symbolProperties');
  own.delete('deprecatedSymbols');
  const bySymbol = new Map<string, DataMap>();
  for (const { name } of symbols) {
    const merged = new Map(asMap(general.get(name)));
    const deprecation = deprecations.get(name);
    bySymbol.set(name, deprecation === undefined ? merged : merged.set('deprecated', deprecation));
  }
  return { own, bySymbol };
}

const fitsOnSymbol = (properties: Data): boolean =>
  properties instanceof Map &&
  properties.size > 0 &&
  [...properties.keys()].every((key) => key !== 'deprecated' && fitsInPath(key));

/** Like `spreadOverSymbols`, but both stay on the enum if they would not read back the same from its symbols. */
export function spreadWithoutLoss(schema: EnumSchema): EnumProperties {
  const spread = spreadOverSymbols(schema);
  function survives(key: string, fits: (value: Data) => boolean): boolean {
    const table = schema.properties.get(key);
    if (table === undefined) return true;
    if (!(table instanceof Map) || table.size === 0) return false;
    return [...table].every(([name, value]) => spread.bySymbol.has(name) && fits(value));
  }
  const isLossless =
    survives('symbolProperties', fitsOnSymbol) && survives('deprecatedSymbols', (value) => !(value instanceof Map));
  return isLossless ? spread : { own: schema.properties, bySymbol: new Map() };
}
