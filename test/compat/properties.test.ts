import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import jsonPatch from 'fast-json-patch';
import { expect, test } from 'vitest';
import { prettyJson } from '../../src/base/data.js';
import { RestliCompatError } from '../../src/base/errors.js';
import { parseJson, toData } from '../../src/base/json-parser.js';
import { withoutReplaced } from '../../src/compat/changes.js';
import { compareVersions } from '../../src/compat/compare.js';
import { deltaOf } from '../../src/compat/delta.js';
import { describeGroups } from '../../src/compat/describe-changes.js';
import { LEVELS, passes, worst } from '../../src/compat/levels.js';
import { createAssessor } from '../../src/compat/witness/impact.js';
import { readIdl } from '../../src/idl/reader.js';
import { writeSnapshot } from '../../src/idl/snapshot.js';
import { validateData } from '../../src/schema/data/validate.js';
import { referenceTo } from '../../src/schema/model.js';
import { readSchemaFile } from '../../src/schema/resolver.js';
import { indexSchemas, layered, NO_SCHEMAS } from '../../src/schema/schema-set.js';
import { verifySchemas } from '../../src/schema/verify.js';
import { rootsIn } from '../../src/versions/roots.js';
import { damaged, dataOf, editedModels, models, resource, SEEDED } from '../arbitraries.js';
import { ROOT } from '../support.js';

const sourceOf = (json, path = 'things.snapshot.json') => ({
  path,
  text: typeof json === 'string' ? json : prettyJson(json),
});
const rootOf = (json) => rootsIn(sourceOf(json), 'things', NO_SCHEMAS)[0][1];
const asData = (value) => toData(parseJson(sourceOf(prettyJson(value))));

function findingsOf(previous, current, profile = 'default') {
  const versions = { kind: 'idl', previous: new Map([['things', previous]]), current: new Map([['things', current]]) };
  const changes = withoutReplaced(compareVersions(versions, { profile, warn() {} }));
  return [
    ...describeGroups(
      changes.map((change) => [change]),
      createAssessor(),
    ).keys(),
  ];
}

function withoutPositions(key, value) {
  if (/^(?:at|successAt|inline)$/.test(key) || (key === 'doc' && value === '')) return undefined;
  return value instanceof Map ? [...value].sort() : value;
}

/** A model as plain data. */
const bare = (model) => JSON.parse(JSON.stringify(model, withoutPositions));

const snapshots = fc.record({ models, schema: resource });

test('writing a snapshot and reading it gives the same model, and then the same bytes', () => {
  fc.assert(
    fc.property(snapshots, (snapshot) => {
      const root = rootOf(snapshot);
      const text = writeSnapshot(root.resource, root.schemas);
      const again = rootOf(text);
      expect(bare(again.resource)).toEqual(bare(root.resource));
      for (const [name, schema] of readIdl(sourceOf(text)).models)
        expect(bare(schema)).toEqual(bare(root.schemas.find(name)));
      expect(writeSnapshot(again.resource, again.schemas)).toBe(text);
    }),
    SEEDED,
  );
});

/** Reverses every list and every object, except an enum's symbols, whose order Rest.li reports. */
function reversed(value, key) {
  if (Array.isArray(value)) return key === 'symbols' ? value : value.map((item) => reversed(item)).reverse();
  if (value === null || typeof value !== 'object') return value;
  return Object.fromEntries(
    Object.entries(value)
      .reverse()
      .map(([name, item]) => [name, reversed(item, name)]),
  );
}

test('a model has no finding against itself or a reordering of itself', () => {
  fc.assert(
    fc.property(snapshots, fc.constantFrom('default', 'restli'), (snapshot, profile) => {
      expect(findingsOf(rootOf(snapshot), rootOf(snapshot), profile)).toEqual([]);
      expect(findingsOf(rootOf(snapshot), rootOf(reversed(snapshot)), profile)).toEqual([]);
    }),
    SEEDED,
  );
});

const editedSnapshots = fc
  .tuple(editedModels, resource, fc.option(resource))
  .map(([{ previous, current }, schema, other]) => [
    { models: previous, schema },
    { models: current, schema: other ?? schema },
  ]);

