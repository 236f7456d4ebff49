import { expect, test } from 'vitest';
import { found } from '../builders.js';
import { sandbox } from '../support.js';
import {
  CONFIG,
  EVENT,
  FINDER,
  java,
  javaPath,
  LOWERED,
  leftOut,
  ORDER,
  ORDERS,
  pdl,
  RETYPED,
  service,
  shop,
} from './shop.js';

const CARTS = javaPath('Carts', 'two');
const dayIn = (days) => new Date(Date.now() + days * 864e5).toISOString().slice(0, 10);
const failing = (report) => found({ findings: report.findings.filter(({ waiver, allowed }) => !waiver && !allowed) });

test('a waiver covers one change: not the next at its place, nor its namesake elsewhere', async () => {
  const [inNamespace, inModule] = [javaPath('Orders', 'two'), javaPath('Orders', 'three')];
  const box = await shop({
    ...service('two', { name: 'Orders', namespace: 'other' }),
    ...service('three', { name: 'Orders' }),
  });
  await box.lower(ORDERS, 40).waive({ against: 'HEAD' });
  expect([(await box.against()).ok, (await box.check()).ok]).toEqual([true, true]);
  for (const twin of [inNamespace, inModule]) {
    expect((await box.lower(twin, 40).against()).findings.filter(({ waiver }) => !waiver)).toMatchObject([
      { location: { file: twin } },
    ]);
    box.git('checkout', twin);
  }
  expect((await box.lower(ORDERS, 39).against()).ok).toBe(false);
  expect(
    (await box.commit().lower(ORDERS, 40).commit().lower(ORDERS, 45).commit().lower(ORDERS, 40).against()).ok,
  ).toBe(false);
});

test('a waiver goes by its rule, its path and its service, and holds through its last day', async () => {
  const box = (await shop()).lower();
  const passesWith = async (waiver) =>
    (
      await box
        .write({
          [CONFIG]: { waivers: [{ rule: 'max-batch-size-lowered', path: 'orders.batch_get', reason: 'x', ...waiver }] },
        })
        .against()
    ).ok;
  for (const waiver of [{}, { until: dayIn(0) }, { service: 'shop.orders' }])
    expect(await passesWith(waiver)).toBe(true);
  for (const waiver of [
    { until: dayIn(-1) },
    { path: 'orders.get' },
    { rule: 'finder-removed' },
    { service: 'other.orders' },
  ])
    expect(await passesWith(waiver)).toBe(false);
});

test('a run neither warns of nor prunes the waiver of what it did not compare', async () => {
  const box = (await shop()).retype();
  await box.waive({ against: 'HEAD' });
  expect((await box.check()).warnings).toEqual([]);
  expect((await box.waive({ reason: undefined, prune: true })).removed).toEqual([]);
  expect((await box.commit().against()).warnings).toEqual([expect.stringContaining('waive --against HEAD --prune')]);
  expect((await box.waive({ reason: undefined, prune: true, against: 'HEAD' })).removed).toHaveLength(1);
});

test('the last override that matches wins, and beats any --compat but ignore and off', async () => {
  const overrides = [
    { names: ['shop.*'], compat: 'ignore' },
    { files: ['two/**'], compat: 'backwards' },
    { names: ['shop.model.Even'], compat: 'off' },
  ];
  const box = (await shop({ ...service('two'), [CONFIG]: { overrides } })).lower().retype();
  expect(await box.against({ compat: 'equivalent' })).toMatchObject({
    ok: true,
    findings: [
      { level: 'ignore', allowed: { by: 'override', reason: expect.stringContaining('override 1') } },
      { level: 'ignore' },
    ],
  });
  box.lower(CARTS);
  for (const options of [{}, { against: 'HEAD' }])
    expect(failing(await box.check(options))).toEqual(['max-batch-size-lowered carts.batch_get']);
  expect((await box.against({ compat: 'ignore' })).ok).toBe(true);
  expect(await box.against({ compat: 'off' })).toMatchObject({ ok: true, findings: [], compared: 0 });
  expect((await box.write({ [CONFIG]: { compat: 'off', overrides } }).against({ compat: undefined })).ok).toBe(false);
});

