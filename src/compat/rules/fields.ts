import { sameData } from '../../base/data.js';
import { isRestliType } from '../../schema/built-in.js';
import { typedDefault } from '../../schema/data/validate.js';
import type { Field } from '../../schema/model.js';
import { inPdl } from '../example.js';
import { type Hit, rule } from '../rule.js';
import type { Sides, Subjects } from '../subjects.js';
import { change, docChange, showData, showField } from '../wording.js';

/** Whether data without the field is invalid. */
const mustBePresent = (field: Field) => !field.optional && field.default === undefined;

const added = ({ field, schema }: Subjects['loneField'], kind: string): Hit => ({
  summary: `${schema} has the new ${kind} field ${field.name}${field.default === undefined ? '' : `, with the default ${showData(field.default)}`}.`,
  after: showField(field),
});

const removed = ({ field, schema }: Subjects['loneField'], kind: string): Hit => ({
  summary: `The ${kind} field ${field.name} was removed from ${schema}.`,
  before: showField(field),
});

const became = ({ previous, current }: Sides<Field>, predicate: string): Hit => ({
  summary: `The field ${current.name} ${predicate}.`,
  before: showField(previous),
  after: showField(current),
});

const bothRequired = ({ previous, current }: Sides<Field>) => !previous.optional && !current.optional;

export const fieldRules = [
  rule('loneField', {
    id: 'field-added',
    title: 'A record has a new field that is optional or has a default.',
    verdict: 'compatible',
    why: 'Old clients ignore it, and their data is valid without it.',
    example: inPdl('fields', '', 'caption: optional string'),
    find: (lone) =>
      lone.side === 'current' &&
      !mustBePresent(lone.field) &&
      added(lone, lone.field.optional ? 'optional' : 'required'),
  }),
  rule('loneField', {
    id: 'required-field-added',
    title: 'A record has a new required field with no default.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'Data from old clients and old servers lacks it, and is now invalid.',
    fix: 'Make it optional, or give it a default.',
    example: inPdl('fields', '', 'caption: string'),
    find: (lone) => lone.side === 'current' && mustBePresent(lone.field) && added(lone, 'required'),
  }),
  rule('loneField', {
    id: 'required-field-removed',
    title: 'A required field is gone or has another name.',
    verdict: 'breaking',
    impact: 'either',
    why: 'Old clients expect it in what they read, and code that uses it stops compiling.',
    fix: 'Keep it, marked @deprecated, and go on filling it in.',
    example: inPdl('fields', 'caption: string', ''),
    find: (lone) => lone.side === 'previous' && !lone.field.optional && removed(lone, 'required'),
  }),
  rule('loneField', {
    id: 'optional-field-removed',
    title: 'An optional field is gone or has another name.',
    verdict: 'breaking',
    impact: 'source',
    why: 'Code that uses it stops compiling, and its name could come back with another type while old data still has it.',
    fix: 'Keep it, marked @deprecated.',
    example: inPdl('fields', 'caption: optional string', ''),
    find: (lone) => lone.side === 'previous' && lone.field.optional && removed(lone, 'optional'),
  }),
  rule('field', {
    id: 'field-made-required',
    title: 'An optional field is now required.',
    verdict: 'breaking',
    impact: 'either',
    why: 'Data that leaves it out is now invalid, unless it has a default. With one, its Avro schema still changes.',
    fix: 'Keep it optional, and check for it on the server.',
    example: inPdl('fields', 'caption: optional string', 'caption: string'),
    find: (pair) =>
      pair.previous.optional && !pair.current.optional && became(pair, 'was optional and is now required'),
  }),
  rule('field', {
    id: 'field-made-optional',
    title: 'A required field is now optional.',
    verdict: 'breaking',
    impact: 'either',
    why: 'Old clients fail on data that leaves it out, unless it had a default. With one, its Avro schema still changes.',
    fix: 'Keep it required, and go on filling it in.',
    example: inPdl('fields', 'caption: string', 'caption: optional string'),
    find: (pair) =>
      !pair.previous.optional && pair.current.optional && became(pair, 'was required and is now optional'),
  }),
  rule('field', {
    id: 'required-field-default-added',
    title: 'A required field has a default for the first time.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'New data may now leave it out, and old clients, which know no default, fail on that.',
    fix: 'Leave the default out, and fill the value in on the server.',
    example: inPdl('fields', 'views: int', 'views: int = 0'),
    find: (pair) =>
      bothRequired(pair) &&
      mustBePresent(pair.previous) &&
      !mustBePresent(pair.current) &&
      became(pair, 'is required, and now has a default'),
  }),
  rule('field', {
    id: 'required-field-default-removed',
    title: 'A required field has lost its default.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'Old data may leave it out, and is now invalid.',
    fix: 'Keep the default.',
    example: inPdl('fields', 'views: int = 0', 'views: int'),
    find: (pair) =>
      bothRequired(pair) &&
      !mustBePresent(pair.previous) &&
      mustBePresent(pair.current) &&
      became(pair, 'is required, and no longer has a default'),
  }),
  rule('field', {
    id: 'field-default-changed',
    title: 'A field has another default, or an optional field has gained or lost one.',
    verdict: 'compatible',
    restli: 'off',
    why: 'The same data is valid, though the two versions read an absent field differently.',
    example: inPdl('fields', 'views: int = 0', 'views: int = 1'),
    find({ previous, current, schemas, label }) {
      if (
        previous.optional !== current.optional ||
        mustBePresent(previous) ||
        mustBePresent(current) ||
        sameData(previous.default, current.default)
      )
        return undefined;
      const was = typedDefault(previous, schemas.previous);
      const now = typedDefault(current, schemas.current);
      const [before, after] = [was, now].map((value) => (value === undefined ? undefined : showData(value)));
      return !sameData(was, now) && change(`the default of ${label}`, before, after);
    },
  }),
  rule('field', {
    id: 'field-doc-changed',
    title: 'The documentation of a field changed.',
    verdict: 'compatible',
    restli: 'off',
    why: 'Documentation is no part of the data.',
    example: inPdl('fields', 'views: int', '/** Since launch. */ views: int'),
    find: ({ previous, current, label }) =>
      previous.doc !== current.doc && !isRestliType(current.owner) && docChange(label, previous.doc, current.doc),
  }),
];
