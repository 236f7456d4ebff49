// Seeded mutations of requests, and what must hold of the mock's answer to any of them.
import assert from 'node:assert/strict';

/** Park and Miller's generator. */
export function randomSource(seed) {
  let state = (seed * 7919) % 2147483647 || 1;
  const below = (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const MARKS = [
  ...'()[]{},:;=&?/.%+~$*\'"\\#- 0',
  "''",
  'List(',
  '[0]',
  '%2',
  '%00',
  '%0A',
  '%FF',
  '%25',
  '%C3%A9',
  '\n',
];
const ODD_TEXT = ['é', '😀', '\ud800', '__proto__', 'constructor', '$params', '$set', '$delete', '$*', 'null', 'NaN'];
const NUMBERS = ['0', '-1', '007', '1.5', '1e3', '1e999', '-0', '2147483648', '9223372036854775807', '9'.repeat(30)];
const URL_VALUES = [...NUMBERS, '', "''", 'true', 'x', '()', 'List()', '(a:1)', 'List(1,2)', 'List(List())', '(a:())'];
const JSON_VALUES = [
  ...NUMBERS.filter((text) => text !== '007'),
  ...['null', 'true', '""', '"x"', '"12"', '"NaN"', '[]', '{}', '[null]', '[{}]', '[[]]', '{"a":1}', '{"int":1}'],
  ...['{"$set":{"a":{}}}', '{"$delete":["a"]}', '{"$reorder":[{"$fromIndex":0,"$toIndex":1}]}', '{"__proto__":{}}'],
];
const PARAMETERS = [
  ...['ids', 'ids[0]', 'ids[0].a', 'q', 'bq', 'action', 'altkey', 'start', 'count', '$returnEntity', '$fillInDefaults'],
  ...['fields', 'metadataFields', 'pagingFields'],
];
const MASKS = ['id', '-id', '$*', '$*:(a)', 'title:(a)', 'links:($*:(rel),$start:0,$count:1)', 'a:(', '-$*', ':(a)'];
const HEADERS = {
  'X-RestLi-Protocol-Version': ['1.0.0', '2.0.0', '1.5.0', '3.0.0', '2.0', ''],
  'X-RestLi-Method': ['get', 'create', 'batch_create', 'batch_get', 'partial_update', 'finder', 'action', 'x', ''],
  'X-HTTP-Method-Override': ['GET', 'PUT', 'DELETE', 'POST', 'get', ''],
  'Content-Type': ['application/json', 'application/x-www-form-urlencoded', 'multipart/mixed; boundary=x', 'a/b', ';'],
  Accept: ['*/*', 'application/json', 'text/html', 'application/json;q=0', 'json', ''],
  'X-Mock-Error': ['QUOTA_EXCEEDED', '__proto__', ''],
};

/** Replaces one of the matches of a pattern. */
function replaceOne(text, pattern, replacement, random) {
  const matches = [...text.matchAll(pattern)];
  if (matches.length === 0) return text;
  const { index, 0: found } = random.pick(matches);
  return text.slice(0, index) + replacement(found) + text.slice(index + found.length);
}

function damage(text, random) {
  const at = random.below(text.length + 1);
  const end = at + random.below(8);
  const opening = random.pick(['(a:', 'List(', '[', '{"a":', 'a:(', 'a.']);
  const [before, piece, after] = [text.slice(0, at), text.slice(at, end), text.slice(end)];
  return random.pick([
    before + after,
    before,
    before + piece + piece + after,
    before + random.pick(MARKS) + piece + after,
    before + random.pick(MARKS) + after,
    before + random.pick(ODD_TEXT) + piece + after,
    before + opening.repeat(random.pick([2, 300])) + piece + after,
  ]);
}

const withParameter = (url, pair) => `${url}${url.includes('?') ? '&' : '?'}${pair}`;

const JSON_VALUE = /(?<=[:[,])(?:"[^"]*"(?!:)|[\w.+-]+|\[[^[\]]*\]|\{[^{}]*\})/g;

/** Each gives the parts that it changes. `other` is another request to the same service. */
const MUTATIONS = [
  ({ url }, random) => ({ url: damage(url, random) }),
  ({ body = '' }, random) => ({ body: damage(body, random) }),
  ({ url }, random) => ({ url: replaceOne(url, /(?<=[=/:(,])[^=/:(),&?]+/g, () => random.pick(URL_VALUES), random) }),
  ({ url }, random) => ({
    url: replaceOne(url, /(?<=[?&(,])[^&,()]+[&,]?/g, (pair) => random.pick(['', pair + pair]), random),
  }),
  ({ url }, random) => ({ url: withParameter(url, `${random.pick(PARAMETERS)}=${random.pick(URL_VALUES)}`) }),
  ({ url }, random) => ({ url: withParameter(url, `${random.pick(PARAMETERS.slice(-3))}=${random.pick(MASKS)}`) }),
  ({ body = '' }, random) => ({ body: replaceOne(body, JSON_VALUE, () => random.pick(JSON_VALUES), random) }),
  ({ body = '' }, random) => ({ body: replaceOne(body, /"[^"]*":/g, () => `"${random.pick(ODD_TEXT)}":`, random) }),
  (_, random) => ({ method: random.pick(['GET', 'POST', 'PUT', 'DELETE', 'PATCH', 'HEAD', 'OPTIONS']) }),
  ({ headers = {} }, random) => {
    const name = random.pick(Object.keys(HEADERS));
    return { headers: { ...headers, [name]: random.pick(HEADERS[name]) } };
  },
  ({ headers = {} }, random) => ({
    headers: Object.fromEntries(Object.entries(headers).filter(() => random.below(2))),
  }),
  (_, __, other) => ({ body: other.body }),
  ({ url }, _, other) => ({ url: url.split('?')[0] + other.url.replace(/^[^?]*/, '') }),
];

/** `count` requests, each one of those given with up to three changes. */
export function* mutationsOf(requests, count, seed) {
  const random = randomSource(seed);
  for (let made = 0; made < count; made++) {
    let request = random.pick(requests);
    for (let changes = random.pick([1, 1, 2, 3]); changes > 0; changes--)
      request = { ...request, ...random.pick(MUTATIONS)(request, random, random.pick(requests)) };
    yield request;
  }
}

function checkAnswer({ status, headers, body, bytes, operation, reason }) {
  assert.ok(status >= 200 && status <= 599, `The status is ${status}.`);
  assert.ok(operation !== undefined || (status >= 400 && status < 500), `A refusal has the status ${status}.`);
  // Throws if a header cannot be sent.
  assert.equal(new Headers(headers).get('content-length'), String(bytes.length));
  // A get may give back unstructured data, which is whatever was sent.
  const json = body === '' || (status < 400 && operation.endsWith('.get')) ? undefined : JSON.parse(body);
  if (status < 400) return;
  assert.ok(reason, 'An error has no reason.');
  assert.deepEqual([json.status, json.message], [status, reason]);
  assert.ok(status < 500 || json.code, `The mock failed: ${reason}`);
}

/** Throws at the first mutation with no sound answer. Gives how many reached an operation, and how many were refused. */
export async function surviveMutations(server, requests, count, seed) {
  const tally = { called: 0, refused: 0 };
  for (const request of mutationsOf(requests, count, seed))
    try {
      const answer = await server.handle(request);
      checkAnswer(answer);
      tally[answer.operation ? 'called' : 'refused']++;
    } catch (cause) {
      throw new Error(`Seed ${seed}: ${JSON.stringify(request)}\n${cause.message}`, { cause });
    }
  return tally;
}
