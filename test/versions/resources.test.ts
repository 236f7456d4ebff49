import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { extract } from '../../dist/index.js';
import { found, jarOf } from '../builders.js';
import { sandbox } from '../support.js';
import {
  CONFIG,
  EVENT,
  FINDER,
  java,
  javaPath,
  LISTED,
  LOWERED,
  leftOut,
  ORDER,
  ORDERS,
  pdl,
  pdlPath,
  RETYPED,
  service,
  shop,
} from './shop.js';

const CARTS = javaPath('Carts', 'two');
const CARTS_LOWERED = 'max-batch-size-lowered carts.batch_get';
const PUBLISHED = ['api/src/main/idl/shop.orders.restspec.json', 'api/src/main/snapshot/shop.orders.snapshot.json'];

test('a change answers for itself alone, and one warning says to publish it', async () => {
  const box = (await shop({ ...service('two') })).lower().commit();
  expect(await box.against()).toMatchObject({ findings: [], warnings: [], coverage: { resources: 2 } });
  const report = await box.replace(ORDER, 'note: string', '$&\n  tag: optional int').against();
  expect(found(report)).toEqual(['field-added shop.model.Order.tag']);
  expect(report.warnings).toEqual([expect.stringMatching(/api\/src\/main and two-api\/src\/main have not. Publish/)]);
  await box.publish();
  expect((await box.against()).warnings).toEqual([]);
});

test('what was never published, or is ignored by git, is guarded', async () => {
  expect(await (await shop({}, { isPublished: false })).lower().found()).toEqual([LOWERED]);
  const box = (await shop({ '.gitignore': 'idl/\nsnapshot/' })).lower().stage();
  for (const options of [{}, { against: 'HEAD' }, { staged: true }])
    expect(await box.check(options)).toMatchObject({ findings: [{ rule: 'max-batch-size-lowered' }], warnings: [] });
});

test('only the services that a change can reach are loaded', async () => {
  const limits = 'lib/src/main/java/lib/deep/Limits.java';
  const box = await shop({
    ...service('two', { limit: 'lib.front.Front.MOST' }),
    ...service('three', { name: 'Bills' }),
    'lib/src/main/java/lib/front/Front.java':
      'package lib.front; import lib.deep.*; public class Front { public static final int MOST = Limits.MOST; }',
    [limits]: 'package lib.deep; public class Limits { public static final int MOST = 50; }',
  });
  const loaded = [];
  const report = await box.replace(limits, '50', '5').against({ onProgress: ({ label }) => loaded.push(label) });
  expect([found(report), loaded, report.compared]).toEqual([[CARTS_LOWERED], ['two-api/src/main'], 3]);
});

test('a schema that changes what is extracted is seen, though no Java has changed', async () => {
  const alias = pdlPath('Count');
  const body = '@Action(name = "count", returnTyperef = Count.class) public Integer count() { return 0; }';
  const box = await shop({ [alias]: 'namespace shop.model typeref Count = int', [ORDERS]: java({ body }) });
  const { findings } = await box.replace(alias, 'typeref', '/** Doc. */ typeref').against();
  expect(findings).toMatchObject([{ schema: 'shop.model.Count', resources: ['orders'] }]);
  expect((await box.replace(alias, '= int', '= string').incomplete({ against: 'HEAD' })).errors).toMatchObject([
    { location: { file: ORDERS } },
  ]);
});

test("a resource is reached through a schema's own package", async () => {
  const box = await shop({
    [ORDER]: 'namespace shop.model package other.place record Order { size: int }',
    [ORDERS]: java().replace('shop.model.*', 'other.place.*'),
  });
  expect((await box.retype(ORDER).against()).findings).toMatchObject([{ resources: ['orders'] }]);
});

