import { describe, expect, test } from 'vitest';
import { validate } from '../../dist/index.js';
import { photos, record, snapshotOf } from '../builders.js';
import { sandbox } from '../support.js';

const validated = (files, inputs, options = {}) => validate({ cwd: sandbox(files).root, inputs, ...options });
const messages = ({ faults }) => faults.map(({ message }) => message);

describe('a parameter default', () => {
  const RANGE = record('Range', [{ name: 'from', type: 'int' }]);
  const ORDER = { type: 'enum', name: 'com.example.Order', symbols: ['UP'] };
  const listOf = (items) => JSON.stringify({ type: 'array', items });
  const faultsOf = async (type, text) => {
    const resource = photos({ finders: [{ name: 'search', parameters: [{ name: 'p', type, default: text }] }] });
    return messages(await validated({ 'a.snapshot.json': snapshotOf(resource, [record('Photo'), RANGE, ORDER]) }, '.'));
  };

  test.each([
    ['int', '+007'],
    ['long', '-9223372036854775808'],
    ['double', '1.5f'],
    ['float', '.5'],
    ['double', ' 1e3d '],
    ['double', '-Infinity'],
    ['double', '0x1.8p1'],
    ['boolean', 'TRUE'],
    ['string', ''],
    ['com.example.Order', 'UP'],
    ['com.example.Range', '{ "from": 1 }'],
    ['com.example.Unknown', '?'],
  ])('of type %s may be %j', async (type, text) => expect(await faultsOf(type, text)).toEqual([]));

  test.each([
    ['int', '1.5', 'gets a 500'],
    ['long', '1.0', 'gets a 500'],
    ['long', '1e3', 'gets a 500'],
    ['long', '0L', 'gets a 500'],
    ['int', ' 1', 'gets a 500'],
    ['int', '2147483648', 'outside the range'],
    ['double', '1,5', 'gets a 500'],
    ['bytes', '€', 'reads it as null.'],
    [listOf('int'), '["1"]', 'gets a 500'],
    [listOf('com.example.Order'), '["UPP"]', 'if it takes a Java array'],
    [listOf('com.example.Range'), '[{}]', 'if it takes a Java array'],
    [listOf('com.example.Range'), '[{}, 1]', 'gets a 500'],
    ['boolean', 'yes', 'reads it as false.'],
    ['com.example.Order', 'UPP', 'reads it as $UNKNOWN.'],
    ['com.example.Range', '{}', 'lacks the required field from'],
    ['com.example.Range', '{from: 1}', 'as JSON'],
  ])('of type %s may not be %j', async (type, text, cause) =>
    expect(await faultsOf(type, text)).toEqual([expect.stringContaining(cause)]),
  );
});

test('a snapshot in which Rest.li repeats a JSON key is valid', async () => {
  const text = JSON.stringify(snapshotOf()).replace('"type":"string"', '$&,"name":"a property"');
  expect(await validated({ 'a.snapshot.json': text }, '.')).toMatchObject({ ok: true, checked: 1 });
});

describe("the inputs' own types", () => {
  const FILES = {
    'rest/photos.restspec.json': photos({}, { annotations: { readOnly: { value: ['owner/nome'] } } }),
    'one/com/example/Photo.pdl': 'namespace com.example record Photo { owner: User }',
    'two/com/example/User.pdl': 'namespace com.example record User { name: string }',
    'photo.json': { owner: { name: 1 } },
  };
  const SCHEMAS = ['one/com/example/Photo.pdl', 'two/com/example/User.pdl'];

  test.each([[['.']], [['rest', 'one', 'two']], [['rest/photos.restspec.json', ...SCHEMAS]]])(
    'serve IDL and schemas given as %j',
    async (inputs) => {
      const result = await validated(FILES, inputs);
      expect(messages(result)).toEqual([expect.stringContaining('The readOnly path "owner/nome"')]);
      expect(result).toMatchObject({ checked: 3, warnings: [] });
    },
  );

  test.each([[SCHEMAS], [['one', 'two']]])('serve data given with %j', async (schemas) => {
    const result = await validated(FILES, ['photo.json', ...schemas], { type: 'com.example.Photo' });
    expect(result).toMatchObject({ checked: 1, faults: [{ path: '/owner/name' }] });
  });

  test('do not come from build output, which is not checked either', async () => {
    const files = {
      'build.gradle': '',
      'src/main/pegasus/a/Photo.pdl': 'namespace a record Photo { owner: Gone }',
      'build/pegasus/a/Photo.pdl': 'namespace a record Photo {}',
      'build/pegasus/a/Gone.pdl': 'namespace a record Gone {}',
      'build/a.restspec.json': '{',
    };
    const result = await validated(files, '.');
    expect(result).toMatchObject({ checked: 1, faults: [{ message: expect.stringContaining('a.Gone') }] });
  });
});

