import { expect, test } from 'vitest';
import { found } from '../builders.js';
import { CONFIG, EVENT, java, leftOut, ORDER, ORDERS, pdl, pdlPath, RETYPED, shop } from './shop.js';

test('a schema that no resource reaches is compared under git, and is named by a plain check', async () => {
  const box = (await shop()).retype().stage();
  for (const options of [{ against: 'main' }, { staged: true }])
    expect(await box.check(options)).toMatchObject({
      ok: false,
      findings: [{ path: 'shop.model.Event.size', location: { file: EVENT, line: 4 } }],
      coverage: { resources: 1, schemas: 2 },
      notCompared: [],
    });
  expect(await box.check()).toMatchObject({
    ok: true,
    coverage: { resources: 1, schemas: 1 },
    notCompared: [{ kind: 'schema', path: 'shop.model.Event', reason: expect.stringContaining('--against') }],
  });
});

test('a schema that only a restspec names does not count as compared', async () => {
  expect(leftOut(await (await shop()).remove('api/src/main/snapshot').check())).toContain('schema shop.model.Order');
});

test('one change is one finding, with the resources and the types that reach it', async () => {
  const box = await shop({ [ORDER]: pdl('Order', 'last: Event'), [pdlPath('Log')]: pdl('Log', 'all: array[Order]') });
  expect((await box.retype().against()).findings).toMatchObject([
    { resources: ['orders'], reachedFrom: ['shop.model.Order', 'shop.model.Log'] },
  ]);
});

test('a repository with no server is checked, in PDSC too, and one with no API is an error', async () => {
  const file = 'models/a/B.pdsc';
  const box = (await shop({ [file]: { type: 'enum', name: 'a.B', symbols: ['X', 'Y'] } }, { isPublished: false }))
    .remove('server', 'api')
    .commit();
  expect(
    found(
      await box
        .replace(file, /,\s+"Y"/, '')
        .stage()
        .check({ staged: true }),
    ),
  ).toEqual(['enum-symbol-removed a.B.Y']);
  await expect(box.check()).rejects.toThrow('It has schemas');
  await expect(box.remove('models').commit().against()).rejects.toThrow('nothing to compare');
});

test('a schema pairs with itself in another module, file format or file', async () => {
  const box = (await shop()).move(EVENT, pdlPath('Event', 'models'));
  expect(await box.against()).toMatchObject({ findings: [], coverage: { schemas: 2 } });
  expect(await box.retype(pdlPath('Event', 'models')).found()).toEqual([RETYPED]);
  box.remove('models').write({
    [EVENT.replace('pdl', 'pdsc')]: {
      type: 'record',
      name: 'shop.model.Event',
      fields: [{ name: 'size', type: 'int' }],
    },
  });
  expect(await box.found()).toEqual([]);
  expect(await box.remove(EVENT.replace('pdl', 'pdsc')).found()).toEqual(['schema-removed shop.model.Event']);
});

test('namesakes pair by module, and each has its own finding', async () => {
  const twin = pdlPath('Event', 'other');
  const box = await shop({ [twin]: pdl('Event', 'size: int\n  own: long'), 'other/build.gradle': '' });
  const { findings } = await box.retype().retype(twin).against();
  expect(findings.map(({ path, module }) => `${module} ${path}`).sort()).toEqual([
    'api shop.model.Event.size',
    'other shop.model.Event.size',
  ]);
});

test('a dropped copy is compared with the one that its module still sees', async () => {
  const copy = pdlPath('Event', 'other');
  const box = await shop({ [copy]: pdl('Event', 'size: string'), 'other/build.gradle': '' });
  expect(await box.remove(copy).found()).toEqual(['schema-removed shop.model.Event']);
  expect(await box.write({ 'other/build.gradle': "dependencies { dataModel project(':api') }" }).found()).toEqual([
    RETYPED,
  ]);
});

test("extensions follow Rest.li's check", async () => {
  const file = 'api/src/main/extensions/shop/model/More.pdl';
  const box = await shop({ [file]: pdl('More includes Order', '@extension.using = "get"\n  owner: string') });
  expect(await box.replace(file, 'owner: string', '$&\n  editor: string').against()).toMatchObject({
    verdict: 'compatible',
  });
  expect(await box.replace(file, '"get"', '"batch_get"').against()).toMatchObject({ verdict: 'breaking' });
  box.git('checkout', '.');
  expect(await box.replace(EVENT, 'size: int', '$&\n  editor: string').against()).toMatchObject({
    verdict: 'breaking',
  });
});

test('what is ignored, built, hidden or only for tests is out of scope, unless the config names it', async () => {
  const places = ['api/build/a', 'api/src/test/pegasus', 'api/src/mainGeneratedDataTemplate', '.cache'];
  const files = places.map((place) => `${place}/shop/model/Spare.pdl`);
  const box = await shop(Object.fromEntries(files.map((file) => [file, pdl('Spare')])));
  for (const file of files) box.retype(file);
  box.write({ '.gitignore': 'scratch', 'scratch/shop/model/Spare.pdl': 'nonsense' });
  expect(await box.against()).toMatchObject({ findings: [], coverage: { schemas: 2 } });
  expect(await box.found({ resolverPath: places[1] })).toEqual(['field-type-changed shop.model.Spare.size']);
});