test('resources pair by identity in another service, and by URL in another namespace', async () => {
  const box = await shop(service('two'));
  box.remove(ORDERS).write({ [javaPath('Orders', 'two')]: java({ module: 'two', limit: 5 }) });
  for (const options of [{}, { against: 'HEAD' }])
    expect(found(await box.check(options)).filter((each) => !each.includes('doc') && !each.includes('class'))).toEqual([
      LOWERED,
    ]);
  expect(await box.publish()).toMatchObject({
    written: PUBLISHED,
    removed: [],
    warnings: [expect.stringContaining('stay there')],
  });

  const renamed = (await shop()).write({ [ORDERS]: java({ namespace: 'store', limit: 5 }) });
  for (const options of [{}, { against: 'HEAD' }])
    expect(found(await renamed.check(options))).toEqual(['namespace-changed orders', LOWERED]);
  expect(await renamed.publish()).toMatchObject({
    written: PUBLISHED.map((file) => file.replace('shop.', 'store.')),
    removed: PUBLISHED,
  });
});

test('published files are found wherever they are, and written back to their places', async () => {
  const box = await shop();
  const places = ['api/contract/shop.orders.restspec.json', 'api/contract/shop.orders.snapshot.json'];
  for (const [index, file] of PUBLISHED.entries()) box.move(file, places[index]);
  expect(found(await box.lower().check())).toEqual([LOWERED]);
  expect(await box.publish()).toMatchObject({ written: places, removed: [] });
});

test('a file keeps the API name that Gradle gave it', async () => {
  const box = await shop();
  const named = PUBLISHED.map((file) => file.replace('shop.', 'v1-shop.'));
  for (const [index, file] of PUBLISHED.entries()) box.move(file, named[index]);
  expect(await box.lower().publish()).toMatchObject({
    written: named,
    removed: [],
    findings: [{ rule: 'max-batch-size-lowered' }],
  });
});

test("a published resource with no source comes from its files under git, with its side's schemas", async () => {
  const box = (
    await shop({
      [javaPath('Bills')]: java({ name: 'Bills', body: '@Action(name = "last") public Event last() { return null; }' }),
    })
  )
    .remove(javaPath('Bills'))
    .commit();
  expect(await box.against()).toMatchObject({ findings: [], compared: 2 });
  expect((await box.retype().against()).findings).toMatchObject([{ resources: ['bills'] }]);
  box.git('checkout', '.');
  const { findings, next } = await box.check();
  expect(findings).toMatchObject([
    {
      rule: 'resource-removed',
      message: expect.stringMatching(/shop.server.BillsResource was not found in server\/src\/main\/java.*sourcePath/),
    },
  ]);
  expect(next[0].command).not.toContain('publish');
  await box.publish();
  expect(await box.found()).toEqual(['resource-removed bills']);
});

test('a service that cannot be read hides no other, and fails a git check only if it has changed', async () => {
  const box = await shop(service('two'));
  const errors = 'two/src/main/java/shop/two/Errors.java';
  const helper = 'two/src/main/java/shop/two/Helper.java';
  box.write({
    [CARTS]: java({
      name: 'Carts',
      module: 'two',
      parent: 'missing.Base',
      body: 'Errors errors; void work() { Helper.run(); }',
    }),
    [errors]: 'package shop.two; class Errors {}',
    [helper]: 'package shop.two; class Helper {}',
  });
  box.lower();
  for (const options of [{}, { against: 'HEAD' }]) {
    const report = await box.incomplete(options);
    expect([found(report), leftOut(report)]).toEqual([[LOWERED], expect.arrayContaining(['resource shop.carts'])]);
    expect(report.errors[0].message).toMatch(/missing.Base.*--class-path.*"classPath"/);
  }
  expect(box.run('check')).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('max-batch-size-lowered'),
    stderr: expect.stringContaining('missing.Base'),
  });
  await expect(box.publish()).rejects.toThrow('missing.Base');
  await expect(box.waive()).rejects.toThrow('missing.Base');

  box.commit().replace(CARTS, /^/, '// A comment.\n').replace(helper, '{}', '{ int more; }');
  expect(await box.against()).toMatchObject({
    ok: true,
    notCompared: [{ path: 'shop.carts' }],
    warnings: [expect.stringContaining('missing.Base')],
  });
  expect(await box.replace(errors, '{}', '{ int more; }').incomplete({ against: 'HEAD' })).toMatchObject({ ok: false });
  box.git('checkout', errors);
  expect(await box.lower(CARTS).incomplete({ against: 'HEAD' })).toMatchObject({ ok: false });
  expect(await box.write({ [CONFIG]: { overrides: [{ files: ['two'], compat: 'off' }] } }).against()).toMatchObject({
    ok: true,
    findings: [],
  });
});

