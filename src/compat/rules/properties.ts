import { sameData } from '../../base/data.js';
import { coercerClass, customClass } from '../bindings.js';
import type { Evidence } from '../evidence.js';
import { inPdl } from '../example.js';
import { type GuardedValue, guardedValues } from '../guarded-properties.js';
import { rule } from '../rule.js';
import type { Side, Sides, Subjects } from '../subjects.js';
import { SYMBOL_TABLES } from '../type-properties.js';
import { changedKeys, deprecationChange, entryChange, valueChange } from '../value-changes.js';
import { change } from '../wording.js';

type PropertiesPair = Subjects['properties'];

type GuardedChange = Pick<GuardedValue, 'key' | 'path'> & Partial<Sides<GuardedValue['value']>>;

function guardedChanges(pair: PropertiesPair): GuardedChange[] {
  const valuesOn = (side: Side) =>
    new Map(pair.guarded.flatMap((entry) => guardedValues(entry, pair[side])).map((found) => [found.path, found]));
  const was = valuesOn('previous');
  const now = valuesOn('current');
  return [...new Map([...was, ...now]).values()]
    .map(({ key, path }) => ({ key, path, previous: was.get(path)?.value, current: now.get(path)?.value }))
    .filter(({ previous, current }) => !sameData(previous, current));
}

/** Generated code ignores a class that a field or a symbol names. */
const isOnType = ({ holder }: PropertiesPair) => holder === 'type' || holder === 'enum';

const hasOtherClass = (pair: PropertiesPair) =>
  isOnType(pair) && customClass(pair.previous) !== customClass(pair.current);

function hasOtherCoercer(pair: PropertiesPair): boolean {
  if (!isOnType(pair) || hasOtherClass(pair) || customClass(pair.current) === undefined) return false;
  return coercerClass(pair.previous) !== coercerClass(pair.current);
}

const hasOtherExtension = ({ holder, inExtension, previous, current }: PropertiesPair) =>
  holder === 'field' && inExtension && !sameData(previous.get('extension'), current.get('extension'));

/** The properties whose change another rule reports. */
function keysWithOwnRule(pair: PropertiesPair): Set<string> {
  const keys = new Set(['deprecated', ...guardedChanges(pair).map(({ key }) => key)]);
  if (pair.holder !== 'symbol') keys.add('validate');
  if (pair.holder === 'enum') for (const table of SYMBOL_TABLES) keys.add(table);
  if (hasOtherClass(pair) || hasOtherCoercer(pair)) keys.add('java');
  if (hasOtherExtension(pair)) keys.add('extension');
  return keys;
}

const UP_TO_THE_COERCER: readonly Evidence[] = [{ kind: 'none', reason: 'custom-validator' }];

const linkWith = (coercer: string) =>
  `@java = { "class": "java.net.URI", "coercerClass": "com.example.${coercer}" } typeref Link = string`;

export const propertyRules = [
  rule('properties', {
    id: 'custom-class-changed',
    title: 'A typeref is bound to another Java class, to its first one, or to none.',
    verdict: 'breaking',
    restli: 'off',
    impact: 'wire',
    why: 'A coercer may refuse the values that the other version writes, and the generated getters and setters have another type.',
    fix: 'Keep the binding, and use a new typeref in new fields.',
    example: inPdl('schema', 'typeref Link = string', '@java.class = "java.net.URI" typeref Link = string'),
    find(pair) {
      if (!hasOtherClass(pair)) return undefined;
      const hit = change(`the Java class of ${pair.label}`, customClass(pair.previous), customClass(pair.current));
      return { ...hit, evidence: UP_TO_THE_COERCER };
    },
  }),
  rule('properties', {
    id: 'coercer-changed',
    title: 'A typeref keeps its Java class, and has another coercer, its first one, or none.',
    verdict: 'breaking',
    restli: 'off',
    impact: 'wire',
    why: 'The coercer decides how a value is written, so each version may refuse or misread the values of the other.',
    fix: 'Keep the coercer, or waive this if it was only renamed.',
    example: inPdl('schema', linkWith('LinkCoercer'), linkWith('ShortLinkCoercer')),
    find(pair) {
      if (!hasOtherCoercer(pair)) return undefined;
      const hit = change(`the coercer of ${pair.label}`, coercerClass(pair.previous), coercerClass(pair.current));
      return { ...hit, evidence: UP_TO_THE_COERCER };
    },
  }),
  rule('properties', {
    id: 'extension-annotation-changed',
    title: 'An existing field of an extension schema has another @extension, its first one, or none.',
    verdict: 'breaking',
    impact: 'source',
    why: 'What is generated from the extension fetches the linked entities in the way that the annotation says.',
    fix: 'Keep the annotation, and add a new field for the new way.',
    example: inPdl(
      'Pegasus extension schema',
      '@extension.using = "get" album: long',
      '@extension.using = "batch_get" album: long',
    ),
    find: (pair) => hasOtherExtension(pair) && entryChange('annotation', 'extension', pair.label, pair),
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
      guardedChanges(pair).map(({ path, previous, current }) => ({
        ...valueChange(`the property ${path} of ${pair.label}`, previous, current),
        name: `@${path}`,
      })),
  }),
  rule('properties', {
    id: 'schema-deprecation-changed',
    title: 'A type, a field or a symbol is deprecated, or no longer is.',
    verdict: 'compatible',
    restli: 'off',
    why: 'It works as before.',
    example: inPdl('fields', 'views: int', '@deprecated views: int'),
    find: (pair) => deprecationChange(pair.label, pair),
  }),
  rule('properties', {
    id: 'property-changed',
    title: 'Any other property of a type, a field or a symbol is new, changed or gone.',
    verdict: 'compatible',
    restli: 'off',
    why: 'It does not change which data is valid.',
    example: inPdl('fields', '@unit = "s" length: int', '@unit = "seconds" length: int'),
    find(pair) {
      const reported = keysWithOwnRule(pair);
      return changedKeys(pair.previous, pair.current)
        .filter((key) => !reported.has(key))
        .map((key) => entryChange('property', key, pair.label, pair));
    },
  }),
];
