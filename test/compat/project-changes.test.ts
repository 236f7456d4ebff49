// The rules that need a project under git: what only Java sources tell, extension schemas and D2.
import { describe, expect, test } from 'vitest';
import { check, publish } from '../../dist/index.js';
import { found } from '../builders.js';
import { sandbox } from '../support.js';
import { compareWithCommit, projectWithFinder } from './versions.js';

const verdicts = ({ findings }) => findings.map(({ rule, verdict }) => `${rule} ${verdict}`);

describe("a finder's Java parameters", () => {
  const key = (name, mark = '') => `@AssocKeyParam("${name}Id") ${mark} Long ${name}`;
  const page = (settings) => `@PagingContextParam(${settings}) PagingContext page`;

  test.each([
    ['', key('album', '@Optional'), ['optional-finder-key-added compatible']],
    ['', `${key('album', '@Optional')}, ${key('photo')}`, ['finder-keys-changed breaking']],
    [key('album'), key('photo', '@Optional'), ['finder-keys-changed breaking']],
    [key('album', '@Optional'), '', ['finder-keys-changed breaking']],
    [page('defaultStart = 0'), page('defaultStart = 1'), ['paging-default-changed compatible']],
    [page(''), page('defaultCount = 10'), []],
  ])('(%s) becoming (%s) give %j', async (was, now, expected) => {
    expect(verdicts(await compareWithCommit(projectWithFinder(was), projectWithFinder(now)))).toEqual(expected);
  });

  test('do not differ from the files that were published from them, which tell less', async () => {
    const cwd = sandbox(projectWithFinder(`${key('album', '@Optional')}, ${page('defaultCount = 5')}`)).root;
    await publish({ cwd });
    expect(await check({ cwd })).toMatchObject({ coverage: { resources: 1 }, findings: [] });
  });
});

test('a bad default in a new sub-resource is a warning', async () => {
  const tags = `package com.example;
    import com.linkedin.restli.server.annotations.*;
    @RestLiCollection(name = "tags", namespace = "com.example", parent = Photos.class)
    public class Tags extends com.linkedin.restli.server.resources.CollectionResourceTemplate<Long, Photo> {
      @Action(name = "trim") public void trim(@ActionParam("to") @Optional("1.5") int to) {}
    }`;
  const previous = projectWithFinder('');
  const report = await compareWithCommit(previous, { ...previous, 'server/src/main/java/com/example/Tags.java': tags });
  expect(report.ok).toBe(true);
  expect(report.warnings).toContainEqual(expect.stringContaining('The default "1.5" of to is not a valid int'));
});

test('a bad default in a new operation is a warning, and one in an old operation is not repeated', async () => {
  const finder = (name) => `@Finder("${name}") public java.util.List<Photo> ${name}(
    @QueryParam("${name}Since") @Optional("0L") long since) { return null; }`;
  const report = await compareWithCommit(
    projectWithFinder('', finder('old')),
    projectWithFinder('', finder('old') + finder('fresh')),
  );
  expect(found(report)).toEqual(['finder-added photos.fresh']);
  expect(report.warnings.filter((warning) => warning.includes('"0L"'))).toEqual([
    expect.stringContaining('of freshSince is not a valid long'),
  ]);
});

describe('an extension schema', () => {
  const project = (fields, photoFields = '') => ({
    'api/src/main/pegasus/a/Photo.pdl': `namespace a record Photo { ${photoFields} }`,
    'api/src/main/pegasus/a/Urn.pdl': 'namespace a typeref Urn = string',
    'api/src/main/extensions/a/PhotoExtensions.pdl': `namespace a record PhotoExtensions includes Photo { ${fields} }`,
  });
  const LINK = '@extension.using = "get" album: string';

  test.each([
    [LINK, 'album: string', 'extension-annotation-changed breaking'],
    ['album: string', LINK, 'extension-annotation-changed breaking'],
    [LINK, `@extension.params.tag = "a" ${LINK}`, 'extension-annotation-changed breaking'],
    [LINK, `@note = 1 ${LINK}`, 'property-changed compatible'],
    [LINK, '', 'required-field-removed breaking'],
  ])('with %s and then %s gives %s', async (was, now, expected) => {
    expect(verdicts(await compareWithCommit(project(was), project(now)))).toEqual([expected]);
  });

  test('does not pass its rules on to the record that it extends', async () => {
    const report = await compareWithCommit(project(LINK, '@extension = 1 a: int'), project(LINK, 'a: int, b: int'));
    expect(verdicts(report)).toEqual(['required-field-added breaking', 'property-changed compatible']);
  });

  test("may give a field a typeref of its type in profile restli alone, as Rest.li's check looks through it", async () => {
    const sides = [project(LINK), project(LINK.replace('string', 'Urn'))];
    expect((await compareWithCommit(...sides)).verdict).toBe('breaking');
    expect((await compareWithCommit(...sides, { profile: 'restli' })).verdict).toBe('compatible');
  });
});