test('what is off is not compared, is listed, and is still published', async () => {
  const overrides = [
    { files: ['two'], compat: 'off' },
    { names: ['*.Order'], compat: 'off' },
  ];
  const box = (await shop({ ...service('two'), [CONFIG]: { overrides } })).lower(CARTS).replace(ORDER, 'string', 'int');
  for (const options of [{}, { against: 'HEAD' }]) {
    const report = await box.check(options);
    expect([report.findings, report.compared]).toEqual([[], 1]);
    expect(leftOut(report)).toEqual(expect.arrayContaining(['resource shop.carts', 'schema shop.model.Order']));
  }
  expect((await box.publish({ compat: 'backwards' })).written).toContain(
    'two-api/src/main/idl/shop.carts.restspec.json',
  );
  expect(found(await box.remove(CARTS).check())).toEqual([]);
});

test('an override of a resource covers neither the schemas that it uses nor its move there', async () => {
  const box = await shop({
    [CONFIG]: { overrides: [{ names: ['beta.*', 'shop.carts'], compat: 'ignore' }] },
    ...service('two', { body: '@Action(name = "last") public Event last() { return null; }' }),
  });
  expect(failing(await box.retype().against())).toEqual([RETYPED]);
  expect(failing(await box.write({ [ORDERS]: java({ namespace: 'beta' }) }).against())).toContain(
    'namespace-changed orders',
  );
});

test('overrides and the profile of the config hold for a pair of paths too', async () => {
  const box = sandbox({
    'old/shop/model/Event.pdl': pdl('Event'),
    'new/shop/model/Event.pdl': pdl('Event', 'size: string'),
  });
  const passesWith = (config) => box.write({ [CONFIG]: config }).json('-C', 'new', 'check', '../old', '.');
  expect(passesWith({ overrides: [{ files: ['new/shop'], compat: 'ignore' }] }).ok).toBe(true);
  expect(passesWith({ overrides: [{ files: ['shop'], compat: 'ignore' }], profile: 'restli' })).toMatchObject({
    ok: false,
    profile: 'restli',
  });
});

test("a server's own level replaces the root's, and never beats a flag or the config", async () => {
  const box = await shop({
    ...service('two'),
    'gradle.properties': 'rest.model.compatibility=ignore',
    'two/gradle.properties': 'rest.model.compatibility=backwards',
  });
  const passes = async (compat) => (await box.check({ compat })).ok;
  box.lower();
  expect([await passes(), await passes('backwards')]).toEqual([true, false]);
  expect((await box.check({ compat: undefined })).next).toMatchObject([
    { command: expect.stringMatching(/ publish$/) },
  ]);
  box.lower(CARTS);
  expect([await passes(), await passes('ignore')]).toEqual([false, true]);
  box.git('checkout', '.');
  box.replace(ORDER, 'string', 'int');
  expect(await passes()).toBe(false);
  box.write({ [CONFIG]: { compat: 'ignore' } });
  expect(await passes()).toBe(true);
});

test('failOn wire lets only breaks of generated code pass, and the flag beats the config', async () => {
  const box = (await shop({ [CONFIG]: { failOn: 'wire' } })).remove(EVENT);
  expect(await box.against()).toMatchObject({
    ok: true,
    failOn: 'wire',
    findings: [{ allowed: { by: 'source-only' } }],
  });
  expect((await box.against({ failOn: 'any' })).ok).toBe(false);
  expect(failing(await box.lower().against())).toEqual([LOWERED]);
  expect((await box.waive({ against: 'HEAD' })).added).toMatchObject([{ rule: 'max-batch-size-lowered' }]);
  await expect(box.against({ failOn: 'used' })).rejects.toThrow('--traffic');
});

test('only failOn used lets a break with no hits pass', async () => {
  const line = (ids) => `10.0.0.1 - - [01/Dec/2026:10:00:00 +0000] "GET /orders?ids=List(${ids}) HTTP/1.1" 200 5\n`;
  const box = (await shop()).lower(ORDERS, 2).write({ 'small.log': line('1,2'), 'large.log': line('1,2,3') });
  const passes = async (failOn, traffic) => (await box.against({ failOn, traffic })).ok;
  expect([
    await passes('used', 'small.log'),
    await passes('used', ['small.log', 'large.log']),
    await passes('wire', 'small.log'),
  ]).toEqual([true, false, false]);
});