test("the baseline's published files stand in for sources that it cannot read", async () => {
  const broken = java().replace('public class', 'public clas');
  const box = (await shop()).write({ [ORDERS]: broken }).commit();
  const report = await box.write({ [ORDERS]: java({ limit: 5 }) }).against();
  expect([found(report), report.warnings[0]]).toEqual([[LOWERED], expect.stringContaining('stand in')]);
  expect(await box.remove(ORDERS).found()).toEqual(['resource-removed orders']);

  const unpublished = (await shop({ [ORDERS]: broken }, { isPublished: false })).write({ [ORDERS]: java() });
  expect((await unpublished.incomplete({ against: 'HEAD' })).errors[0].message).toMatch(/^At HEAD/);
});

test('a Scala server goes by its Gradle output against its published files', async () => {
  const scala = 'two/src/main/scala/Carts.scala';
  const box = await shop(service('two'));
  await extract({ cwd: box.lower(CARTS).root });
  box
    .remove(CARTS)
    .write({
      [scala]: '@RestLiCollection(name = "carts", namespace = "shop") class Carts',
      '.gitignore': '*GeneratedRest',
    })
    .commit();
  expect(await box.found()).toEqual([CARTS_LOWERED]);
  expect(leftOut(await box.remove('two/src/mainGeneratedRest').against())).toEqual(['resource shop.carts']);
  expect((await box.replace(scala, /$/, ' extends Other').incomplete({ against: 'HEAD' })).errors[0].message).toContain(
    'generateRestModel',
  );
});

test('sources and schemas that git does not track are compared with what was published', async () => {
  const outside = sandbox({ 'models.jar': jarOf({ 'pegasus/shop/model/Part.pdl': pdl('Part') }) });
  const generated = 'server/build/generated/shop/server/BillsResource.java';
  const box = await shop({
    '.gitignore': 'build/',
    [generated]: java({ name: 'Bills' }),
    [ORDER]: pdl('Order', 'part: Part'),
    [CONFIG]: {
      services: [
        {
          ...LISTED,
          sourcePath: [...LISTED.sourcePath, 'server/build/generated'],
          resolverPath: [outside.path('models.jar')],
        },
      ],
    },
  });
  expect(await box.found()).toEqual([]);
  outside.write({ 'models.jar': jarOf({ 'pegasus/shop/model/Part.pdl': pdl('Part', 'size: string') }) });
  expect(await box.lower(generated).found()).toEqual([
    'max-batch-size-lowered bills.batch_get',
    'field-type-changed shop.model.Part.size',
  ]);
});

test('a library in the repository is read in the version of each side', async () => {
  const library = (most) => ({
    'libs/limits.jar': jarOf({
      'lib/Limits.java': `package lib; public class Limits { public static final int MOST = ${most}; }`,
    }),
  });
  const box = await shop({
    ...library(50),
    [ORDERS]: java({ limit: 'lib.Limits.MOST' }),
    [CONFIG]: { services: [{ ...LISTED, classPath: ['libs/limits.jar'] }] },
  });
  expect(await box.write(library(5)).found()).toEqual([LOWERED]);
  expect(await box.remove(CONFIG).found({ classPath: 'libs/limits.jar' })).toEqual([LOWERED]);
});