test('a broken schema is an error only if it has changed', async () => {
  const [broken, user] = [pdlPath('Broken'), pdlPath('User')];
  const box = await shop({
    [broken]: 'namespace shop.model record {',
    [user]: pdl('User', 'size: int\n  part: Broken'),
  });
  expect(await box.retype(user).found()).toEqual(['field-type-changed shop.model.User.size']);
  const commented = await box.replace(broken, /^/, '// To mend.\n').against();
  expect(leftOut(commented)).toEqual(['schema shop.model.Broken']);
  expect(await box.replace(broken, '{', 'Broken {').incomplete({ against: 'HEAD' })).toMatchObject({
    ok: false,
    errors: [{ location: { file: broken } }],
    findings: [{ path: 'shop.model.User.size' }],
  });
  box.write({ [CONFIG]: { overrides: [{ names: ['*.Broken'], compat: 'off' }] } });
  expect(leftOut(await box.against())).toEqual(['schema shop.model.Broken']);
});

test('the published type stands in for one that the baseline cannot read', async () => {
  const box = (await shop()).write({ [ORDER]: 'broken', [EVENT]: 'broken' }).commit();
  expect(await box.write({ [ORDER]: pdl('Order', 'note: int') }).found()).toEqual([
    'field-type-changed shop.model.Order.note',
  ]);
  const { errors } = await box.write({ [EVENT]: pdl('Event') }).incomplete({ against: 'HEAD' });
  expect(errors).toMatchObject([{ message: expect.stringMatching(/^At HEAD/), location: { file: EVENT } }]);
});

const SNAPSHOTS = 'api/src/main/pegasusSchemaSnapshot';

test('publish --schemas starts schema snapshots, a plain check goes by them, and publish keeps them current', async () => {
  const box = await shop({ [pdlPath('Log')]: pdl('Log', 'last: Event') });
  expect((await box.publish({ schemas: true })).written).toEqual(
    ['Event', 'Log', 'Order'].map((name) => `${SNAPSHOTS}/shop.model.${name}.pdl`),
  );
  expect(await box.commit().check({ compat: undefined })).toMatchObject({
    findings: [],
    notCompared: [],
    coverage: { schemas: 3 },
    warnings: [],
  });
  box.retype().remove(pdlPath('Log'));
  expect(found(await box.check())).toEqual([RETYPED, 'schema-removed shop.model.Log']);
  expect((await box.against()).warnings).toEqual([expect.stringContaining(SNAPSHOTS)]);
  expect(await box.publish({ compat: 'backwards' })).toMatchObject({ ok: false, written: [] });
  expect(await box.publish()).toMatchObject({
    written: [`${SNAPSHOTS}/shop.model.Event.pdl`],
    removed: [`${SNAPSHOTS}/shop.model.Log.pdl`],
  });
  expect(found(await box.check())).toEqual([]);
});

test("schema snapshots have the level of Rest.li's property for them, unless ours is set", async () => {
  const box = await shop();
  await box.publish({ schemas: true });
  const passes = async (compat) => (await box.check({ compat })).ok;
  box.replace(EVENT, 'size: int', '$&\n  more: optional int');
  expect([await passes(), await passes('equivalent')]).toEqual([true, false]);
  box.retype().write({ 'gradle.properties': 'rest.model.compatibility=ignore' });
  expect(await passes()).toBe(false);
  box.write({ 'api/gradle.properties': 'pegasusPlugin.pegasusSchema.compatibility=ignore' });
  expect([await passes(), await passes('backwards')]).toEqual([true, false]);
});

test('extension snapshots are kept apart, and follow the extension check', async () => {
  const file = 'api/src/main/extensions/shop/model/More.pdl';
  const box = await shop({ [file]: pdl('More includes Order', '@extension.using = "get"\n  owner: string') });
  expect((await box.publish({ schemas: true })).written).toContain(
    'api/src/main/pegasusExtensionSchemaSnapshot/shop.model.More.pdl',
  );
  expect(await box.replace(file, 'owner: string', '$&\n  editor: string').check()).toMatchObject({
    verdict: 'compatible',
  });
  expect(await box.replace(file, '"get"', '"batch_get"').check()).toMatchObject({ verdict: 'breaking' });
});

test('a field that comes with a new include points at the record that includes it', async () => {
  const box = (await shop()).write({ [ORDER]: pdl('Order includes Event', 'note: string') });
  expect((await box.against()).findings).toMatchObject([{ path: 'shop.model.Order.size', location: { file: ORDER } }]);
});

test('a change that a resource and the schemas each see by another rule is one finding', async () => {
  const parent = 'ComplexKeyResourceTemplate<Event, Event, Order>';
  const resource = java({ parent }).replace(/@RestMethod.*\n.*\n/, '');
  const box = await shop({ [ORDERS]: resource, [EVENT]: pdl('Event', 'size: int = 1') });
  expect(await box.replace(EVENT, '= 1', '= 2').found()).toEqual(['key-default-changed shop.model.Event.size']);
});