const withFinder = (mark) => ({ [ORDERS]: java({ body: `${mark} ${FINDER}` }) });

test('a removal passes from the day on which git shows it deprecated for long enough', async () => {
  async function after(...history) {
    const box = await shop({ [CONFIG]: { deprecationDays: 90 }, ...withFinder('') });
    for (const [mark, daysAgo] of history) box.write(withFinder(mark)).commit(daysAgo);
    return (await box.write({ [ORDERS]: java() }).against()).findings[0];
  }
  expect((await after(['@Deprecated', 90], ['/* Edited. */ @Deprecated', 3])).allowed).toMatchObject({
    by: 'deprecation',
  });
  const early = await after(['@Deprecated', 89]);
  expect([early.allowed, early.message]).toEqual([undefined, expect.stringContaining(`passes from ${dayIn(1)}`)]);
  expect(early.message).not.toContain('deprecationDays');
  expect((await after(['@Deprecated', 300], ['', 200], ['@Deprecated', 10])).message).toContain(
    `passes from ${dayIn(80)}`,
  );
  expect((await after(['/* Edited. */', 300])).allowed).toBeUndefined();
});

test('the period goes by first parents, and a shallow clone shows too little', async () => {
  const box = await shop({ [CONFIG]: { deprecationDays: 90 }, ...withFinder('') });
  box.git('switch', '-c', 'topic');
  box.write(withFinder('@Deprecated')).commit(200).git('switch', 'main');
  box.git('merge', '--no-ff', '-m', 'merge', 'topic');
  expect((await box.write({ [ORDERS]: java() }).against()).ok).toBe(false);

  const clone = sandbox();
  box.git('switch', '-f', 'topic');
  clone.git('clone', '--depth', '1', `file://${box.commit(1).root}`, '.');
  expect((await box.write({ [ORDERS]: java() }).against()).ok).toBe(true);
  const report = await box.against({ cwd: clone.write({ [ORDERS]: java() }).root });
  expect(report).toMatchObject({ ok: false, findings: [{ message: expect.stringContaining('--unshallow') }] });
});

test('the period holds for a field of a schema that has moved, and against published files', async () => {
  const box = await shop({ [CONFIG]: { deprecationDays: 30 }, [ORDER]: pdl('Order', '@deprecated note: string') });
  const moved = ORDER.replace('api', 'models');
  box
    .move(ORDER, moved)
    .commit(5)
    .write({ [moved]: pdl('Order', '') });
  expect((await box.against()).ok).toBe(true);
  expect((await box.commit().publish({ compat: 'backwards' })).published).toBe(true);
});

test.each([
  [{ compat: 'ignore' }, 'the level is ignore'],
  [{ profile: 'restli' }, 'the profile is restli'],
  [{ failOn: 'wire' }, 'failOn is wire'],
  [{ deprecationDays: 5 }, 'deprecationDays is 5, and was 30'],
  [{ rules: { 'finder-removed': 'compatible' } }, 'finder-removed is compatible'],
  [{ breakingProperties: [] }, 'lacks index'],
  [{ overrides: [{ names: ['a.*'], compat: 'off' }] }, 'a.* is off'],
  [{ waivers: [{ rule: 'finder-removed', path: 'a', reason: 'b' }] }, 'waives finder-removed at a'],
])('a config with %j is named as laxer, and not the other way round', async (more, words) => {
  const strict = { deprecationDays: 30, breakingProperties: ['index'] };
  const box = await shop({ [CONFIG]: strict }, { isPublished: false });
  const laxer = async () => (await box.against()).warnings.filter((warning) => warning.includes('laxer'));
  box.write({ [CONFIG]: { ...strict, ...more } });
  expect(await laxer()).toEqual([expect.stringContaining(words)]);
  box.commit().write({ [CONFIG]: strict });
  expect(await laxer()).toEqual([]);
});