test('a service that the config does not list is compared under git, named otherwise, and gets no first publish', async () => {
  const box = (await shop({ [CONFIG]: { services: [LISTED] }, ...service('two') })).lower(CARTS);
  expect(await box.found()).toEqual([CARTS_LOWERED]);
  expect(leftOut(await box.check())).toContain('resource shop.carts');
  expect(box.list()).not.toContainEqual(expect.stringContaining('carts'));
});

test('a test source set counts only if it publishes', async () => {
  const inTest = javaPath('Bills').replace('src/main', 'src/test');
  const box = await shop({ [inTest]: java({ name: 'Bills' }) });
  expect(await box.lower(inTest).against()).toMatchObject({ findings: [], notCompared: [], compared: 1 });
  box
    .write({ 'api/src/test/idl/shop.bills.restspec.json': box.read(PUBLISHED[0]).replaceAll('orders', 'bills') })
    .commit();
  expect(await box.lower(inTest, 2).found()).toEqual(['max-batch-size-lowered bills.batch_get']);
});

test.each([
  "pegasus.main.idlOptions.addIdlItem 'v2', ['shop.two']",
  "pegasus.main.idlOptions.addIdlItem('v2', Arrays.asList('shop.two'))",
])('%s selects resources in a module that the server depends on', async (line) => {
  const box = await shop({
    'server/build.gradle': `ext.apiProject = project(':api')\ndependencies { implementation project(':two') }\n${line}`,
    'two/build.gradle': '',
    [CARTS]: java({ name: 'Carts', module: 'two' }),
  });
  expect(box.list('api/src/main/idl')).toEqual(['v2-shop.carts.restspec.json']);
  expect(await box.lower(CARTS).found()).toEqual([CARTS_LOWERED]);
});

test('a sparse checkout removes nothing, and publish keeps it sparse', async () => {
  const box = await shop(service('two'));
  box.git('sparse-checkout', 'set', 'api', 'server');
  expect(await box.lower().against()).toMatchObject({ findings: [{ resource: 'orders' }], compared: 2 });
  expect((await box.publish()).written).toEqual(PUBLISHED);
});

test('a submodule is read in place, and one that is not there is an error only if it has moved', async () => {
  const models = (await shop({ [pdlPath('Part', 'parts')]: pdl('Part') }, { isPublished: false }))
    .remove('api', 'server', 'settings.gradle')
    .commit();
  const box = await shop();
  box.git('-c', 'protocol.file.allow=always', 'submodule', 'add', models.root, 'models');
  box.commit().retype(`models/${pdlPath('Part', 'parts')}`);
  expect(await box.found()).toEqual(['field-type-changed shop.model.Part.size']);
  box.git('-C', 'models', 'commit', '-am', 'retype');
  const clone = sandbox();
  clone.git('clone', box.commit().root, '.');
  expect(leftOut(await box.against({ cwd: clone.root }))).toEqual(['file models']);
  expect((await box.incomplete({ cwd: clone.root, against: 'HEAD~' })).errors[0].message).toContain(
    'git submodule update',
  );
});

test('a project that has moved keeps its baseline, and its neighbours are not its own', async () => {
  const box = await shop({
    [javaPath('Bills')]: java({ name: 'Bills' }),
    [pdlPath('Theirs', 'neighbour')]: pdl('Theirs'),
  });
  for (const name of ['api', 'server', 'settings.gradle']) box.move(name, `app/${name}`);
  box.remove(`app/${javaPath('Bills')}`).retype(`app/${EVENT}`);
  expect(await box.found({ cwd: box.path('app') })).toEqual(['resource-removed bills', RETYPED]);
});

