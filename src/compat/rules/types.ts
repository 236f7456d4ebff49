import { isRestliType } from '../../schema/built-in.js';
import { namespaceOf } from '../../schema/model.js';
import { describeType, resolve } from '../../schema/navigate.js';
import { bindingsDiffer } from '../bindings.js';
import { hasDeprecatedProperty } from '../deprecation.js';
import { type Example, inIdl, inPdl } from '../example.js';
import { type Hit, removal, rule } from '../rule.js';
import type { Side, Subjects, TypeRole } from '../subjects.js';
import { change, docChange } from '../wording.js';

function typeChange(pair: Subjects['changedType']): Hit {
  const target = (side: Side) => describeType(resolve(pair[side], pair.schemas[side]));
  // A custom class's coercer may refuse values that the schema takes.
  const isUpToACoercer = bindingsDiffer(pair, pair.schemas);
  return {
    ...change(`the type of ${pair.label}`, describeType(pair.previous), describeType(pair.current)),
    evidence: isUpToACoercer ? [...pair.evidence, { kind: 'none', reason: 'custom-validator' }] : undefined,
    // Rest.li's check of extension schemas looks through typerefs.
    restli: pair.inExtension && target('previous') === target('current') ? 'compatible' : undefined,
  };
}

const typeChanged = (role: TypeRole, title: string, fix: string, example: Example) =>
  rule('changedType', {
    id: `${role}-type-changed`,
    title,
    verdict: 'breaking',
    impact: 'either',
    why: 'Clients built for the old type may fail on values of the new one, and their code stops compiling. That holds for a wider number too, and for a typeref with another custom class.',
    fix,
    example,
    find: (pair) => pair.role === role && typeChange(pair),
  });

const article = (kind: string) => `${kind === 'enum' ? 'an' : 'a'} ${kind}`;

export const typeRules = [
  typeChanged(
    'entity',
    "A resource's entity has another type.",
    'Keep the record and its name, and add optional fields to it.',
    inIdl('resource', { schema: 'com.example.Photo' }, { schema: 'com.example.Album' }),
  ),
  typeChanged(
    'key',
    'A key, a part of one or an alternative key has another type.',
    'Keep the key, and add an alternative key of the new type.',
    inIdl(
      'collection',
      { identifier: { name: 'photoId', type: 'string' } },
      { identifier: { name: 'photoId', type: 'long' } },
    ),
  ),
  typeChanged(
    'parameter',
    'A parameter has another type.',
    'Keep the parameter, and add an optional one of the new type.',
    inIdl('parameter', { type: 'string' }, { type: 'int' }),
  ),
  typeChanged(
    'return',
    'An action returns another type.',
    'Keep this action, and add a second one that returns the new type.',
    inIdl('action', { returns: 'int' }, { returns: 'long' }),
  ),
  typeChanged(
    'metadata',
    "An operation's metadata has another type.",
    'Keep the record and its name, and add optional fields to it.',
    inIdl('finder', { metadata: { type: 'com.example.Photo' } }, { metadata: { type: 'com.example.Album' } }),
  ),
  typeChanged(
    'field',
    'A field has another type.',
    'Keep the field, and add an optional one of the new type.',
    inPdl('fields', 'views: int', 'views: long'),
  ),
  typeChanged(
    'typeref',
    'A typeref stands for another type.',
    'Keep the typeref, and use a new one in new fields.',
    inPdl('schema', 'typeref Id = int', 'typeref Id = string'),
  ),
  rule('undefinedType', {
    id: 'type-undefined',
    title: 'The IDL still names a type whose definition is gone.',
    verdict: 'breaking',
    impact: 'source',
    why: 'Clients cannot be generated without it, and changes inside it cannot be checked.',
    fix: 'Restore its schema, or add the folder or jar that has it to --resolver-path.',
    example: inPdl('schema', 'record Size {}', ''),
    find: ({ name }) => ({ summary: `${name} is still used, but is no longer defined.`, path: name, before: name }),
  }),
  rule('loneSchema', {
    id: 'schema-added',
    title: 'A folder of schemas has a new named type.',
    verdict: 'compatible',
    why: 'Nothing uses it yet.',
    example: inPdl('folder', '', 'record Size {}'),
    find: ({ side, definition: { kind, name } }) =>
      side === 'current' && { summary: `The ${kind} ${name} is new.`, after: `${kind} ${name}` },
  }),
  rule('loneSchema', {
    id: 'schema-removed',
    title: 'A folder of schemas has lost a named type.',
    verdict: 'breaking',
    impact: 'source',
    why: 'Schemas and code that use it stop compiling.',
    fix: 'Keep it, marked @deprecated, until nothing uses it.',
    example: inPdl('folder', 'record Size {}', ''),
    find({ side, definition: { kind, name, properties }, isDeprecated }) {
      if (side !== 'previous') return undefined;
      return {
        summary: `The ${kind} ${name} was removed.`,
        before: `${kind} ${name}`,
        ...removal(isDeprecated || hasDeprecatedProperty(properties)),
      };
    },
  }),
  rule('named', {
    id: 'schema-kind-changed',
    title: 'A name now stands for another kind of type.',
    verdict: 'breaking',
    impact: 'either',
    why: 'Clients built for the old kind may fail on values of the new one, and their code stops compiling.',
    fix: 'Keep the type, and give the new one another name.',
    example: inPdl('schema', 'typeref Size = string', 'enum Size { SMALL, LARGE }'),
    find: ({ previous, current }) =>
      previous.kind !== current.kind && change(current.name, article(previous.kind), article(current.kind)),
  }),
  rule('named', {
    id: 'fixed-size-changed',
    title: 'A fixed type has another size.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'Each version refuses every value of the other.',
    fix: 'Keep the type, and use a new one in new fields.',
    example: inPdl('schema', 'fixed Digest 16', 'fixed Digest 32'),
    find({ previous, current }) {
      if (previous.kind !== 'fixed' || current.kind !== 'fixed' || previous.size === current.size) return undefined;
      return change(`the size of ${current.name}`, previous.size, current.size);
    },
  }),
  rule('named', {
    id: 'schema-package-changed',
    title: "A type's class is generated into another package.",
    verdict: 'breaking',
    restli: 'off',
    impact: 'source',
    why: 'Code that imports the class stops compiling.',
    fix: 'Keep the old package.',
    example: inPdl('schema', 'record Size {}', 'package org.example record Size {}'),
    find({ previous, current }) {
      if (previous.package === current.package || previous.packageUnsure || current.packageUnsure) return undefined;
      const [was, now] = [previous, current].map((schema) => schema.package ?? namespaceOf(schema.name));
      return was !== now && change(`the package of ${current.name}`, was, now);
    },
  }),
  rule('named', {
    id: 'schema-doc-changed',
    title: 'The documentation of a named type changed.',
    verdict: 'compatible',
    restli: 'off',
    why: 'Documentation is no part of the data.',
    example: inPdl('schema', 'record Size {}', '/** In pixels. */ record Size {}'),
    find: ({ previous, current }) => !isRestliType(current.name) && docChange(current.name, previous.doc, current.doc),
  }),
];
