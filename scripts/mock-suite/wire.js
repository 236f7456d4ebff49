// Replays the requests of Rest.li's cross-language test suite on the mock, which must give the recorded responses.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { mock } from '../../dist/index.js';
import { parseMessage } from '../recordings.js';

const note = (message, id) => ({ message, id });
const large = (part1, part2, part3) => ({ key: { part1, part2, part3 }, message: note('test message') });

/** What the recorded service held. */
const DATA = {
  '/collection/1': note('test message', 1),
  '/collection/1/subcollection/100': note('sub collection message', 100),
  '/collection/1/subsimple': note('sub simple message'),
  '/collectionTyperef/http%3A%2F%2Frest.li': note('test message'),
  '/associationTyperef/(part1:http%3A%2F%2Frest.li,part2:5)': note('test message'),
  '/association/(part1:two,part2:3,part3:ORANGE)': large('two', 3, 'ORANGE'),
  '/association/(part1:five,part2:9,part3:APPLE)': large('five', 9, 'APPLE'),
  '/complexkey': [large('one', 2, 'APPLE'), large('two', 7, 'ORANGE'), large("key!*'();:@&=+$,/?#[].~", 2, 'APPLE')],
  '/keywithunion/(union:(testsuite.complexkey.ComplexKey:(part1:one,part2:2,part3:APPLE)))': large('one', 2, 'APPLE'),
  '/params/100': note('test message', 1),
  '/simple': note('test message'),
};

/** Where a recording starts from other entities. */
const OTHER_DATA = {
  'collection-batch-get': { '/collection/3': note('another message', 2) },
  'collection-batch-partial-update': { '/collection/3': note('another message', 2) },
  'collection-create': { '/collection/1': undefined },
};

const echo = ({ parameters }) => Object.values(parameters)[0];
const ECHOES = [
  '',
  'ComplexTypesUnion',
  'Message',
  'MessageArray',
  'PrimitiveUnion',
  'StringArray',
  'StringMap',
  'TyperefUrl',
];

/** What the recorded service did that no IDL tells. */
const HANDLERS = {
  ...Object.fromEntries(ECHOES.map((name) => [`actionSet.echo${name}`, echo])),
  'actionSet.multipleInputs': () => true,
  'actionSet.returnInt': () => 42,
  'association.part1': ({ key }) => ({ elements: [1, 2, 3].map((part2) => large(key.part1, part2, 'APPLE')) }),
  'collection.search': () => ({
    elements: [note('test message', 1), note('another message', 2)],
    total: 2,
    metadata: { optionalLong: 5, optionalString: 'metadata' },
  }),
  'complexkey.create': () => {},
  'complexkey.batch_create': () => {},
};

function update({ key, entity, fail, setStatus }) {
  if (!entity.message) fail(400, { message: 'Missing required field: message' });
  if (key === 3) setStatus(201);
  if (key === 4) fail(500, { message: 'INTERNAL SERVER ERROR' });
}

const OTHER_HANDLERS = {
  'collection-batch-create': {
    'collection.batch_create': ({ entity }) => ({ key: entity.message === 'test message' ? 1 : 3 }),
  },
  'collection-batch-update': { 'collection.batch_update': update },
  'collection-batch-update-errors': { 'collection.batch_update': update },
  'collection-update-400': { 'collection.update': update },
  'collection-create-500': { 'collection.create': ({ fail }) => fail(500) },
  'collection-create-error-details': { 'collection.create': ({ fail }) => fail(400, { details: { one: 1, two: 2 } }) },
};

/** The words of an error are each server's own, and so is the layout of JSON, which decides the length. */
function essentials(status, { 'content-length': length, ...headers }, body) {
  const json =
    body && JSON.parse(body, (_, value) => (value?.stackTrace ? { ...value, stackTrace: '', message: '' } : value));
  return { status, headers, json, isEmpty: length === '0' };
}

/** One case for each recording in each protocol, as `[name, check]`. */
export function wireCases(corpus) {
  const recorded = (path) => parseMessage(readFileSync(join(corpus, 'wire', path), 'utf8'));
  async function replay(name, suffix) {
    const server = await mock({
      inputs: join(corpus, 'apis/test-suite'),
      data: { ...DATA, ...OTHER_DATA[name] },
      handlers: { ...HANDLERS, ...OTHER_HANDLERS[name] },
    });
    const { start, headers, body } = recorded(`requests${suffix}/${name}.req`);
    const answer = await server.handle({ method: start[0], url: start[1], headers, body });
    const expected = recorded(`responses${suffix}/${name}.res`);
    assert.deepEqual(
      essentials(answer.status, answer.headers, answer.body),
      essentials(Number(expected.start[1]), expected.headers, expected.body),
    );
  }
  return ['', '-v2'].flatMap((suffix) =>
    readdirSync(join(corpus, `wire/requests${suffix}`))
      .map((file) => basename(file, '.req'))
      .map((name) => [`${name}${suffix}`, () => replay(name, suffix)]),
  );
}