test("a server's laxer level is named too", async () => {
  const box = (await shop()).write({ 'server/gradle.properties': 'rest.model.compatibility=ignore' });
  expect((await box.against()).warnings).toEqual([expect.stringContaining('the level of server is ignore')]);
});

test('an entry of breakingProperties that guards nothing gets a warning, even where nothing has changed', async () => {
  const box = await shop({
    [EVENT]: pdl('Event', '@index.kind = 1 size: int'),
    [CONFIG]: { breakingProperties: ['index.kind', 'index.knid'] },
  });
  for (const options of [{}, { against: 'HEAD' }])
    expect((await box.check(options)).warnings).toEqual([expect.stringContaining('"index.knid"')]);
});

test('each suggested command carries the flags of the run, and does what it says', async () => {
  const box = (await shop({ [CONFIG]: { overrides: [{ names: ['shop.orders'], compat: 'equivalent' }] } })).write({
    [ORDERS]: java({ body: FINDER }),
  });
  box.move('api/src/main/pegasus', '.models');
  const { next } = box.json(
    'check',
    '-c',
    'backwards',
    '--resolver-path',
    '.models',
    '--profile',
    'restli',
    '--fail-on',
    'wire',
  );
  for (const { command } of next.slice(1))
    expect(command).toMatch(/--resolver-path .models --profile restli --fail-on wire/);
  expect(box.run(...next.at(-1).command.split(' ').slice(1))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Wrote'),
  });
});

test('a waiver for a service that is off is kept', async () => {
  const box = (await shop(service('two'))).lower();
  await box.waive();
  box.replace(CONFIG, '{', '{ "overrides": [{ "files": ["server"], "compat": "off" }],');
  expect((await box.waive({ reason: undefined, prune: true })).removed).toEqual([]);
});

test('waive removes nothing unasked, and two runs at once lose nothing', async () => {
  const unused = { rule: 'finder-removed', path: 'gone', reason: 'old' };
  const box = (await shop({ [CONFIG]: { waivers: [unused] } })).lower();
  await Promise.all([box.waive(), box.waive()]);
  expect(JSON.parse(box.read(CONFIG)).waivers).toMatchObject([unused, { rule: 'max-batch-size-lowered' }]);
});

test('an override can name a sub-resource, and its dots are dots', async () => {
  const lines = javaPath('Lines');
  const box = await shop({
    [lines]: java({ name: 'Lines', namespace: 'beta' }).replace('(name', '(parent = OrdersResource.class, name'),
  });
  const failingWith = async (name) =>
    failing(await box.write({ [CONFIG]: { overrides: [{ names: [name], compat: 'ignore' }] } }).against());
  box.lower().lower(lines);
  expect(await failingWith('beta.*')).toEqual([LOWERED]);
  expect(await failingWith('bet..lines')).toHaveLength(2);
});

test("a resource's stricter override covers the schemas that it uses", async () => {
  const box = await shop({
    [CONFIG]: { compat: 'ignore', overrides: [{ names: ['shop.orders'], compat: 'backwards' }] },
  });
  expect((await box.retype().against({ compat: undefined })).ok).toBe(true);
  expect((await box.replace(ORDER, 'string', 'int').against({ compat: undefined })).ok).toBe(false);
});

test('overrides in another order, and a waiver that lasts longer, are laxer too', async () => {
  const overrides = [
    { names: ['a.*'], compat: 'ignore' },
    { names: ['a.b'], compat: 'backwards' },
  ];
  const waiver = { rule: 'finder-removed', path: 'a', reason: 'b', until: '2999-01-01' };
  const box = await shop({ [CONFIG]: { overrides, waivers: [waiver] } });
  box.write({ [CONFIG]: { overrides: overrides.toReversed(), waivers: [{ ...waiver, until: '2999-01-02' }] } });
  expect((await box.against()).warnings[0]).toMatch(/another order; it waives finder-removed/);
});

test('against git no step suggests a looser level, which would accept nothing', async () => {
  expect((await (await shop()).lower().against()).next.map(({ command }) => command).join()).not.toContain('--compat');
});

