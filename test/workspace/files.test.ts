import { spawnSync } from 'node:child_process';
import { renameSync, symlinkSync, truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  found,
  jarOf,
  LIMIT_LOWERED,
  lowerLimit,
  PHOTO_PDL,
  photos,
  publishedProject,
  RESOURCE,
  SNAPSHOT,
  snapshotOf,
  withFields,
} from '../builders.js';
import { BIN, ENV, run, sandbox } from '../support.js';

test.each([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['tabs', (text) => text.replace(/^(?: {2})+/gm, (indent) => '\t'.repeat(indent.length / 2))],
  ['Windows-1252', (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1')],
])('every kind of file gives the same result with %s', (name, encode) => {
  const box = publishedProject()
    .replace(PHOTO_PDL, 'A picture', 'A 5 € café picture')
    .replace(RESOURCE, 'Stores', 'Stores café');
  box.run('publish', '-c', 'ignore');
  lowerLimit(box).write({
    'restli-compat.json': '{\n  "rules": {} // é\n}\n',
    'gradle.properties': 'rest.model.compatibility=ignore\n# é\n',
  });
  for (const file of box.list()) box.write({ [file]: encode(box.read(file)) });
  const report = box.json('check');
  expect(found(report)).toEqual([LIMIT_LOWERED]);
  expect(report).toMatchObject({ level: 'ignore', findings: [{ location: { line: 34 } }] });
  expect(report.warnings).toHaveLength(name === 'Windows-1252' ? 6 : 0);
});

test('paths may hold anything, and the output is the same in any locale and time zone', () => {
  const folder = '写真 [v1] (é)';
  const box = lowerLimit(publishedProject(folder), folder);
  const [plain, turkish] = [
    { LC_ALL: 'C', TZ: 'UTC' },
    { LC_ALL: 'tr_TR.UTF-8', TZ: 'Pacific/Kiritimati' },
  ].map((env) => run(['check', '-c', 'IGNORE'], { cwd: box.root, env }));
  expect(plain.stdout).toContain(`${folder}/${RESOURCE}:34:3`);
  expect(turkish).toEqual(plain);
});

test('symbolic links work, and their loops end', () => {
  const box = lowerLimit(publishedProject());
  renameSync(box.path('api/src/main/pegasus'), box.path('schemas'));
  symlinkSync('../../../schemas', box.path('api/src/main/pegasus'));
  for (const [target, link] of [
    ['..', 'server/src/main/java/up'],
    ['../snapshot', 'api/src/main/idl/over'],
    ['../idl', 'api/src/main/snapshot/back'],
    ['self', 'self'],
  ])
    symlinkSync(target, box.path(link));
  expect(found(box.json('check'))).toEqual([LIMIT_LOWERED]);
});

test('a file that cannot be read is an error, not a gap', () => {
  const box = publishedProject().remove(SNAPSHOT);
  symlinkSync('nowhere', box.path(SNAPSHOT));
  expect(box.run('check')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${SNAPSHOT}:1:1: This cannot be read`),
  });
});

function edited(bytes, edit) {
  const copy = Buffer.from(bytes);
  edit(copy, copy.indexOf('PK\x01\x02', 0, 'latin1'));
  return copy;
}

const JAR = jarOf({ 'a.snapshot.json': snapshotOf() });

test.each([
  ['text', Buffer.from('not a jar'), /corrupt/],
  ['cut short', JAR.subarray(0, 100), /corrupt/],
  ['with a wrong checksum', edited(JAR, (bytes, directory) => bytes.writeUInt32LE(1, directory + 16)), /corrupt/],
  ['that understates its size', edited(JAR, (bytes, directory) => bytes.writeUInt32LE(9, directory + 24)), /corrupt/],
  [
    'that unpacks too large',
    edited(JAR, (bytes, directory) => bytes.writeUInt32LE(2 ** 30, directory + 24)),
    /limit of 512 MB/,
  ],
])('a jar that is %s exits 2', (_, bytes, message) => {
  const { status, stderr } = sandbox({ 'a.jar': bytes }).run('check', 'a.jar', 'a.jar');
  expect({ status, stderr }).toEqual({
    status: 2,
    stderr: expect.stringMatching(new RegExp(`^a.jar.*${message.source}`)),
  });
});

test("a jar entry's name cannot steer a write", () => {
  const box = sandbox({ 'in/a.jar': jarOf({ '../../evil.snapshot.json': snapshotOf() }) });
  box.run('-C', 'in', 'publish', '--from', 'a.jar', '--to', 'api');
  expect(box.list()).toEqual(['in/a.jar', 'in/api/snapshot/evil.snapshot.json']);
});

const inSmallHeap = (box, ...args) => run(args, { cwd: box.root, nodeFlags: ['--max-old-space-size=256'] });

test.each([
  ['a.snapshot.json', '['.repeat(100_000)],
  [
    'a.snapshot.json',
    JSON.stringify(withFields([{ name: 'a', type: 'int', note: 'DEEP' }])).replace(
      '"DEEP"',
      '['.repeat(5000) + ']'.repeat(5000),
    ),
  ],
  ['A.pdsc', '{"type":"array","items":'.repeat(100_000)],
  ['A.pdl', `record A { a: ${'array['.repeat(100_000)}`],
  ['A.pdl', `@a = ${'['.repeat(100_000)}`],
])('deep nesting in %s is refused within a small heap (case %#)', (name, text) => {
  expect(inSmallHeap(sandbox({ [name]: text }), 'check', name, name)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/:1:\d+: .*deeper than the limit/),
  });
});

test('a flood of values is refused before it fills the heap', () => {
  const box = sandbox({ 'a.snapshot.json': `[${'0,'.repeat(10_000_000)}0]` });
  expect(inSmallHeap(box, 'check', 'a.snapshot.json', 'a.snapshot.json').stderr).toContain(
    'more values than the limit',
  );
});

test('a file over the size limit is refused unread', () => {
  const box = sandbox({ 'a.snapshot.json': '' });
  truncateSync(box.path('a.snapshot.json'), 2 ** 30);
  expect(inSmallHeap(box, 'check', 'a.snapshot.json', 'a.snapshot.json').stderr).toContain(
    'larger than the limit of 64 MB',
  );
});

test.each([
  ['a long chain', 1000, (i, last) => `next: optional T${Math.min(i + 1, last)}`],
  ['a chain as long as diff takes', 495, (i, last) => `next: optional T${Math.min(i + 1, last)}`],
  ['a wide web', 60, (_, last) => Array.from({ length: last + 1 }, (__, j) => `to${j}: optional T${j}`).join(' ')],
])('%s of recursive types is snapshotted, checked and diffed', (_, count, fieldsOf) => {
  const box = sandbox({ 'a.restspec.json': photos({}, { schema: 'T0' }) });
  for (const [side, leaf] of [
    ['old', 'int'],
    ['new', 'string'],
  ]) {
    for (let i = 0; i < count; i++)
      box.write({
        [`pegasus/T${i}.pdl`]: `record T${i} { ${fieldsOf(i, count - 1)} ${i === count - 1 ? `leaf: ${leaf}` : ''} }`,
      });
    expect(box.run('snapshot', 'a.restspec.json', '--resolver-path', 'pegasus', '--out', side).stderr).toBe('');
  }
  expect(box.json('check', 'old', 'new').findings).toMatchObject([
    { path: `T${count - 1}.leaf`, resources: ['photos'], witness: { value: { leaf: 'a' } } },
  ]);
  expect(box.run('validate', 'new', 'pegasus').status).toBe(0);
  const { stdout, stderr } = box
    .write({ 'none/b.restspec.json': photos() })
    .run('diff', 'old', 'new', 'none', 'new', '--format', 'json');
  if (count < 500) expect(JSON.parse(stdout).files[0].differences).toMatchObject([{ before: 'int', after: 'string' }]);
  else expect(stderr).toContain('deeper than the limit of 1500 levels');
});

test('a closed pipe ends quietly, with the verdict as the exit status', () => {
  const fields = Array.from({ length: 1500 }, (_, i) => ({ name: `f${i}`, type: 'int', optional: true }));
  const box = sandbox({ 'old.snapshot.json': withFields(fields), 'new.snapshot.json': withFields([]) });
  const script = 'set -o pipefail; "$@" check old.snapshot.json new.snapshot.json | head -n 1';
  expect(
    spawnSync('bash', ['-c', script, '-', process.execPath, BIN], { cwd: box.root, env: ENV, encoding: 'utf8' }),
  ).toMatchObject({ status: 1, stdout: expect.stringMatching(/^[^\n]+\n$/), stderr: '' });
});
