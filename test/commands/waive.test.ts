import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lowerLimit, PHOTO_PDL, publishedProject, RESOURCE } from '../builders.js';

const CONFIG = 'restli-compat.json';
const PLACE = { rule: 'max-batch-size-lowered', path: 'photos.batch_get' };
const LIMIT = {
  ...PLACE,
  service: 'com.example.photos.photos',
  module: 'api',
  before: 'at most 50, enforced',
  after: 'at most 10, enforced',
};
const checked = (box) => box.json('check', '-c', 'backwards');

test('a waived finding is shown and does not fail, and any other still does', () => {
  const box = lowerLimit(publishedProject()).replace(PHOTO_PDL, 'format: Format', '$& extra: optional int');
  expect(box.run('waive', '--reason', 'Nobody sends more', '--until', '2999-01-31').status).toBe(0);
  expect(JSON.parse(box.read(CONFIG))).toEqual({
    waivers: [{ ...LIMIT, reason: 'Nobody sends more', until: '2999-01-31' }],
  });
  expect(checked(box)).toMatchObject({
    ok: true,
    verdict: 'breaking',
    findings: [{ waiver: { reason: 'Nobody sends more', until: '2999-01-31' } }, {}],
  });
  expect(box.run('waive', '--reason', 'again').stdout).toContain('nothing to waive');
  expect(checked(box.replace(RESOURCE, '@Finder("search")', '@Finder("find")')).ok).toBe(false);
});

test('an expired waiver stops covering and says so, and waive renews it', () => {
  const box = lowerLimit(publishedProject()).write({
    [CONFIG]: { waivers: [{ ...PLACE, reason: 'old', until: '2020-01-01' }] },
  });
  expect(checked(box)).toMatchObject({
    ok: false,
    warnings: [expect.stringContaining('expired after 2020-01-01')],
    waivers: [{ status: 'expired' }],
  });
  expect(box.run('check').stdout).toContain('Waiver expired: after 2020-01-01 (old)');
  box.run('waive', '--reason', 'new');
  expect(JSON.parse(box.read(CONFIG)).waivers).toEqual([{ ...LIMIT, reason: 'new' }]);
});

const UNUSED = '{ "rule": "finder-removed", "path": "photos.gone", "reason": "gone" }';
const ADDED =
  '{ "rule": "max-batch-size-lowered", "path": "photos.batch_get", "service": "com.example.photos.photos", "module": "api", "before": "at most 50, enforced", "after": "at most 10, enforced", "reason": "a \\"b\\" €" }';

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-16 with a mark', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1')],
])('the rest of a config in %s stays as it was', (_, encode) => {
  const config = (...waivers) =>
    encode(
      ['// Café', '{', '\t"waivers": [', ...waivers, '\t],', '\t"compat":"backwards" /* stays */', '}'].join('\r\n'),
    );
  const box = lowerLimit(publishedProject()).write({ [CONFIG]: config(`\t\t${UNUSED} // why`) });
  box.run('waive', '--reason', 'a "b" €');
  expect(readFileSync(box.path(CONFIG))).toEqual(config(`\t\t${UNUSED}, // why`, `\t\t${ADDED}`));
});

test.each([[[0]], [[1]], [[2]], [[0, 1, 2]]])('--prune removes the unused waivers at %j', (unused) => {
  const entries = [0, 1, 2].map((index) => (unused.includes(index) ? UNUSED : ADDED));
  const config = (list) => `{\n  "waivers": [${list.map((entry) => `\n    ${entry}`).join(',')}\n  ]\n}\n`;
  const box = lowerLimit(publishedProject()).write({ [CONFIG]: config(entries) });
  expect(checked(box).warnings).toEqual([expect.stringContaining('matches nothing')]);
  expect(box.run('waive', '--prune').stdout).toContain('Removed the waiver of finder-removed at photos.gone');
  expect(box.read(CONFIG)).toBe(config(entries.filter((entry) => entry === ADDED)));
});

test.each([
  [[]],
  [['--reason', ' ']],
  [['--reason', 'a', '--until', 'soon']],
  [['--reason', 'a', '--until', '2020-01-01']],
])('waive %j is bad usage', (args) => {
  const box = lowerLimit(publishedProject());
  expect(box.run('waive', ...args).status).toBe(2);
  expect(box.list()).not.toContain(CONFIG);
});