test('the requests to a service that has not changed are routed too', async () => {
  const box = (await shop(service('two')))
    .lower()
    .write({ 'a.log': '10.0.0.1 - - [01/Dec/2026:10:00:00 +0000] "GET /carts?ids=List(1) HTTP/1.1" 200 5\n' });
  expect((await box.against({ traffic: 'a.log' })).traffic).toMatchObject({ requests: 1, unrouted: 0 });
});

test('in a range, the period ends with its last commit', async () => {
  const box = await shop({ [CONFIG]: { deprecationDays: 90 } });
  box
    .write(withFinder('@Deprecated'))
    .commit(200)
    .write({ [ORDERS]: java() })
    .commit(150);
  expect([(await box.against({ against: 'HEAD~..HEAD' })).ok, (await box.against({ against: 'HEAD~' })).ok]).toEqual([
    false,
    true,
  ]);
});

test('what is off hides no stable resource: neither a deleted neighbour, nor a sub-resource, nor one that moves there', async () => {
  const overrides = [
    { names: ['beta.*'], compat: 'off' },
    { names: ['shop.lines'], compat: 'backwards' },
  ];
  const lines = javaPath('Lines');
  const box = await shop({
    [CONFIG]: { overrides },
    [javaPath('Trials')]: java({ name: 'Trials', namespace: 'beta' }),
    [lines]: java({ name: 'Lines' }).replace('(name', '(parent = TrialsResource.class, name'),
  });
  for (const options of [{}, { against: 'HEAD' }]) {
    expect(found(await box.remove(ORDERS).lower(javaPath('Trials')).lower(lines).check(options))).toEqual([
      'resource-removed orders',
      'max-batch-size-lowered trials/lines.batch_get',
    ]);
    box.git('checkout', '.');
    expect(found(await box.write({ [ORDERS]: java({ namespace: 'beta' }) }).check(options))).toEqual([
      'namespace-changed orders',
    ]);
    box.git('checkout', '.');
  }
});

test('a schema that moves into a folder that is off has not been removed', async () => {
  const box = await shop({ [CONFIG]: { overrides: [{ files: ['labs'], compat: 'off' }] } });
  expect(await box.move(EVENT, EVENT.replace('api', 'labs')).found()).toEqual([]);
});

test('a service that is off need not be readable, and publish leaves its files alone', async () => {
  const box = await shop({ ...service('two'), [CONFIG]: { overrides: [{ files: ['two'], compat: 'off' }] } });
  box.write({ [CARTS]: java({ name: 'Carts', module: 'two', parent: 'missing.Base' }) });
  expect(await box.publish()).toMatchObject({ ok: true, removed: [], warnings: [] });
});

test('of several releases, the newest tells whether a mark still stands', async () => {
  const box = await shop({ [CONFIG]: { deprecationDays: 90 }, ...withFinder('@Deprecated') });
  box.git('tag', 'v1');
  box.write(withFinder('')).commit(500).git('tag', 'v2');
  box.write({ [ORDERS]: java() });
  expect([(await box.against({ against: 'v1' })).ok, (await box.against({ against: ['v2', 'v1'] })).ok]).toEqual([
    true,
    false,
  ]);
});

test('a waiver for a range holds, though the config is that of its last commit', async () => {
  const box = (await shop({ [CONFIG]: {} })).lower().commit();
  await box.waive({ against: 'HEAD~..HEAD' });
  expect((await box.against({ against: 'HEAD~..HEAD' })).ok).toBe(true);
});

test.each([
  ['publish', 'api/src/main', (box) => box.publish()],
  ['waive', '.', (box) => box.waive()],
])('%s waits while another run holds its folder', async (_, folder, run) => {
  const claim = `${folder}/.restli-compat-${process.ppid}-other.lock`;
  const box = (await shop()).lower().write({ [claim]: '' });
  const state = () => box.git('status', '--porcelain', '--', ':!*.lock');
  const before = state();
  const running = run(box);
  // The same work, unlocked, has then had the time that it needs.
  await run(await shop());
  await box.check();
  expect(state()).toBe(before);
  box.remove(claim);
  await running;
  expect(state()).not.toBe(before);
});