test('a record that is declared inside an extension is no extension', async () => {
  const file = 'api/src/main/extensions/shop/model/More.pdl';
  const box = await shop({ [file]: pdl('More includes Order', 'inner: record Inner { a: int }') });
  expect(await box.replace(file, 'a: int', '$&, b: int').found()).toEqual(['required-field-added shop.model.Inner.b']);
});

test("a service takes a type from the modules that it depends on, before another's namesake", async () => {
  const twin = pdlPath('Order', 'aaa');
  const box = await shop({ [twin]: pdl('Order'), 'aaa/build.gradle': '' });
  expect((await box.retype(twin).against()).findings.map(({ resources }) => resources)).toEqual([undefined]);
});

test('namesakes that both change pair within their modules, whatever their order', async () => {
  const [first, second] = ['aaa', 'zzz'].map((module) => pdlPath('Twin', module));
  const box = await shop({ [second]: pdl('Twin') });
  box.write({ [first]: pdl('Twin', 'other: long') }).retype(second);
  expect(await box.found()).toEqual(['field-type-changed shop.model.Twin.size', 'schema-added shop.model.Twin']);
});

test('an include with no definition cannot come or go unseen', async () => {
  const box = await shop({ [EVENT]: pdl('Event includes corp.Base') });
  expect(await box.retype().found()).toEqual([RETYPED]);
  for (const head of ['Event', 'Event includes corp.Base, corp.More'])
    expect((await box.write({ [EVENT]: pdl(head) }).incomplete({ against: 'HEAD' })).errors[0].message).toContain(
      '--resolver-path',
    );
});

test('a second copy in the same module is new, and no change to the first', async () => {
  const box = (await shop()).write({ 'api/v2/shop/model/Event.pdl': pdl('Event', 'size: string') });
  expect(await box.found()).toEqual(['schema-added shop.model.Event']);
});

test('a schema that moves to another module is still compared with its snapshot', async () => {
  const box = await shop();
  await box.publish({ schemas: true });
  expect(found(await box.move(EVENT, pdlPath('Event', 'models')).retype(pdlPath('Event', 'models')).check())).toEqual([
    RETYPED,
  ]);
});

test('modules in a folder called build, and packages that start with it, are in scope', async () => {
  const files = {
    'build/models/src/main/pegasus/shop/model/A.pdl': pdl('A'),
    'flat/src/it/acme/B.pdl': pdl('B').replace('shop.model', 'it.acme'),
  };
  const box = await shop({ ...files, 'build/models/build.gradle': '' });
  for (const file of Object.keys(files)) box.retype(file);
  expect(await box.found()).toHaveLength(2);
});

test("a change in a schema's package is traced to the Java that names the package", async () => {
  const box = await shop({
    'other/src/main/idl/far.restspec.json': { name: 'far', path: '/far', actionsSet: { actions: [] } },
    [ORDER]: 'namespace shop.model package other.place record Order { part: deep.Part }',
    'api/src/main/pegasus/deep/Part.pdl': 'namespace deep record Part { size: int }',
    [ORDERS]: java().replace('shop.model.*', 'other.place.*'),
  });
  expect((await box.retype('api/src/main/pegasus/deep/Part.pdl').against()).findings).toMatchObject([
    { resources: ['orders'] },
  ]);
});

test("a changed schema changes what the baseline's Java gives too", async () => {
  const alias = pdlPath('Count');
  const body = '@Action(name = "count") public Count count() { return null; }';
  const box = await shop(
    { [alias]: 'namespace shop.model record Count {}', [ORDERS]: java({ body }) },
    { isPublished: false },
  );
  box
    .remove(alias)
    .write({ 'api/src/main/pegasus/moved/Count.pdl': 'namespace moved package shop.model record Count {}' });
  expect(await box.found()).toContain('return-type-changed orders.count');
});

test('a namesake that is deleted does not take the place of one that has changed', async () => {
  const [first, second] = ['aaa', 'zzz'].map((module) => pdlPath('Twin', module));
  const box = await shop({ [first]: pdl('Twin', 'other: long'), [second]: pdl('Twin') });
  expect(await box.remove(first).retype(second).found()).toEqual([
    'schema-removed shop.model.Twin',
    'field-type-changed shop.model.Twin.size',
  ]);
});

test('an edit that gives a file another namespace, or takes its resource away, is not taken for one in place', async () => {
  const box = await shop({ 'lone/a/b/C.pdl': 'namespace a.b record C {}' });
  expect(await box.write({ 'lone/a/b/C.pdl': 'namespace b record C {}' }).found()).toEqual([
    'schema-removed a.b.C',
    'schema-added b.C',
  ]);
  box.git('checkout', '.');
  const only = 'two/src/main/java/shop/two/CartsResource.java';
  box.write({ [only]: java({ name: 'Carts', module: 'two' }), 'two/build.gradle': '' }).commit();
  expect(await box.write({ [only]: 'package shop.two; public class CartsResource {}' }).found()).toEqual([
    'resource-removed carts',
  ]);
});
