import { readFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { run, sandbox } from '../support.js';
import { ERRORS, JAVA_8, JAVA_25, SOURCES, usingErrors } from './library.js';
import { collection, extracted, faults, serverFiles, withDefault } from './support.js';

const CONSTANTS = 'TEXT LARGE HALF TENTH LETTER YES LOW PAGE'.split(' ').map((name) => `Platform.Constants.${name}`);

const ON_THE_PLATFORM = {
  'shop/Items': `import lib.Platform; import lib.Platform.*;
    @Owner(team = "shop", tier = Tier.GOLD) @Unmarked
    @RestLiCollection(name = "items", parent = Tenants.class)
    public class Items extends ByLong<Item> {
      @Finder(PREFIX + "search")
      public PricedPage<Item> search(@QueryParam("p") @Optional(${CONSTANTS.join(' + "|" + ')}) String p) { return null; }
    }`,
};

const EXTRACT = ['extract', '--source-path', 'java', '--resolver-path', 'pegasus', '--out', 'out'];

describe.each([
  ['sources', SOURCES],
  ['class files of Java 8', JAVA_8],
  ['class files of Java 25', JAVA_25],
])('a library of %s', (_form, classPath) => {
  test('gives a parent, supertypes, constants and annotations', async () => {
    const { idl, warnings } = await extracted(ON_THE_PLATFORM, { classPath });
    const [items] = idl.tenants.collection.entity.subresources;
    expect(items).toMatchObject({ path: '/tenants/{tenantsId}/items', schema: 'shop.Item' });
    expect(items.collection.identifier).toEqual({ name: 'itemsId', type: 'long' });
    expect(items.collection.finders[0]).toMatchObject({
      name: 'base-search',
      parameters: [{ default: 'café \0 😀|1099511627776|0.5|0.1|x|true|-3|25' }],
      metadata: { type: 'shop.Price' },
    });
    expect(items.annotations).toEqual({
      internal: { since: '2020' },
      owner: {
        team: 'shop',
        rank: 3,
        paged: true,
        tier: 'gold',
        unit: 'SECONDS',
        failure: 'java.lang.IllegalStateException',
        waits: [1, 2],
        contact: { mail: 'desk' },
      },
    });
    expect(warnings).toEqual([]);
  });

  test('is not searched for resources', async () => {
    expect(Object.keys((await extracted(collection(''), { classPath })).idl)).toEqual(['items']);
  });

  test('an annotation that is not retained is left out, with a warning', async () => {
    const { idl, warnings } = await extracted(collection('', '@lib.Platform.NotRetained'), { classPath });
    expect(idl.items.annotations).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining('@Retention(RUNTIME)')]);
  });
});

describe('an entry of the class path', () => {
  const jar = readFileSync(JAVA_25);
  const errorsWith = (files: object, entry: string, env = {}) => {
    const box = sandbox({ ...serverFiles(usingErrors('lib.Straight.Plain')), ...files });
    const home = { HOME: box.root, GRADLE_USER_HOME: '', GRADLE_RO_DEP_CACHE: '' };
    const { status, stderr } = run([...EXTRACT, '--class-path', entry], { cwd: box.root, env: { ...home, ...env } });
    return status === 0 ? JSON.parse(box.read('out/idl/items.restspec.json')).collection.serviceErrors : stderr;
  };
  const inGradle = 'caches/modules-2/files-2.1/com.acme/platform/1.4/0a1b/platform-1.4.jar';
  const inMaven = 'com/acme/platform/1.4/platform-1.4.jar';
  const classes = Object.entries(unzipSync(jar)).map(([path, bytes]) => [`build/classes/${path}`, bytes]);
  const moved = '<settings><localRepository>moved</localRepository></settings>';

  test.each([
    ['a folder of classes', Object.fromEntries(classes), 'build/classes'],
    ['a jar behind a launch script', { 'a.jar': Buffer.concat([Buffer.from('#!/bin/sh\nexit\n'), jar]) }, 'a.jar'],
    ["a coordinate in Gradle's cache", { [`.gradle/${inGradle}`]: jar }, 'com.acme:platform:1.4'],
    ["a coordinate in Maven's", { [`.m2/repository/${inMaven}`]: jar }, 'com.acme:platform:1.4'],
    ['a moved Maven repository', { '.m2/settings.xml': moved, [`moved/${inMaven}`]: jar }, 'com.acme:platform:1.4'],
    ['a coordinate between paths', { [`.gradle/${inGradle}`]: jar }, 'pegasus:com.acme:platform:1.4:pegasus'],
  ])('may be %s', (_name, files, entry) => {
    expect(errorsWith(files, entry)).toEqual(ERRORS['lib.Straight.Plain']);
  });

  test('GRADLE_USER_HOME moves the cache', () => {
    const errors = errorsWith({ [`elsewhere/${inGradle}`]: jar }, 'com.acme:platform:1.4', {
      GRADLE_USER_HOME: 'elsewhere',
    });
    expect(errors).toEqual(ERRORS['lib.Straight.Plain']);
  });

  test('a coordinate that is in no cache is an error that lists the versions that are', () => {
    const stderr = errorsWith({ [`.gradle/${inGradle}`]: jar }, 'com.acme:platform:1.5');
    expect(stderr).toContain('com.acme:platform:1.5 is not in the local Gradle or Maven caches');
    expect(stderr).toContain('They do have 1.4.');
  });
});

