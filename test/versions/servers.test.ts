// Which resource classes belong together, and which of them publish.
import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { found } from '../builders.js';
import { sandbox } from '../support.js';
import { CONFIG, java, javaPath, LISTED, LOWERED, leftOut, ORDER, ORDERS, pdl, service, shop } from './shop.js';

const below = (name, module) =>
  java({ name, module }).replace('(name', '(parent = shop.server.OrdersResource.class, name');
const lowered = (id) => `max-batch-size-lowered ${id}.batch_get`;

test('sub-resources in several modules are published and compared with their root', async () => {
  const [own, far] = [javaPath('Lines'), javaPath('Notes', 'zone')];
  const box = await shop({
    [own]: below('Lines', 'server'),
    [far]: below('Notes', 'zone'),
    'zone/build.gradle': "ext.apiProject = project(':api')",
  });
  box.lower(own).lower(far);
  for (const options of [{}, { against: 'HEAD' }])
    expect(found(await box.check(options))).toEqual([lowered('orders/lines'), lowered('orders/notes')]);
});

test('a sub-resource that moves to a module of its own has not been removed', async () => {
  const box = await shop({ [javaPath('Lines')]: below('Lines', 'server') });
  box.move(javaPath('Lines'), javaPath('Lines').replace('server', 'parts/lines')).write({ 'parts/lines/pom.xml': '' });
  expect(await box.found()).toEqual([]);
});

test.each([
  ['a sample', 'examples/src/main/java/shop/server/OrdersResource.java', java()],
  ['a fake', 'aids/src/main/java/shop/server/FakeResource.java', java().replace('OrdersResource', 'FakeResource')],
  ['a snippet', 'docs/snippets/BillsResource.java', java({ name: 'Bills' })],
  [
    'a template',
    'kit/src/main/resources/new/src/main/java/OrdersResource.java',
    java().replace('shop.server', '#{name}'),
  ],
])('%s is not published, and takes no place from the real server', async (_, file, text) => {
  const box = (await shop()).write({ [file]: text }).commit();
  for (const config of [{}, { services: [LISTED] }]) {
    expect(await box.write({ [CONFIG]: config }).publish({ compat: 'equivalent' })).toMatchObject({
      ok: true,
      written: [],
    });
    expect(leftOut(await box.check()).filter((each) => each.startsWith('resource'))).toHaveLength(1);
  }
  expect(await box.lower().found()).toEqual([LOWERED]);
});

test('a resource that no service selects is named', async () => {
  const box = await shop({
    'server/src/main/java/shop/extra/BillsResource.java': java({ name: 'Bills', module: 'extra' }),
    [CONFIG]: { services: [{ ...LISTED, resourcePackages: ['shop.server'] }] },
  });
  expect(leftOut(await box.against())).toEqual(['resource shop.bills']);
});

test('a service that the config leaves out, and that cannot be read, gets a warning and keeps its files', async () => {
  const box = (await shop(service('two'))).write({
    [CONFIG]: { services: [LISTED] },
    [javaPath('Carts', 'two')]: java({ name: 'Carts', module: 'two', parent: 'missing.Base' }),
  });
  expect(await box.publish()).toMatchObject({
    ok: true,
    removed: [],
    warnings: [expect.stringContaining('missing.Base')],
  });
});

test('twins that move pair with themselves', async () => {
  const box = await shop({ ...service('one'), ...service('two', { limit: 5 }) });
  for (const [module, group] of [
    ['one', 'z'],
    ['two', 'a'],
  ])
    for (const name of [module, `${module}-api`]) box.move(name, `${group}/${name}`);
  expect(await box.found()).toEqual([]);
});

test('schemas behind a link out of the repository, and an ignored constant, are compared with what was published', async () => {
  const constant = 'server/build/gen/gen/Limits.java';
  const outside = sandbox({ 'shop/model/Order.pdl': pdl('Order') });
  const linked = (await shop()).remove('api/src/main/pegasus');
  symlinkSync(outside.root, linked.path('api/src/main/pegasus'));
  await linked.publish();
  linked.commit();
  outside.replace('shop/model/Order.pdl', 'int', 'string');
  expect(await linked.against()).toMatchObject({
    findings: [{ path: 'shop.model.Order.size' }],
    notCompared: [{ path: 'shop.model.Order' }],
  });

  const generated = await shop({
    '.gitignore': 'build/',
    [constant]: 'package gen; public class Limits { public static final int MOST = 50; }',
    [ORDERS]: java({ limit: 'gen.Limits.MOST' }),
    [CONFIG]: { services: [{ ...LISTED, classPath: ['server/build/gen'] }] },
  });
  expect(await generated.replace(constant, '50', '5').found()).toEqual([LOWERED]);
});

test('a service that cannot be read has changed if a constant behind its constant has, or its published files', async () => {
  const constant = (name, value) => ({
    [`server/src/main/java/shop/server/${name}.java`]: `package shop.server; class ${name} { static final int MOST = ${value}; }`,
  });
  const box = await shop();
  box
    .write({
      ...constant('Near', 'Far.MOST'),
      ...constant('Far', 50),
      [ORDERS]: java({ limit: 'Near.MOST', parent: 'missing.Base' }),
    })
    .commit();
  expect(await box.replace('api/src/main/snapshot/shop.orders.snapshot.json', ': 50', ': 5').found()).toEqual([
    LOWERED,
  ]);
  expect(await box.write(constant('Far', 5)).incomplete({ against: 'HEAD' })).toMatchObject({ errors: [{}] });
});

/** Makes a folder of the repository a submodule, under a name that is not its path. */
function intoSubmodule(box, folder) {
  const origin = sandbox(Object.fromEntries(box.list(folder).map((file) => [file, box.read(`${folder}/${file}`)])));
  for (const args of [['init'], ['add', '-A'], ['commit', '-m', 'first']]) origin.git(...args);
  box
    .remove(folder)
    .commit()
    .git('-c', 'protocol.file.allow=always', 'submodule', 'add', '--name', 'some/name', origin.root, folder);
  return box.commit();
}

test('a submodule may move', async () => {
  const box = intoSubmodule(await shop(), 'api');
  box.git('mv', 'api', 'contract');
  box.replace('server/build.gradle', "api'", "contract'");
  expect(await box.retype(ORDER.replace('api', 'contract').replace('Order', 'Event')).found()).toEqual([
    'field-type-changed shop.model.Event.size',
  ]);
});

test.each(['api', 'two'])('publish refuses while the submodule %s is not checked out', async (folder) => {
  const box = intoSubmodule(
    await shop({ ...service('two'), 'two/build.gradle': "ext.apiProject = project(':api')" }),
    folder,
  );
  const clone = sandbox();
  clone.git('clone', box.root, '.');
  await expect(box.publish({ cwd: clone.root })).rejects.toThrow(`git submodule update --init -- ${folder}`);
  expect(clone.git('status', '--porcelain')).toBe('');
});
