import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { RULES } from '../../src/compat/rules/index.js';
import { compareFolders, PHOTO, photos, record, snapshotOf } from '../builders.js';
import { ROOT, run } from '../support.js';

const finder = (fragment) => ({ finders: [{ name: 'search', ...fragment }] });
const method = (fragment) => ({ methods: [{ method: 'get', ...fragment }] });
const KEYS = [
  { name: 'albumId', type: 'long' },
  { name: 'photoId', type: 'long' },
];
const COMPLEX_KEY = { name: 'photoId', type: 'com.example.Key', params: 'com.linkedin.restli.common.EmptyRecord' };
const association = (body) =>
  photos({}, { collection: undefined, association: { assocKeys: KEYS, supports: ['get'], ...body } });

const RESOURCES = {
  api: (fragment) => photos({}, fragment),
  resource: (fragment) =>
    photos(
      { supports: ['create', 'get', 'partial_update'] },
      { ...(fragment.simple && { collection: undefined }), ...fragment },
    ),
  collection: photos,
  association,
  method: (fragment) => photos(method(fragment)),
  finder: (fragment) => association(finder(fragment)),
  'batch finder': (fragment) => photos({ batchFinders: [{ name: 'searchMany', ...fragment }] }),
  action: (fragment) => photos({ actions: [{ name: 'purge', ...fragment }] }),
  parameter: (fragment) => photos(finder({ parameters: [{ name: 'tag', type: 'string', ...fragment }] })),
  'service error': (fragment) => photos(method({ serviceErrors: [{ status: 429, code: 'QUOTA', ...fragment }] })),
};

/** The files of one side of an example. Each side has one more file, so that it is never empty. */
function filesOf({ place, before }, fragment, side) {
  if (place in RESOURCES) {
    const models = [PHOTO, record('Album', [{ name: 'cover', type: 'long' }])];
    const isAbsent = place === 'api' && !fragment.name;
    return {
      [`${side}/other.snapshot.json`]: snapshotOf(photos({}, { name: 'other', path: '/other' })),
      ...(!isAbsent && { [`${side}/photos.snapshot.json`]: snapshotOf(RESOURCES[place](fragment), models) }),
    };
  }
  if (place === 'complex key')
    return {
      [`${side}/pegasus/com/example/Key.pdl`]: `namespace com.example record Key { ${fragment} }`,
      [`${side}/pegasus/com/example/Photo.pdl`]: 'namespace com.example record Photo {}',
      [`${side}/photos.restspec.json`]: photos({ identifier: COMPLEX_KEY }),
    };
  const declare = (pdl) => (place === 'fields' ? `record Photo { ${pdl} }` : pdl);
  const name = /(?:record|enum|typeref|fixed) (\w+)/.exec(declare(fragment || before))?.[1];
  return {
    [`${side}/pegasus/com/example/Other.pdl`]: 'namespace com.example record Other {}',
    ...(declare(fragment) && {
      [`${side}/pegasus/com/example/${name}.pdl`]: `namespace com.example ${declare(fragment)}`,
    }),
    ...(place !== 'folder' && {
      [`${side}/photos.restspec.json`]: photos({ supports: ['create', 'get'] }, { schema: `com.example.${name}` }),
    }),
  };
}

const judge = (example, previous, current, profile) =>
  compareFolders(
    {
      ...filesOf(example, previous, 'old'),
      ...filesOf(example, current, 'new'),
      'restli-compat.json': { breakingProperties: ['Searchable'] },
    },
    { profile },
  );

describe.each(RULES.filter(({ example }) => !/Java|extension|D2/.test(example.place)))(
  '$id',
  ({ id, verdict, restli = verdict, restliNote, impact, example }) => {
    test.each([
      ['default', verdict],
      ['restli', restli],
    ])('in profile %s its example is %s', async (profile, expected) => {
      const { findings } = await judge(example, example.before, example.after, profile);
      expect(findings.filter(({ rule }) => rule === id).map((finding) => finding.verdict)).toEqual(
        expected === 'off' ? [] : [expected],
      );
      if (expected === 'off' || restliNote) return;
      // One change is one finding, and no worse one comes with it.
      if (expected !== 'breaking') expect(findings.filter((finding) => finding.verdict === 'breaking')).toEqual([]);
      const finding = findings.find(({ rule }) => rule === id);
      if (expected === 'breaking' && impact !== 'either') expect(finding.impact).toBe(impact);
      expect(Boolean(finding.witness ?? finding.noWitness)).toBe(finding.impact === 'wire');
    });

    test('neither side of its example differs from itself', async () => {
      for (const profile of ['default', 'restli'])
        for (const side of [example.before, example.after])
          expect((await judge(example, side, side, profile)).findings).toEqual([]);
    });
  },
);

test('ids are unique, and every rule that can fail backwards says what to do', () => {
  expect(new Set(RULES.map(({ id }) => id)).size).toBe(RULES.length);
  const failing = RULES.filter(({ verdict, restli }) =>
    [verdict, restli].some((setting) => /breaking|wire/.test(setting)),
  );
  expect(failing.filter(({ fix, impact }) => !fix || !impact).map(({ id }) => id)).toEqual([]);
});

test('docs/rules.md is what the rules generate (npm run docs)', () => {
  expect(readFileSync(`${ROOT}/docs/rules.md`, 'utf8')).toBe(run(['explain', '--format', 'markdown']).stdout);
});

test('explain lists the rules, shows one with its example, and suggests the nearest', () => {
  const { stdout } = run(['explain']);
  expect(RULES.filter(({ id }) => !stdout.includes(` ${id} `))).toEqual([]);
  expect(run(['explain', 'max-batch-size-lowered']).stdout).toMatch(
    /Verdict: breaking[\s\S]*before: .*"value": 50[\s\S]*after: .*"value": 10/,
  );
  expect(run(['explain', 'finder-remved'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean finder-removed?'),
  });
});
