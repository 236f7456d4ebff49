// The properties of each part of a schema, as its author wrote them in PDL.
import { type DataMap, sameData } from '../base/data.js';
import { validatorSettings } from '../schema/data/validators.js';
import {
  type EnumSchema,
  type Field,
  type NamedSchema,
  NO_PROPERTIES,
  referenceTo,
  type Schemas,
  type TyperefSchema,
} from '../schema/model.js';
import { follow } from '../schema/navigate.js';

/** The properties in which an enum holds those of its symbols. */
export const SYMBOL_TABLES: readonly string[] = ['deprecatedSymbols', 'symbolProperties'];

function withAliases(properties: DataMap, aliases: readonly string[]): DataMap {
  return aliases.length > 0 ? new Map(properties).set('aliases', aliases.toSorted()) : properties;
}

export const schemaProperties = ({ properties, aliases }: NamedSchema): DataMap => withAliases(properties, aliases);

export const fieldProperties = ({ properties, order, aliases }: Field): DataMap =>
  withAliases(order ? new Map(properties).set('order', order) : properties, aliases);

export function symbolProperties({ properties }: EnumSchema, symbol: string): DataMap {
  const [deprecation, others] = SYMBOL_TABLES.map((name) => {
    const table = properties.get(name);
    return table instanceof Map ? table.get(symbol) : undefined;
  });
  const own = others instanceof Map ? others : NO_PROPERTIES;
  return deprecation === undefined ? own : new Map(own).set('deprecated', deprecation);
}

/** A typeref with the properties and the target of the whole chain that it starts. */
export function flattened(typeref: TyperefSchema, schemas: Schemas): TyperefSchema {
  const { typerefs, resolved } = follow(referenceTo(typeref), schemas);
  const properties = new Map(typerefs.toReversed().flatMap((link) => [...link.properties]));
  // Every link's validators run, so a second of one name is kept beside the first, as `strlen#2`.
  const validators: DataMap = new Map();
  for (const [index, link] of typerefs.entries())
    for (const [name, settings] of validatorSettings(link.properties))
      if (!sameData(validators.get(name), settings))
        validators.set(validators.has(name) ? `${name}#${index + 1}` : name, settings);
  if (validators.size > 0) properties.set('validate', validators);
  return { ...typeref, properties, ref: 'aliases' in resolved ? referenceTo(resolved) : resolved };
}
