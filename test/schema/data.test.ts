import { expect, test } from 'vitest';
import { validate } from '../../dist/index.js';
import { snapshotOf } from '../builders.js';
import { sandbox } from '../support.js';

const withField = (field) => sandbox({ 'pegasus/T.pdl': `record T { ${field} }` });

async function faultsOf(field, json) {
  const box = withField(field).write({ 'data.json': `{ "v": ${json} }` });
  const { faults } = await validate({ cwd: box.root, type: 'T', resolverPath: 'pegasus', inputs: 'data.json' });
  return faults.map(({ path }) => path);
}

test.each([
  ['v: int', '2147483647', '2147483648'],
  ['v: int', '1.0', '1.5'],
  ['v: long', '9223372036854775807', '9223372036854775808'],
  ['v: float', '"NaN"', '1e39'],
  ['v: double', '1', '"1"'],
  ['v: boolean', 'false', 'null'],
  ['v: bytes', '"\\u00ff"', '"\\u0100"'],
  ['v: fixed F 2', '"ab"', '"abc"'],
  ['v: enum E { A }', '"A"', '"B"'],
  ['v: union[int, typeref S = string]', '{ "string": "a" }', '{ "S": "a" }'],
  ['v: union[n: int, null]', '{ "n": 1 }', '{ "int": 1 }'],
  ['v: union[int, null]', 'null', '{}'],
  ['v: union[array[int], record R {}]', '{ "R": { "unknown": 1 } }', 'null'],
  ['@validate.strlen = { "min": 1, "max": 2 } v: string', '"ab"', '"abc"'],
  ['v: @validate.regex.regex = "\\\\p{Alpha}[\\\\w-.]+" typeref S = string', '"a-b.c"', '"a b"'],
  ['@validate.regex.regex = "(?i)a|b" v: string', '"B"', '"ab"'],
  ['@validate.regex.regex = "[]a]." v: string', '"]x"', '"a\\u0085"'],
  ['@validate.regex.regex = "[0-9]+[.][0-9]" v: double', '1', '1.25'],
  ['v: com.linkedin.restli.common.EmptyRecord', '{}', '{ "a": 1 }'],
])('%s takes %s and not %s', async (field, valid, invalid) => {
  expect(await faultsOf(field, valid)).toEqual([]);
  expect(await faultsOf(field, invalid)).toEqual(['/v']);
});

test('each fault has its path in the data', async () => {
  expect(
    await faultsOf(
      'v: map[string, array[record R { n: int, d: int = 1 }]]',
      '{ "a/b": [{ "n": 1 }, {}, { "n": "x" }] }',
    ),
  ).toEqual(['/v/a~1b/1/n', '/v/a~1b/2/n']);
});

test('the command prints faults with their lines, and takes a folder of snapshots as its resolver path', () => {
  const box = sandbox({
    'published/photos.snapshot.json': snapshotOf(),
    'good.json': { title: 'a' },
    'bad.json': { title: 1 },
  });
  const run = (...files) =>
    box.run('validate', '--type', 'com.example.Photo', '--resolver-path', 'published', ...files);
  expect(run('good.json').status).toBe(0);
  expect(run('good.json', 'bad.json')).toMatchObject({
    status: 1,
    stdout: 'bad.json:2:12: /title: Expected a string but found the number 1.\n1 fault in 2 files.\n',
  });
});

test('--fill-defaults prints the data with every digit of its defaults', () => {
  const box = withField(
    'big: long = 9223372036854775807, inner: record R { f: float = 2 }, rest: optional int = 1',
  ).write({ 'data.json': { inner: {} } });
  const { stdout } = box.run('validate', '--type', 'T', '--resolver-path', 'pegasus', '--fill-defaults', 'data.json');
  expect(stdout.replace(/\s/g, '')).toBe('{"inner":{"f":2},"big":9223372036854775807}');
});

test('a validator that cannot be run is a warning, and an unknown type an error', async () => {
  const options = {
    cwd: withField('@validate.`com.example.Rude` = {} v: string').root,
    resolverPath: 'pegasus',
    data: { v: 'a' },
  };
  expect(await validate({ ...options, type: 'T' })).toMatchObject({
    ok: true,
    warnings: [expect.stringContaining('com.example.Rude')],
  });
  await expect(validate({ ...options, type: 'Missing' })).rejects.toThrow('Unknown type Missing');
});

test('a length limit that is no number is a warning, and not the lack of a limit', async () => {
  const cwd = withField('@validate.strlen.max = "2" v: string').root;
  const { warnings } = await validate({ cwd, resolverPath: 'pegasus', type: 'T', data: { v: 'abc' } });
  expect(warnings).toEqual([expect.stringContaining('not checked against the validator strlen')]);
});