describe('a D2 configuration', () => {
  const RANGE = { partitionType: 'RANGE', partitionKeyRegex: 'id=(.*)', partitionCount: '3', partitionSize: 100 };
  const HASH = { partitionType: 'HASH', partitionKeyRegex: 'id=(.*)', partitionCount: '3', hashAlgorithm: 'MD5' };
  const config = (service = {}, cluster = {}) => ({
    d2Clusters: {
      comment: 'All of them.',
      Media: { services: { photos: { path: '/photos', ...service } }, ...cluster },
    },
    defaultServiceProperties: { loadBalancerStrategyList: ['degraderV3'] },
    zkSessionTimeout: 5000,
  });
  const outcome = (json) => validated({ 'config/d2Config.json': json }, '.');

  test('may have comments, numbers as text and lone backslashes', async () => {
    const json = config({ degraderProperties: { 'degrader.upStep': '0.2' } }, { partitionProperties: HASH });
    const text = JSON.stringify(json).replace('(.*)', String.raw`(\d+)\\\w`);
    expect(await outcome(text)).toEqual({ ok: true, checked: 1, faults: [], warnings: [] });
  });

  test('is known by its content when it is named by itself', async () => {
    const files = { 'topology.json': { clusterServiceConfigurations: config().d2Clusters } };
    expect(await validated(files, 'topology.json')).toMatchObject({ ok: true, warnings: [] });
  });

  test.each([
    [config({ path: undefined }), 'has no "path"'],
    [config({ path: 1 }), '"path" must be a string'],
    [config({ loadBalancerStrategyList: ['degraderV4'] }), 'must be random, '],
    [config({ transportClientProperties: { 'http.poolSize': 'many' } }), 'must be a whole number, 0 or more.'],
    [config({}, { partitionProperties: RANGE }), 'has no "keyRangeStart"'],
    [config({}, { partitionProperties: { ...RANGE, keyRangeStart: 0, partitionSize: 0 } }), '1 or more'],
    [config({}, { partitionProperties: { ...HASH, hashAlgorithm: 'SHA' } }), '"hashAlgorithm" must be'],
    [config({}, { services: [] }), '"services" must be an object'],
    [config({}, { services: { photos: '/photos' } }), '"photos" must be an object'],
    [{ d2Clusters: { ...config().d2Clusters, Other: config().d2Clusters.Media } }, 'also in the cluster Media'],
    [{}, 'has no "d2Clusters"'],
  ])('fault %# has its line', async (json, cause) => {
    expect((await outcome(json)).faults).toMatchObject([
      { message: expect.stringContaining(cause), location: { file: 'config/d2Config.json', line: expect.any(Number) } },
    ]);
  });

  test.each([
    [
      config({ degraderProperties: { 'degrader.upStepp': '1' } }),
      /d2Config.json:\d+:\d+: .*Did you mean degrader.upStep\?/,
    ],
    [config({ paths: [] }), /Unknown key "paths"/],
    [config({}, { partitionProperties: { ...HASH, hashAlgorithm: 'MODULE' } }), /only as MODULO/],
  ])('doubt %# is only a warning', async (json, warning) => {
    expect(await outcome(json)).toMatchObject({ ok: true, warnings: [expect.stringMatching(warning)] });
  });
});
