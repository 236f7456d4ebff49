// What extraction reads besides a server's own Java counts in a project too, on each side of a check.
import { readFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { sandbox } from '../support.js';
import { JAVA_25 } from './library.js';
import { collection, serverFiles } from './support.js';

function project(java: Record<string, string>, more: object) {
  const files = Object.entries(serverFiles(java)).map(([path, text]) => [
    `${path.startsWith('java/') ? 'server' : 'api'}/src/main/${path}`,
    text,
  ]);
  const box = sandbox({ ...Object.fromEntries(files), ...more }).write({
    'settings.gradle': "include 'api', 'server'",
    'api/build.gradle': "apply plugin: 'pegasus'",
    'server/build.gradle': "apply plugin: 'pegasus'\next.apiProject = project(':api')",
  });
  box.git('init');
  return box;
}

function commitPublished(box: ReturnType<typeof sandbox>): void {
  expect(box.run('publish').status).toBe(0);
  box.git('add', '.');
  box.git('commit', '-m', 'Publish');
}

const rulesAgainstHead = (box: ReturnType<typeof sandbox>): string[] =>
  box.json('check', '--against', 'HEAD').findings.map(({ rule }: { rule: string }) => rule);

test('the first error leads to a passing check, and a change in the jar is then found', () => {
  const resource = `@ServiceErrorDef(lib.Straight.Plain.class) @ServiceErrors("GONE")
    @RestLiCollection(name = "items") public class Items extends lib.Platform.ByLong<Item> {
      @MaxBatchSize(lib.Platform.Limits.PAGE) public Map<Long, Item> batchGet(Set<Long> ids) { return null; } }`;
  const box = project({ 'shop/Items': resource }, { 'libs/platform.jar': readFileSync(JAVA_25) });
  const first = box.run('check');
  expect(first.status).toBe(2);
  expect(first.stderr).toMatch(/Cannot find the class lib\.Platform\.ByLong.*--class-path.*"classPath".* init/);
  expect(box.run('init').status).toBe(0);
  box.replace('restli-compat.json', '"api":', '"classPath": ["libs/platform.jar"], "api":');
  commitPublished(box);
  expect(box.run('check').status).toBe(0);

  const classes = unzipSync(readFileSync(JAVA_25));
  const limits = Buffer.from(classes['lib/Platform$Limits.class'] ?? []);
  limits[limits.indexOf(Buffer.from([3, 0, 0, 0, 25])) + 4] = 5;
  box.write({ 'libs/platform.jar': zipSync({ ...classes, 'lib/Platform$Limits.class': limits }) });
  expect(rulesAgainstHead(box)).toEqual([expect.stringContaining('batch-size')]);
});

test('a change to lombok.config alone is found', () => {
  const fault = `@lombok.Getter public enum Fault implements ServiceError { A; final String message = "given";
    public HttpStatus httpStatus() { return HttpStatus.S_400_BAD_REQUEST; } public String code() { return name(); } }`;
  const java = {
    ...collection('public Item get(Long id) { return null; }', '@ServiceErrorDef(Fault.class) @ServiceErrors("A")'),
    'shop/Fault': fault,
  };
  const box = project(java, { 'lombok.config': 'lombok.accessors.fluent = true' });
  commitPublished(box);
  expect(rulesAgainstHead(box)).toEqual([]);
  box.write({ 'lombok.config': '' });
  expect(rulesAgainstHead(box)).toEqual([expect.stringContaining('service-error')]);
});
