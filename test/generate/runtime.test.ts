import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode } from '../../src/generate/typescript/runtime/decode.js';
import { parseJson, stringifyJson } from '../../src/generate/typescript/runtime/json.js';
import { formatValue, parseValue } from '../../src/generate/typescript/runtime/notation.js';

const SEEDED = { seed: 1, numRuns: 300 };

const text = fc.oneof(
  fc.string({ unit: 'grapheme' }),
  fc.string({ unit: fc.constantFrom(...`"\\'(),:%&=+ `, 'List', '12345678901234567890', '__proto__') }),
);

const nested = (leaf) =>
  fc.letrec((tie) => ({
    value: fc.oneof(
      { depthSize: 'small' },
      leaf,
      fc.array(tie('value')),
      fc.dictionary(text, tie('value'), { noNullPrototype: true }),
    ),
  })).value;

test('JSON keeps every digit of a long, and leaves digits in strings alone', () => {
  const long = fc.bigInt({ min: 2n ** 53n, max: 2n ** 63n - 1n }).chain((n) => fc.constantFrom(n, -n));
  const double = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((n) => !Object.is(n, -0));
  const values = nested(fc.oneof(text, long, double, fc.boolean(), fc.constant(null)));
  fc.assert(
    fc.property(values, (value) => void expect(parseJson(stringifyJson(value))).toEqual(value)),
    SEEDED,
  );
});

test('a large double is not written as an integer', () => {
  expect(stringifyJson([1e20, 2 ** 53 - 1])).toBe('[1e+20,9007199254740991]');
});

test.each(['path', 'query', 'body'])('the notation round-trips in a %s', (place) => {
  fc.assert(
    fc.property(nested(text), (value) => void expect(parseValue(formatValue(value, place))).toEqual(value)),
    SEEDED,
  );
});

test.each(['', '(a', '(a:1,)', 'List(1', 'a)', '(a:1)b'])('%j is not in the notation', (wrong) => {
  expect(() => parseValue(wrong)).toThrow(SyntaxError);
});

test('a default that holds its own record is filled in once', () => {
  const schemas = new Map([['R', { fields: [['self', 'R', '{}']] }]]);
  expect(decode({}, 'R', schemas)).toEqual({ self: {} });
});
