import { expect, test } from 'vitest';
import { readPdl } from '../../src/schema/pdl/reader.js';
import { indexSchemas, layered, NO_SCHEMAS } from '../../src/schema/schema-set.js';
import { untouchedTypes } from '../../src/schema/untouched.js';

const PDL = `record Top {
  self: optional Top
  left: record Left { n: long = 9007199254740992, @a.b = [1] kind: enum Kind { /** A. */ A, B }, u: union[int, Kind] }
  right: record Right { size: fixed Size 2 }
}`;
const NAMES = ['Top', 'Left', 'Kind', 'Right', 'Size'];

const schemasOf = (text) => layered(indexSchemas(readPdl({ path: 'Top.pdl', text }).declared), NO_SCHEMAS);

function touched(previous, current) {
  const isUntouched = untouchedTypes(schemasOf(previous), schemasOf(current));
  return NAMES.filter((name) => !isUntouched(name));
}

test('positions do not count', () => {
  expect(touched(PDL, `\n\n${PDL.replaceAll(' ', '  ').replace('/**  A.  */', '/** A. */')}`)).toEqual([]);
});

test.each([
  ['992', '993', ['Top', 'Left']],
  ['[1]', '[1, 2]', ['Top', 'Left']],
  ['@a.b', '@a.c', ['Top', 'Left']],
  ['@a.b = [1]', '@a.at = [1]', ['Top', 'Left']],
  ['n: long', 'n: optional long', ['Top', 'Left']],
  ['union[int, Kind]', 'union[i: int, k: Kind]', ['Top', 'Left']],
  ['/** A. */', '', ['Top', 'Left', 'Kind']],
  ['A, B', 'A, C', ['Top', 'Left', 'Kind']],
  ['Size 2', 'Size 3', ['Top', 'Right', 'Size']],
  ['optional Top', 'optional Left', ['Top']],
])('changing %s to %s touches that type and those that lead to it', (from, to, names) => {
  expect(touched(PDL, PDL.replace(from, to))).toEqual(names);
  expect(touched(PDL.replace(from, to), PDL)).toEqual(names);
});

test('a type that leads to an undefined one is looked at, so that the user hears of it', () => {
  const text = PDL.replace('size:', 'other: Missing, size:');
  expect(touched(text, text)).toEqual(['Top', 'Right']);
});