test("a build plugin's services are the only ones, at Rest.li's default level", async () => {
  const box = await shop({ ...service('two'), 'gradle.properties': 'rest.model.compatibility=ignore' });
  box
    .write({ 'services.json': { services: [{ ...LISTED, sourcePath: [box.path(LISTED.sourcePath[0])] }] } })
    .lower()
    .lower(CARTS);
  const report = await box.check({ services: 'services.json', compat: undefined });
  expect(report).toMatchObject({ level: 'backwards', findings: [{ resource: 'orders' }], warnings: [] });
  expect(report.next.at(-1).command).toContain('publish --services services.json');
  expect((await box.publish({ services: 'services.json', idl: false })).written).toEqual([PUBLISHED[1]]);
});

test('rest.idl.noPublish keeps the restspecs as they are, unless publishing is forced', async () => {
  const box = (await shop()).write({
    [ORDERS]: java({ body: FINDER }),
    'server/gradle.properties': 'rest.idl.noPublish=true',
  });
  expect((await box.publish()).written).toEqual([PUBLISHED[1]]);
  expect((await box.write({ 'gradle.properties': 'rest.idl.forcePublish=true' }).publish()).written).toEqual([
    PUBLISHED[0],
  ]);
});

test('D2: a resource that it lacks gets a warning, and under git a moved or removed service breaks', async () => {
  const d2 = (services) => ({ 'config/d2Config.json': { d2Clusters: { Shop: { services } } } });
  const box = await shop({ ...service('two'), ...d2({ orders: { path: '/orders' } }) });
  for (const options of [{}, { against: 'HEAD' }])
    expect((await box.check(options)).warnings).toEqual([
      expect.stringContaining('D2 cannot reach the resource carts'),
    ]);
  expect(await box.write(d2({ orders: { path: '/v2/orders' } })).against()).toMatchObject({
    ok: false,
    findings: [{ path: 'd2:orders' }],
  });
  expect(await box.remove('config').against()).toMatchObject({ ok: false, findings: [{ path: 'd2:orders' }] });
  expect(await box.write({ 'config/d2Config.json': '{' }).incomplete({ against: 'HEAD' })).toMatchObject({
    findings: [],
    errors: [{}],
  });
});

test('D2: the file of a build within the project says nothing of the servers outside it', async () => {
  const box = await shop({
    'example/settings.gradle': '',
    'example/d2Config.json': { d2Clusters: { Shop: { services: {} } } },
  });
  expect((await box.check()).warnings).toEqual([]);
  expect((await box.remove('example/settings.gradle').check()).warnings).toHaveLength(1);
});

test('a change at the end of a long way is reached too', async () => {
  const link = (index) => `lib/src/main/java/lib/p${index}/Link.java`;
  const chain = Array.from({ length: 120 }, (_, index) => [
    link(index),
    `package lib.p${index}; public class Link { lib.p${index + 1}.Link next; }`,
  ]);
  const box = await shop({
    ...service('two'),
    ...Object.fromEntries(chain),
    [ORDERS]: java({ body: 'lib.p0.Link first;' }),
  });
  const loaded = [];
  await box.replace(link(119), 'next', 'last').against({ onProgress: ({ label }) => loaded.push(label) });
  expect(loaded).toEqual(['api/src/main']);
});

test("a change to Lombok's settings alone is seen", async () => {
  const box = await shop({
    'lombok.config': 'lombok.accessors.fluent = true',
    'server/src/main/java/shop/server/Errors.java': `package shop.server;
      import com.linkedin.restli.common.HttpStatus;
      @lombok.Getter @lombok.AllArgsConstructor
      public enum Errors implements com.linkedin.restli.server.errors.ServiceError {
        FULL("Full.");
        private final String message;
        public HttpStatus httpStatus() { return HttpStatus.S_400_BAD_REQUEST; }
        public String code() { return name(); }
      }`,
    [ORDERS]: java().replace('public class', '@ServiceErrorDef(Errors.class) @ServiceErrors("FULL") $&'),
  });
  expect(await box.write({ 'lombok.config': '' }).found()).toEqual([expect.stringMatching(/message.* orders.FULL/)]);
});