test('a stricter level never passes what a looser one fails, and the default profile is laxer only in spelling', () => {
  fc.assert(
    fc.property(editedSnapshots, (pair) => {
      const [own, restli] = ['default', 'restli'].map((profile) => findingsOf(...pair.map(rootOf), profile));
      const outcomes = LEVELS.map((level) => passes(worst(own), level));
      expect(outcomes).toEqual(outcomes.toSorted().reverse());
      const isReal = ({ rule, verdict }) => verdict === 'breaking' && !rule.endsWith('left-out');
      expect(own.filter(isReal)).toEqual(expect.arrayContaining(restli.filter(isReal)));
      for (const { impact, witness, noWitness } of own) expect(Boolean(witness ?? noWitness)).toBe(impact === 'wire');
    }),
    SEEDED,
  );
});

test('soundness: what passes keeps old data valid, and a data witness is valid on exactly its side', () => {
  const seen = { accepted: 0, witnesses: 0 };
  const schema = { name: 'things', path: '/things', schema: 'x.T3', simple: { supports: ['get', 'update'] } };
  const isValid = (value, name, { schemas }) =>
    validateData(asData(value), referenceTo(schemas.find(name)), schemas).faults.length === 0;
  const cases = editedModels.chain((versions) =>
    fc.tuple(fc.constant(versions), fc.array(dataOf('T3', versions.previous), { minLength: 8, maxLength: 8 })),
  );
  fc.assert(
    fc.property(cases, ([versions, values]) => {
      const sides = {
        previous: rootOf({ models: versions.previous, schema }),
        current: rootOf({ models: versions.current, schema }),
      };
      const findings = findingsOf(sides.previous, sides.current);
      // A break that is said to be in generated code alone must leave the data valid too.
      if (findings.every(({ impact }) => impact !== 'wire'))
        for (const value of values.filter((candidate) => isValid(candidate, 'x.T3', sides.previous))) {
          expect(isValid(value, 'x.T3', sides.current)).toBe(true);
          seen.accepted += findings.length > 0 ? 1 : 0;
        }
      for (const { witness } of findings.filter((finding) => finding.witness?.type)) {
        for (const side of ['previous', 'current'])
          expect(isValid(witness.value, witness.type, sides[side])).toBe(side === witness.validUnder);
        seen.witnesses++;
      }
    }),
    { ...SEEDED, numRuns: 1000 },
  );
  expect(Math.min(seen.accepted, seen.witnesses)).toBeGreaterThan(100);
});

test('the patch of a diff turns the previous document into the current one', () => {
  fc.assert(
    fc.property(editedSnapshots, fc.boolean(), ([previous, edited], isReversed) => {
      const [before, after] = [previous, isReversed ? reversed(edited) : edited].map((json) =>
        JSON.parse(JSON.stringify(json)),
      );
      const { patch } = deltaOf(asData(before), asData(after));
      expect(jsonPatch.applyPatch(before, patch, true).newDocument).toEqual(after);
    }),
    SEEDED,
  );
});

function readSchema(source) {
  const { declared } = readSchemaFile(source);
  verifySchemas(declared.map(referenceTo), layered(indexSchemas(declared), NO_SCHEMAS));
}

function readAndCompare(source, original) {
  for (const [, root] of rootsIn(source, 'things', NO_SCHEMAS)) findingsOf(rootOf(original), root);
}

test.each([
  ['fixtures/schemas/Everything.pdl', readSchema],
  ['fixtures/schemas/Everything.pdsc', readSchema],
  ['fixtures/photos/api/src/main/snapshot/com.example.photos.photos.snapshot.json', readAndCompare],
])('damage to %s gives a result or an error with a position', (path, read) => {
  const original = readFileSync(`${ROOT}/${path}`, 'utf8');
  read({ path, text: original }, original);
  fc.assert(
    fc.property(damaged(original), (text) => {
      try {
        read({ path, text }, original);
      } catch (error) {
        expect(error).toBeInstanceOf(RestliCompatError);
        expect(error.problems[0].location.line).toBeGreaterThan(0);
      }
    }),
    { ...SEEDED, numRuns: 1500 },
  );
});
