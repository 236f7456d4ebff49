import { type Data, type DataMap, sameData } from '../../base/data.js';
import { inPdl } from '../example.js';
import { rule } from '../rule.js';
import type { Subjects } from '../subjects.js';
import { change, changedKeys, deprecationChange, entryChange } from '../wording.js';

type PropertiesPair = Subjects['properties'];

/** `Searchable.fieldType` names a member of a property, unless a property has that very name. */
const valueAt = (properties: DataMap, name: string): Data | undefined =>
  properties.get(name) ??
  name
    .split('.')
    .reduce<Data | undefined>((value, key) => (value instanceof Map ? value.get(key) : undefined), properties);

const guardedChanges = ({ previous, current, guarded }: PropertiesPair) =>
  guarded.filter((name) => !sameData(valueAt(previous, name), valueAt(current, name)));

export function customClass(properties: DataMap): string | undefined {
  const name = valueAt(properties, 'java.class');
  return typeof name === 'string' ? name : undefined;
}

const hasOtherClass = ({ previous, current, onField }: PropertiesPair) =>
  !onField && customClass(previous) !== customClass(current);

const hasOwnRule = (key: string, pair: PropertiesPair) =>
  key === 'validate' ||
  key === 'deprecated' ||
  (key === 'java' && hasOtherClass(pair)) ||
  guardedChanges(pair).some((name) => `${name}.`.startsWith(`${key}.`));

const only = (properties: DataMap, name: string, value = valueAt(properties, name)): DataMap =>
  new Map(value === undefined ? [] : [[name, value]]);

export const propertyRules = [
  rule('properties', {
    id: 'custom-class-changed',
    title: 'A typeref is bound to another Java class, to its first one, or to none.',
    verdict: 'breaking',
    restli: 'off',
    impact: 'source',
    why: 'The generated getters and setters have another type, so code that uses them stops compiling.',
    fix: 'Keep the binding, and use a new typeref in new fields.',
    example: inPdl('schema', 'typeref Link = string', '@java.class = "java.net.URI" typeref Link = string'),
    find: (pair) =>
      hasOtherClass(pair) &&
      change(`the Java class of ${pair.label}`, customClass(pair.previous), customClass(pair.current)),
  }),
  rule('properties', {
    id: 'guarded-property-changed',
    title: 'A property that the config lists in `breakingProperties` is new, changed or gone.',
    verdict: 'breaking',
    impact: 'source',
    why: 'The config says that something outside the API, such as a search index, depends on it.',
    fix: 'Keep it, or migrate what depends on it and then accept the change.',
    example: inPdl('fields', '@Searchable.boost = 1 title: string', '@Searchable.boost = 2 title: string'),
    find: (pair) =>
      guardedChanges(pair).map((name) =>
        entryChange('property', name, pair.label, only(pair.previous, name), only(pair.current, name)),
      ),
  }),
  rule('properties', {
    id: 'schema-deprecation-changed',
    title: 'A type or a field is deprecated, or no longer is.',
    verdict: 'compatible',
    restli: 'off',
    why: 'It works as before.',
    example: inPdl('fields', 'views: int', '@deprecated views: int'),
    find({ previous, current, label }) {
      const was = previous.get('deprecated');
      const now = current.get('deprecated');
      return !sameData(was, now) && deprecationChange(label, was, now);
    },
  }),
  rule('properties', {
    id: 'property-changed',
    title: 'Any other property of a type, a field or a symbol is new, changed or gone.',
    verdict: 'compatible',
    restli: 'off',
    why: 'It does not change which data is valid.',
    example: inPdl('fields', '@unit = "s" length: int', '@unit = "seconds" length: int'),
    find: (pair) =>
      changedKeys(pair.previous, pair.current)
        .filter((key) => !hasOwnRule(key, pair))
        .map((key) => entryChange('property', key, pair.label, pair.previous, pair.current)),
  }),
];
