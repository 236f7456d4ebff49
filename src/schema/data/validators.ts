// The validators that a schema names under its `validate` property.
import { type Data, type DataMap, Numeral } from '../../base/data.js';
import { hashMapOrder } from '../../base/java-platform.js';
import { quoted } from '../../base/text.js';
import type { Schemas, Type } from '../model.js';
import { follow } from '../navigate.js';
import { patternFor } from './patterns.js';

export type Validator =
  | { readonly kind: 'strlen'; readonly min: number; readonly max: number }
  | { readonly kind: 'regex'; readonly regex: string }
  | { readonly kind: 'empty' }
  | { readonly kind: 'custom'; readonly name: string };

const BUILT_IN_PACKAGE = 'com.linkedin.data.schema.validator';

export function validatorSettings(properties: DataMap): DataMap {
  const settings = properties.get('validate');
  return settings instanceof Map ? settings : new Map();
}

export function toValidator(name: string, settings: Data | undefined): Validator {
  const setting = (key: string) => (settings instanceof Map ? settings.get(key) : undefined);
  const min = setting('min');
  const max = setting('max');
  const regex = setting('regex');
  // A bound that is no number must not pass for no bound.
  const hasSoundBounds = [min, max].every((bound) => bound === undefined || bound instanceof Numeral);
  if ((name === 'strlen' || name === `${BUILT_IN_PACKAGE}.StrlenValidator`) && hasSoundBounds)
    return {
      kind: 'strlen',
      min: min instanceof Numeral ? min.value : 0,
      max: max instanceof Numeral ? max.value : Infinity,
    };
  if ((name === 'regex' || name === `${BUILT_IN_PACKAGE}.RegexValidator`) && typeof regex === 'string')
    return { kind: 'regex', regex };
  return name === 'com.linkedin.restli.common.EmptyRecordValidator' ? { kind: 'empty' } : { kind: 'custom', name };
}

/** The validators of a type, of each typeref on the way to it, and of the field that holds it. */
export function validatorsOf(type: Type, schemas: Schemas, fieldProperties?: DataMap): Validator[] {
  const { typerefs, resolved } = follow(type, schemas);
  const holders = [
    fieldProperties,
    ...typerefs.map(({ properties }) => properties),
    'properties' in resolved ? resolved.properties : undefined,
  ];
  return holders.flatMap((properties) =>
    properties ? [...validatorSettings(properties)].map(([name, settings]) => toValidator(name, settings)) : [],
  );
}

/** Rest.li's validators look at a value of any type through Java's `toString`. */
function javaText(value: Data): string {
  if (Array.isArray(value)) return `[${value.map(javaText).join(', ')}]`;
  if (!(value instanceof Map)) return value instanceof Numeral ? value.text : String(value);
  return `{${hashMapOrder([...value.keys()])
    .map((key) => `${key}=${javaText(value.get(key) ?? null)}`)
    .join(', ')}}`;
}

/** A fault's message, or the name of a validator that cannot be run here, or nothing if the value passes. */
export function runValidator(validator: Validator, value: Data): { fault?: string; skipped?: string } {
  const text = validator.kind === 'strlen' || validator.kind === 'regex' ? javaText(value) : '';
  switch (validator.kind) {
    case 'strlen':
      if (text.length < validator.min)
        return { fault: `The length is ${text.length}, under the minimum of ${validator.min}.` };
      return text.length > validator.max
        ? { fault: `The length is ${text.length}, over the maximum of ${validator.max}.` }
        : {};
    case 'regex': {
      const matches = patternFor(validator.regex).matches(text);
      if (matches === undefined) return { skipped: `regex ${validator.regex}` };
      return matches ? {} : { fault: `${quoted(text)} does not match the pattern ${validator.regex}.` };
    }
    case 'empty':
      return value instanceof Map && value.size > 0 ? { fault: 'The record must be empty.' } : {};
    case 'custom':
      return { skipped: validator.name };
  }
}
