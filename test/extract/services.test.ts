import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { ROOT, sandbox } from '../support.js';
import { collection, serverFiles } from './support.js';

const EXTRACT = ['extract', '--source-path', 'java', '--resolver-path', 'pegasus', '--out', 'out'];

test.each(readdirSync(join(ROOT, 'fixtures/extract')))('the %s service gives the bytes of its golden files', (name) => {
  const box = sandbox().copy(`extract/${name}`);
  expect(box.run(...EXTRACT).status).toBe(0);
  const golden = join(ROOT, 'snapshots/extract', name);
  expect(readdirSync(box.path('out/idl'))).toEqual(readdirSync(join(golden, 'idl')));
  for (const kind of ['idl', 'snapshot'])
    for (const file of readdirSync(join(golden, kind)))
      expect(box.read(`out/${kind}/${file}`)).toBe(readFileSync(join(golden, kind, file), 'utf8'));
});

test('a refused server exits 2 with every fault at its line, and nothing is written', () => {
  const box = sandbox(
    serverFiles(
      collection(`
@Action(name = "hidden") void hidden() {}
@Finder("all") public List<Item> all(int size,
  @QueryParam("tags") List<String> tags) { return null; }`),
    ),
  );
  const { status, stderr } = box.run(...EXTRACT);
  expect(status).toBe(2);
  expect(stderr.match(/^\S+:\d+:\d+/gm)?.sort()).toEqual([
    'java/shop/Items.java:3:31',
    'java/shop/Items.java:4:42',
    'java/shop/Items.java:5:36',
  ]);
  expect(readdirSync(box.root)).not.toContain('out');
});

test('sources and schemas may come in jars', () => {
  const files = Object.entries(serverFiles(collection('')));
  const jar = (from: string, to: string) =>
    zipSync(
      Object.fromEntries(
        files.filter(([path]) => path.startsWith(from)).map(([path, text]) => [path.replace(from, to), strToU8(text)]),
      ),
    );
  const box = sandbox({ 'sources.jar': jar('java/', ''), 'templates.jar': jar('pegasus/', 'pegasus/') });
  box.run('extract', '--source-path', 'sources.jar', '--resolver-path', 'templates.jar', '--out', 'out');
  expect(JSON.parse(box.read('out/idl/items.restspec.json')).schema).toBe('shop.Item');
});

test('a source path may start above the packages', () => {
  const box = sandbox(
    serverFiles({
      'shop/Shop': '@RestLiActions(name = base.Names.SHOP) public class Shop {}',
      'base/Names': 'public interface Names { String SHOP = "corner"; }',
    }),
  );
  box.run('extract', '--source-path', '.', '--out', 'out');
  expect(readdirSync(box.path('out/idl'))).toEqual(['corner.restspec.json']);
});

test('an annotation of Rest.li that is not imported is refused, not taken for a removed action', () => {
  const box = sandbox({
    'java/Shop.java': `import com.linkedin.restli.server.annotations.RestLiActions;
@RestLiActions(name = "shop") public class Shop { @Action(name = "a") public void a() {} }`,
  });
  const { status, stderr } = box.run('extract', '--source-path', 'java', '--out', 'out');
  expect([status, stderr]).toEqual([2, expect.stringContaining('java/Shop.java:2:51: @Action is not imported')]);
});
