import { sameData } from '../../base/data.js';
import { isRestliType } from '../../schema/built-in.js';
import { typedDefault } from '../../schema/data/validate.js';
import type { Field } from '../../schema/model.js';
import { inPdl } from '../example.js';
import { type Hit, removal, rule } from '../rule.js';
import type { Sides, Subjects } from '../subjects.js';
import { valueChange } from '../value-changes.js';
import { docChange, showData, showField } from '../wording.js';

/** Whether data without the field is invalid. */
const mustBePresent = (field: Field) => !field.optional && field.default === undefined;

const presenceOf = ({ optional }: Field) => (optional ? 'optional' : 'required');

function added({ field, schema }: Subjects['loneField']): Hit {
  const withDefault = field.default === undefined ? '' : `, with the default ${showData(field.default)}`;
  return {
    summary: `${schema} has the new ${presenceOf(field)} field ${field.name}${withDefault}.`,
    after: showField(field),
  };
}

const removed = ({ field, schema, evidence, isDeprecated }: Subjects['loneField']): Hit => ({
  summary: `The ${presenceOf(field)} field ${field.name} was removed from ${schema}.`,
  before: showField(field),
  evidence: [...(mustBePresent(field) ? evidence : []), { kind: 'projection', field: field.name }],
  ...removal(isDeprecated),
});

const became = ({ previous, current }: Sides<Field>, predicate: string): Hit => ({
  summary: `The field ${current.name} ${predicate}.`,
  before: showField(previous),
  after: showField(current),
});

const bothRequired = ({ previous, current }: Sides<Field>) => !previous.optional && !current.optional;

/** A hit if the two versions both let the field be absent, and then read it differently. */
function defaultChange({ previous, current, schemas, label }: Subjects['field']): Hit | undefined {
  if (mustBePresent(previous) || mustBePresent(current)) return undefined;
  if (sameData(previous.default, current.default)) return undefined;
  const was = typedDefault(previous, schemas.previous);
  const now = typedDefault(current, schemas.current);
  return sameData(was, now) ? undefined : valueChange(`the default of ${label}`, was, now);
}