test('code that cannot be followed names its method and the sources jar, which then helps', async () => {
  const files = usingErrors('lib.Branching.Chosen');
  const [fault] = await faults(files, { classPath: JAVA_8 });
  expect(fault).toMatch(/lib\.Branching\.Chosen\.message\(\), which branches.*java8-sources\.jar, to --class-path/);
  const { idl } = await extracted(files, { classPath: [JAVA_8, SOURCES] });
  expect(idl.items.collection.serviceErrors).toEqual(ERRORS['lib.Branching.Chosen']);
});

test('a data-template jar holds each schema twice, which is no duplicate', () => {
  const box = sandbox(serverFiles(collection('')));
  const pdsc = { type: 'record', name: 'Item', namespace: 'shop', fields: [{ name: 'name', type: 'string' }] };
  const jar = zipSync({
    'pegasus/shop/Item.pdl': Buffer.from('namespace shop record Item { name: string }'),
    'legacyPegasusSchemas/shop/Item.pdsc': Buffer.from(JSON.stringify(pdsc)),
  });
  box.write({ 'api.jar': jar });
  expect(box.run(...EXTRACT.with(4, 'api.jar'))).toMatchObject({ status: 0, stderr: '' });
  expect(box.run('validate', 'api.jar').status).toBe(0);
});

describe('what cannot be found', () => {
  const resources = (header: string, supertype: string) =>
    Object.fromEntries(
      ['A', 'B', 'C'].map((name) => [
        `shop/${name}`,
        `${header} @RestLiCollection(name = "${name}") public class ${name} extends ${supertype}<Long, Item> {}`,
      ]),
    );
  const warningsFor = async (header: string) =>
    (await extracted(resources(header, 'CollectionResourceTemplate'))).warnings;

  test('a class is one error, with its uses under it', () => {
    const { status, stderr } = sandbox(serverFiles(resources('import lib.Base;', 'Base'))).run(...EXTRACT);
    expect(status).toBe(2);
    expect(stderr.match(/Cannot find the class lib\.Base\. Add .* to --class-path/g)).toHaveLength(1);
    expect(stderr.match(/[ABC]\.java:\d+:\d+: It decides the key/g)).toHaveLength(3);
  });

  test.each([
    'import lib.Audited; @Audited',
    'import lib.*; @Audited',
    'import javax.inject.*; import lib.*; @Audited',
    '@Audited',
    '@com.google.ads.Audited',
  ])('an annotation gets one warning: %s', async (header) => {
    expect(await warningsFor(header)).toEqual([expect.stringMatching(/Audited.*--class-path.*2 other places/)]);
  });

  test.each(['import javax.inject.Named; @Named', 'import javax.inject.*; @Singleton', '@lombok.extern.slf4j.Slf4j'])(
    "a well-known library's gets none: %s",
    async (header) => expect(await warningsFor(header)).toEqual([]),
  );

  test('the superclass of an action set gets a warning, since it may pass on an annotation', async () => {
    const { warnings } = await extracted({
      'shop/Ops': '@RestLiActions(name = "ops") public class Ops extends lib.Base {}',
    });
    expect(warnings).toEqual([expect.stringContaining('Cannot find the superclass lib.Base')]);
  });
});

test.each([
  ['"" + java.net.HttpURLConnection.HTTP_NOT_FOUND', '404'],
  ['"" + javax.servlet.http.HttpServletResponse.SC_CONFLICT', '409'],
  ['RestConstants.HEADER_RESTLI_ID + CollectionResponse.ELEMENTS', 'X-RestLi-Idelements'],
])('the constant %s needs no class path', async (expression, value) => {
  const { idl } = await extracted(withDefault(expression));
  expect(idl.items.collection.actions[0].parameters[0].default).toBe(value);
});

test.each(['com.google.common.collect.ImmutableList<Item>', 'com.linkedin.parseq.BaseTask<List<Item>>'])(
  'a finder that returns %s needs no class path',
  async (result) => {
    const { idl } = await extracted(collection(`@Finder("f") public ${result} f() { return null; }`));
    expect(idl.items.collection.finders).toMatchObject([{ name: 'f' }]);
  },
);

test('the methods that resources only inherit get one warning for their base class', async () => {
  const heir = (name: string) => `@RestLiCollection(name = "${name}") public class ${name} extends Base {}`;
  const { warnings } = await extracted({
    'shop/Base': `public class Base extends CollectionResourceTemplate<Long, Item> {
      public Item get(Long id) { return null; } @Action(name = "a") public void purge() {} }`,
    ...Object.fromEntries(['A', 'B', 'C'].map((name) => [`shop/${name}`, heir(name)])),
  });
  expect(warnings).toEqual([expect.stringContaining('A and 2 other resources inherit get and purge from Base')]);
});
