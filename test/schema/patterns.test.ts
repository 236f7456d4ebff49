// A pattern that hung would stop these tests at the runner's limit, so they need no clock of their own.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { patternFor } from '../../src/schema/data/patterns.js';
import { regexSamples } from '../../src/schema/samples/regex-samples.js';
import { SEEDED } from '../arbitraries.js';
import { withFields } from '../builders.js';
import { sandbox } from '../support.js';

const WORDS = String.raw`(\w+\s?)*`;
const SENTENCE = 'This sentence is long enough to keep a backtracking engine busy for years';

function validateWith(regex, ...texts) {
  const items = { type: 'typeref', name: 'S', ref: 'string', validate: { regex: { regex } } };
  const box = sandbox({
    'pegasus/T.pdsc': { type: 'typeref', name: 'T', ref: { type: 'array', items } },
    'data.json': texts,
  });
  return box.run('validate', '--type', 'T', '--resolver-path', 'pegasus', 'data.json');
}

test('a pattern that would backtrack for years gets its true answer', () => {
  expect(validateWith(WORDS, SENTENCE)).toMatchObject({ status: 0, stderr: '' });
  expect(validateWith(WORDS, `${SENTENCE}!`)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('does not match the pattern'),
    stderr: '',
  });
});

test('one that also looks ahead is given up on with a warning, however many values it meets', () => {
  const { status, stderr } = validateWith(`(?!x)${WORDS}`, ...Array(300).fill(`${SENTENCE}!`));
  expect(stderr).toContain(`not checked against the validator regex (?!x)${WORDS}`);
  expect(status).toBe(0);
});

test('a witness is found for such a pattern, at any length', () => {
  const side = (max) =>
    withFields([{ name: 'title', type: 'string', validate: { regex: { regex: WORDS }, strlen: { max } } }]);
  const box = sandbox({ 'old/photos.snapshot.json': side(1000), 'new/photos.snapshot.json': side(500) });
  const { findings } = box.json('check', 'old', 'new');
  expect(findings.map(({ witness }) => JSON.stringify(witness))).toEqual([expect.stringMatching(/a{501}/)]);
});

test.each([
  [String.raw`\d{3}-\d{4}`, true, '555-0199', '555-0199\n'],
  [String.raw`(?i)[a-f]+\Q.*\E`, true, 'Ab.*', 'Abc'],
  ['(?s)a.b', true, 'a\nb', 'ab'],
  ['a.b', true, 'a😀b', 'a\rb'],
  [String.raw`\ud83d\ude00*`, true, '', 'a'],
  [String.raw`\p{L}+`, true, 'Émile', 'R2'],
  [String.raw`(?=.*\d)\w{4,}`, false, 'abc1', 'abcd'],
  [String.raw`(a|b)-\1`, false, 'b-b', 'a-b'],
  ['.{0,1500}', false, 'a'.repeat(1500), 'a'.repeat(1501)],
])('%s matches as in Java', (regex, isLinear, good, bad) => {
  const pattern = patternFor(regex);
  expect([pattern.isLinear, pattern.matches(good), pattern.matches(bad)]).toEqual([isLinear, true, false]);
});

test.each([
  ['a++', 'a'],
  ['[a-z&&[^b]]', 'a'],
  ['(?s:.)', '\n'],
  ['a)(b', 'ab'],
  ['(?i)k', '\u212a'],
  [String.raw`é\b`, 'é'],
])('%s is not guessed at', (regex, text) => {
  expect(patternFor(regex).matches(text)).toBeUndefined();
});

test('the linear engine agrees with a backtracking one', () => {
  const { regex } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom('a', 'b', '.', '[ab]', '[^a]', String.raw`\w`, String.raw`\.`),
      fc.tuple(tie('regex'), tie('regex')).map(([left, right]) => `(${left}|${right})`),
    ),
    regex: fc
      .array(fc.tuple(tie('atom'), fc.constantFrom('', '*', '+', '?', '{1,2}', '*?')), { maxLength: 2 })
      .map((pieces) => pieces.flat().join('')),
  }));
  fc.assert(
    fc.property(regex, fc.string({ unit: fc.constantFrom('a', 'b', '.'), maxLength: 4 }), (source, text) => {
      expect(patternFor(source).matches(text)).toBe(new RegExp(`^(?:${source})$`).test(text));
    }),
    SEEDED,
  );
});

test.each([`${'('.repeat(12)}a${'+)'.repeat(12)}`, '(a?){400000000}'])('the samples of %s stay small', (regex) => {
  const lengths = regexSamples(regex).map(({ length }) => length);
  expect(lengths.length).toBeGreaterThan(0);
  expect(Math.max(...lengths)).toBeLessThanOrEqual(4096);
});