export const fieldRules = [
  rule('loneField', {
    id: 'field-added',
    title: 'A record has a new field that is optional or has a default.',
    verdict: 'compatible',
    why: 'Old clients ignore it, and their data is valid without it.',
    example: inPdl('fields', '', 'caption: optional string'),
    find(lone) {
      if (lone.side !== 'current' || mustBePresent(lone.field)) return undefined;
      return added(lone);
    },
  }),
  rule('loneField', {
    id: 'required-field-added',
    title: 'A record has a new required field with no default.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'Data from old clients and old servers lacks it, and is now invalid.',
    fix: 'Make it optional, or give it a default.',
    example: inPdl('fields', '', 'caption: string'),
    find(lone) {
      if (lone.side !== 'current' || !mustBePresent(lone.field) || lone.inExtension) return undefined;
      return added(lone);
    },
  }),
  rule('loneField', {
    id: 'extension-field-added',
    title: 'An extension schema has a new required field.',
    verdict: 'compatible',
    why: 'The field declares a link to another resource. No stored or sent data has to hold it.',
    example: inPdl('Pegasus extension schema', '', '@extension.using = "get" album: long'),
    find(lone) {
      if (lone.side !== 'current' || !mustBePresent(lone.field) || !lone.inExtension) return undefined;
      return added(lone);
    },
  }),
  rule('loneField', {
    id: 'required-field-removed',
    title: 'A required field is gone or has another name.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'Old clients expect it in what they read, and code that uses it stops compiling.',
    fix: 'Keep it, marked @deprecated, and go on filling it in.',
    example: inPdl('fields', 'caption: string', ''),
    find(lone) {
      if (lone.side !== 'previous' || lone.field.optional) return undefined;
      return removed(lone);
    },
  }),
  rule('loneField', {
    id: 'optional-field-removed',
    title: 'An optional field is gone or has another name.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'The server ignores what old clients send in it, and a validating server refuses a projection that names it. Code that uses it stops compiling, and its name could come back with another type.',
    fix: 'Keep it, marked @deprecated.',
    example: inPdl('fields', 'caption: optional string', ''),
    find(lone) {
      if (lone.side !== 'previous' || !lone.field.optional) return undefined;
      return removed(lone);
    },
  }),
  rule('field', {
    id: 'field-made-required',
    title: 'An optional field is now required.',
    verdict: 'breaking',
    impact: 'either',
    why: 'Data that leaves it out is now invalid, unless it has a default. With one, its Avro schema still changes.',
    fix: 'Keep it optional, and check for it on the server.',
    example: inPdl('fields', 'caption: optional string', 'caption: string'),
    find(pair) {
      if (!pair.previous.optional || pair.current.optional) return undefined;
      return became(pair, 'was optional and is now required');
    },
  }),
  rule('field', {
    id: 'field-made-optional',
    title: 'A required field is now optional.',
    verdict: 'breaking',
    impact: 'either',
    why: 'Old clients fail on data that leaves it out, unless it had a default. With one, its Avro schema still changes.',
    fix: 'Keep it required, and go on filling it in.',
    example: inPdl('fields', 'caption: string', 'caption: optional string'),
    find(pair) {
      if (pair.previous.optional || !pair.current.optional) return undefined;
      return became(pair, 'was required and is now optional');
    },
  }),
  rule('field', {
    id: 'required-field-default-added',
    title: 'A required field has a default for the first time.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'New data may now leave it out, and old clients, which know no default, fail on that.',
    fix: 'Leave the default out, and fill the value in on the server.',
    example: inPdl('fields', 'views: int', 'views: int = 0'),
    find(pair) {
      if (!bothRequired(pair) || !mustBePresent(pair.previous) || mustBePresent(pair.current)) return undefined;
      return became(pair, 'is required, and now has a default');
    },
  }),
  rule('field', {
    id: 'required-field-default-removed',
    title: 'A required field has lost its default.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'Old data may leave it out, and is now invalid.',
    fix: 'Keep the default.',
    example: inPdl('fields', 'views: int = 0', 'views: int'),
    find(pair) {
      if (!bothRequired(pair) || mustBePresent(pair.previous) || !mustBePresent(pair.current)) return undefined;
      return became(pair, 'is required, and no longer has a default');
    },
  }),
  rule('field', {
    id: 'field-default-changed',
    title: 'A field has another default, or an optional field has gained or lost one.',
    verdict: 'compatible',
    restli: 'off',
    why: 'The same data is valid, though the two versions read an absent field differently.',
    example: inPdl('fields', 'views: int = 0', 'views: int = 1'),
    find: (pair) => pair.previous.optional === pair.current.optional && defaultChange(pair),
  }),
  rule('field', {
    id: 'key-default-changed',
    title: 'A field of a complex key has another default, or an optional one has gained or lost its default.',
    verdict: 'breaking',
    restli: 'off',
    impact: 'wire',
    replaces: ['field-default-changed'],
    why: 'A URL whose key leaves the field out now means another entity.',
    fix: 'Keep the default, and have clients that want another value send it.',
    example: inPdl('complex key', 'region: string = "eu"', 'region: string = "us"'),
    find(pair) {
      const hit = pair.inKey && defaultChange(pair);
      return hit && { ...hit, evidence: [{ kind: 'none', reason: 'same-data' }] };
    },
  }),
  rule('field', {
    id: 'field-doc-changed',
    title: 'The documentation of a field changed.',
    verdict: 'compatible',
    restli: 'off',
    why: 'Documentation is no part of the data.',
    example: inPdl('fields', 'views: int', '/** Since launch. */ views: int'),
    find({ previous, current, label }) {
      if (previous.doc === current.doc || isRestliType(current.owner)) return undefined;
      return docChange(label, previous.doc, current.doc);
    },
  }),
];
