import { expect, test } from 'vitest';
import { diff, extract } from '../../dist/index.js';
import { found } from '../builders.js';
import { EVENT, FINDER, java, LOWERED, ORDERS, pdl, RETYPED, shop } from './shop.js';

const tagged = (box, name) => {
  box.commit().git('tag', '-a', '-m', 'release', name);
  return box;
};

test('a tag is taken as it is, and a branch at its merge base', async () => {
  const box = await shop();
  box.git('switch', '-c', 'release');
  tagged(box.write({ [ORDERS]: java({ body: FINDER }) }), 'v1').git('switch', 'main');
  expect(await box.found({ against: 'v1' })).toEqual(['finder-removed orders.open']);
  for (const against of ['release', 'v1^{commit}', 'v1...main']) expect(await box.found({ against })).toEqual([]);
});

test('a range is exactly its two commits, whatever is on the disk', async () => {
  const box = tagged(tagged(await shop(), 'v1').lower(), 'v2').retype();
  for (const against of ['v1..v2', 'v1..']) expect(await box.found({ against })).toEqual([LOWERED]);
  expect(await box.against({ against: 'v2..v1' })).toMatchObject({ ok: true, verdict: 'compatible' });
  await expect(box.against({ against: 'v1..v2', staged: true })).rejects.toThrow('cannot go with --staged');
  await expect(box.against({ against: ['v1..v2', 'v1'] })).rejects.toThrow('same current side');
});

test('a change is reported once, with the baselines that it breaks', async () => {
  const box = tagged(tagged(await shop(), 'v1').write({ [EVENT]: pdl('Event', 'size: string') }), 'v2').lower();
  for (const against of [['v1', 'v2'], 'v*']) {
    const report = await box.against({ against });
    expect([found(report), report.findings.map(({ baselines }) => baselines)]).toEqual([
      [LOWERED, RETYPED],
      [['v1', 'v2'], ['v1']],
    ]);
    expect(report.coverage).toEqual({ resources: 1, schemas: 2 });
  }
  expect(box.json('check', '--against', 'v1', '--against', 'v2').next[1].command).toContain(
    'waive --against v1 --against v2',
  );
  await expect(box.against({ against: 'w*' })).rejects.toThrow('No tag matches');
  await expect(diff({ cwd: box.root, against: 'v*' })).rejects.toThrow('one baseline');
});

test('a merge fails only what breaks against both parents', async () => {
  const box = await shop();
  box.git('switch', '-c', 'topic');
  box.lower().commit().git('switch', 'main');
  box.retype().commit().git('merge', '--no-commit', 'topic');
  expect(found(await box.check({ staged: true }))).toEqual([]);
  expect(found(await box.lower(ORDERS, 2).stage().check({ staged: true }))).toEqual([LOWERED]);
});

test('diff shows the schemas that have changed too', async () => {
  const { files } = await diff({ cwd: (await shop()).lower().retype().root, against: 'HEAD' });
  expect(files.map(({ name }) => name)).toEqual(['shop.orders.snapshot.json', 'shop.model.Event']);
});

test('a merge is not blamed for a service that one parent had already left unreadable', async () => {
  const box = await shop();
  box.git('switch', '-c', 'topic');
  box
    .write({ [ORDERS]: java({ parent: 'missing.Base' }) })
    .commit()
    .git('switch', 'main');
  box.commit().git('merge', '--no-commit', 'topic');
  expect(await box.check({ staged: true })).toMatchObject({ ok: true, notCompared: [{ path: 'shop.orders' }] });
});

test('diff and extract refuse a service that cannot be read', async () => {
  const { root: cwd } = (await shop()).write({ [ORDERS]: java({ parent: 'missing.Base' }) });
  await expect(diff({ cwd, against: 'HEAD' })).rejects.toThrow('missing.Base');
  await expect(extract({ cwd })).rejects.toThrow('missing.Base');
});