describe('a D2 configuration', () => {
  const HASH = { partitionType: 'HASH', hashAlgorithm: 'MD5', partitionKeyRegex: 'id=(.*)', partitionCount: '2' };
  const RANGE = { ...HASH, partitionType: 'RANGE', partitionSize: 100, keyRangeStart: 0 };
  const cluster = (names, partitionProperties) => ({
    services: Object.fromEntries(names.map((name) => [name, { path: `/${name}` }])),
    partitionProperties,
  });
  const project = (configs) => ({
    ...projectWithFinder(''),
    ...Object.fromEntries(
      Object.entries(configs).map(([name, d2Clusters]) => [`${name}.d2Config.json`, { d2Clusters }]),
    ),
  });
  const media = (partitioning) => ({ prod: { Media: cluster(['photos', 'albums'], partitioning) } });
  const PHOTOS = { Media: cluster(['photos']) };
  const REPARTITIONED = ['d2-partitioning-changed d2:Media.partitioning'];

  test.each([
    ['gains a partitioning', media(), media(HASH), REPARTITIONED],
    ['loses its partitioning', media(HASH), media(), REPARTITIONED],
    ['finds the key elsewhere', media(HASH), media({ ...HASH, partitionKeyRegex: 'ID=(.*)' }), REPARTITIONED],
    ['starts its range elsewhere', media(RANGE), media({ ...RANGE, keyRangeStart: 1 }), REPARTITIONED],
    ['is spelled otherwise', media(HASH), media({ ...HASH, partitionCount: 2, comment: 'Two.', partitionSize: 1 }), []],
    ['moves to another file', { prod: PHOTOS }, { live: PHOTOS }, []],
    ['is deleted', { prod: PHOTOS }, {}, ['d2-service-removed d2:photos']],
    ['moves to another file with another partitioning', media(), { live: media(HASH).prod }, REPARTITIONED],
    [
      'loses a service in one environment',
      { prod: PHOTOS, dev: PHOTOS },
      { prod: { Media: cluster([]) }, dev: PHOTOS },
      ['d2-service-removed d2:photos'],
    ],
    [
      'moves a service to a partitioned cluster',
      { prod: PHOTOS },
      { prod: { Shards: cluster(['photos'], HASH) } },
      ['d2-partitioning-changed d2:photos.partitioning', 'd2-cluster-changed d2:photos'],
    ],
  ])('that %s', async (_, previous, current, expected) => {
    expect(found(await compareWithCommit(project(previous), project(current)))).toEqual(expected);
  });

  test.each([
    ['', false],
    ['@Deprecated', true],
  ])('that loses the service of a resource marked "%s" counts it as deprecated: %s', async (mark, expected) => {
    const marked = (files) =>
      Object.fromEntries(
        Object.entries(files).map(([path, content]) => [
          path,
          path.endsWith('.java') ? content.replace('public class', `${mark} $&`) : content,
        ]),
      );
    const { findings } = await compareWithCommit(marked(project({ prod: PHOTOS })), marked(project({})));
    expect(findings.map(({ message }) => message.includes('deprecated already'))).toEqual([expected]);
  });

  test('is warned of when it does not list a resource', async () => {
    const warningsWith = async (name) => {
      const { warnings } = await compareWithCommit(project({}), project({ prod: { Media: cluster([name]) } }));
      return warnings.filter((warning) => warning.includes('D2'));
    };
    expect(await warningsWith('photos')).toEqual([]);
    expect(await warningsWith('fotos')).toEqual([expect.stringContaining('D2 cannot reach the resource photos')]);
  });
});

test('an entry of breakingProperties that guards nothing gets a warning', async () => {
  const project = {
    'restli-compat.json': { breakingProperties: ['onType', 'onField.*.a', 'onSymbol', 'onMember', 'onField.a'] },
    'api/src/main/pegasus/a/Photo.pdl': `namespace a @onType record Photo {
      @onField.x.a = 1 f: array[union[@onMember e: enum Format { @onSymbol PNG }]] }`,
  };
  const { warnings } = await compareWithCommit(project, project);
  expect(warnings).toEqual([expect.stringContaining('onField.a')]);
});

test('a type that is declared inside a deprecated field or type counts as deprecated', async () => {
  const project = (fields) => ({ 'api/src/main/pegasus/a/Photo.pdl': `namespace a record Photo { ${fields} }` });
  const fields = '@deprecated a: record Old { part: record Part {} }, b: record Live {}';
  const { findings } = await compareWithCommit(project(fields), project(''));
  const deprecated = findings.filter(({ message }) => message.includes('deprecated already'));
  expect(deprecated.map(({ path }) => path).sort()).toEqual(['a.Old', 'a.Part', 'a.Photo.a']);
});