test('a change to what a service exports is seen, though no source has changed', async () => {
  const box = await shop({
    'server/src/main/java/shop/extra/BillsResource.java': java({ name: 'Bills', module: 'extra' }),
  });
  expect(await box.replace('server/build.gradle', /$/, "\naddIdlItem(['shop.server'])").found()).toEqual([
    'resource-removed bills',
  ]);
});

test('deleting the stale copy of a resource that lives on elsewhere removes nothing', async () => {
  const box = await shop(service('two'));
  box
    .write({ 'api/src/main/idl/shop.carts.restspec.json': box.read('two-api/src/main/idl/shop.carts.restspec.json') })
    .commit();
  expect(await box.remove('api/src/main/idl/shop.carts.restspec.json').found()).toEqual([]);
});

test('a service that a change to its class path leaves unreadable is an error, and one that it mends is compared', async () => {
  const box = await shop({
    'libs/limits.jar': jarOf({
      'lib/Limits.java': 'package lib; public class Limits { public static final int MOST = 50; }',
    }),
    [ORDERS]: java({ limit: 'lib.Limits.MOST' }),
    [CONFIG]: { services: [{ ...LISTED, classPath: ['libs/limits.jar'] }] },
  });
  box.write({ [CONFIG]: { services: [LISTED] } });
  expect(await box.incomplete({ against: 'HEAD' })).toMatchObject({ ok: false, findings: [] });
  box.commit().git('checkout', 'HEAD~', CONFIG);
  expect(await box.against()).toMatchObject({ findings: [], warnings: [], notCompared: [] });
});

test('a changed file that cannot be read may hide a resource, and so is an error', async () => {
  const box = await shop();
  symlinkSync('nowhere', box.path('api/Hidden.java'));
  expect(await box.incomplete({ against: 'HEAD' })).toMatchObject({
    errors: [{ location: { file: 'api/Hidden.java' } }],
  });
  expect(leftOut(await box.commit().against())).toEqual(['file api/Hidden.java']);
});

test('a staged move of a submodule that is not checked out does not pass for an empty commit', async () => {
  const box = await shop();
  const stage = (digit) => box.git('update-index', '--add', '--cacheinfo', `160000,${digit.repeat(40)},models`);
  stage('1');
  box.git('commit', '-m', 'add');
  stage('2');
  expect(await box.incomplete({ staged: true })).toMatchObject({ ok: false });
});

test('a resource pairs by its name when its file and its URL have both changed', async () => {
  const box = await shop();
  const old = box.read(PUBLISHED[1]);
  box.write({
    'old/v1-shop.orders.snapshot.json': old,
    'new/shop.orders.snapshot.json': old.replaceAll('"/orders', '"/v2/orders'),
  });
  expect(found(await box.check({ previous: 'old', current: 'new' })).join()).not.toContain('resource-added');
});

test('a Scala resource with no Gradle output does not hide the Java resources beside it', async () => {
  const scala = 'server/src/main/scala/Carts.scala';
  const box = (await shop())
    .write({ [scala]: '@RestLiCollection(name = "carts", namespace = "shop") class Carts' })
    .commit()
    .lower();
  const report = await box.against();
  expect([found(report), leftOut(report)]).toEqual([[LOWERED], ['resource shop.carts']]);
  expect(found(await box.incomplete())).toEqual([LOWERED]);
  expect(await box.remove(ORDERS).found()).toEqual(['resource-removed orders']);
});

test('what lay beside a project before it moved, and is still there, has not been removed', async () => {
  const box = await shop({ [pdlPath('Theirs', 'neighbour')]: pdl('Theirs') });
  for (const name of ['api', 'server', 'settings.gradle']) box.move(name, `app/${name}`);
  expect(await box.retype(pdlPath('Theirs', 'neighbour')).found({ cwd: box.path('app') })).toEqual([]);
});
