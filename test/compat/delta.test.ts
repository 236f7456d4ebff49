import fc from 'fast-check';
import jsonPatch from 'fast-json-patch';
import { expect, test } from 'vitest';
import { parseJson, toData } from '../../src/base/json-parser.js';
import { deltaOf } from '../../src/compat/delta.js';
import { run, sandbox } from '../support.js';

const SEEDED = { seed: 1, numRuns: 1000 };

const delta = (...sides) =>
  deltaOf(...sides.map((json) => toData(parseJson({ path: 'a', text: JSON.stringify(json) }))));

function longestCommon(a, b) {
  let row = Array(b.length + 1).fill(0);
  for (const item of a) {
    const next = [0];
    for (const [at, other] of b.entries()) next.push(item === other ? row[at] + 1 : Math.max(row[at + 1], next[at]));
    row = next;
  }
  return row.at(-1);
}

test('the patch holds for lists with twins, nameless items and nested lists', () => {
  const scalar = fc.constantFrom('a', 'b', 'c', '1', 1, 2, true, null);
  const named = fc.record({ name: fc.constantFrom('a', 'b', 'c'), 'x/~': fc.array(scalar) });
  const list = fc.array(fc.oneof(scalar, named, fc.array(scalar), fc.record({ other: scalar })), { maxLength: 14 });
  fc.assert(
    fc.property(list, list, (before, after) => {
      const { patch } = delta(before, after);
      expect(jsonPatch.applyPatch(before, patch, true, false).newDocument).toEqual(after);
    }),
    SEEDED,
  );
});

test('no more items move than must', () => {
  const list = fc.shuffledSubarray([...'abcdefghijkl']);
  fc.assert(
    fc.property(list, list, (before, after) => {
      const common = before.filter((item) => after.includes(item)).length;
      const moves = delta(before, after).differences.filter(({ kind }) => kind === 'moved');
      expect(moves).toHaveLength(common - longestCommon(before, after));
    }),
    SEEDED,
  );
});

test('differences name items by value or name, and a move gives both indexes', () => {
  expect(
    delta({ list: ['a', 'b', 'c', 'd', { name: 'n', v: 1 }] }, { list: ['c', 'a', 'b', { name: 'n' }, 7] }).differences,
  ).toEqual([
    { kind: 'removed', path: 'list[n].v', before: 1 },
    { kind: 'added', path: 'list[7]', after: 7 },
    { kind: 'moved', path: 'list[c]', before: 2, after: 0 },
    { kind: 'removed', path: 'list[d]', before: 'd' },
  ]);
});

test('removing the first of two twins moves nothing', () => {
  expect(delta(['a', 'b', 'a'], ['b', 'a']).patch).toEqual([{ op: 'remove', path: '/0' }]);
});

test('an enum of 10,000 symbols, half renamed and all reversed, fits a small heap', () => {
  const symbols = Array.from({ length: 10_000 }, (_, index) => `S${index}`);
  const changed = symbols.map((name, index) => (index % 2 ? `${name}X` : name)).reverse();
  const pdl = (names) => `enum E { ${names.join(' ')} }`;
  const cwd = sandbox({ 'old/E.pdl': pdl(symbols), 'new/E.pdl': pdl(changed) }).root;
  const { stdout } = run(['diff', 'old', 'new', '--format', 'patch'], { cwd, nodeFlags: ['--max-old-space-size=100'] });
  expect(jsonPatch.applyPatch({ E: { symbols } }, JSON.parse(stdout)).newDocument.E.symbols).toEqual(changed);
});
