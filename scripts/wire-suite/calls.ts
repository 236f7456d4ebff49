// For each recording, the call that should send its request and the result that its response should give.
// This is compiled next to the generated client, so it also checks the client's types.
import { type Client, type LargeRecord, type Message, RestliError } from './client/index.js';

const text = (message: string): Message => ({ message });
const withId = (id: bigint, message: string): Message => ({ id, message });
const [test, another] = [text('test message'), text('another message')];
const large = (key: LargeRecord['key'], message = 'test message'): LargeRecord => ({ key, message: text(message) });

const link = 'http://rest.li';
const special = "!*'();:@&=+$,/?#[].~";
const two = { part1: 'two', part2: 3n, part3: 'ORANGE' } as const;
const five = { part1: 'five', part2: 9n, part3: 'APPLE' } as const;
const apple = { part1: 'one', part2: 2n, part3: 'APPLE' } as const;
const orange = { part1: 'two', part2: 7n, part3: 'ORANGE' } as const;
const odd = { ...apple, part1: `key${special}` };
const appleKey = { ...apple, $params: { param1: 'param1', param2: 5n } };
const orangeKey = { ...orange, $params: { param1: 'param2', param2: 11n } };
const oddKey = { ...odd, $params: { param1: `param${special}`, param2: 5n } };
const fruit = { complexTypeUnion: { $type: 'testsuite.Fruits', value: 'APPLE' } } as const;
const hundred = { primitivesUnion: { $type: 'long', value: 100n } } as const;
const [strings, stringMap] = [['string one', 'string two'], { one: 'string one', two: 'string two' }];

const done = { status: 204 };
const paging = { start: 0, count: 10, links: [] };
const error = (status: number, message?: string, details?: unknown) => ({ status, message, details });
const got = (key: unknown, entity: unknown) => ({ key, ok: true, entity });
const changed = (key: unknown, status = 204) => ({ key, ok: true, status });
const failed = (key: unknown, status: number, message?: string) => ({ key, ok: false, error: error(status, message) });
const created = (id?: bigint, resource = 'collection') => ({ status: 201, id, location: id && `/${resource}/${id}` });
const pair = <Key, Value>(key: Key, value: Value) => [key, value] as const;
const set = (message: string) => ({ $set: { message } });

/** Two recordings send an entity without its required field, which the types rightly refuse. */
const incomplete = (id: bigint) => ({ id }) as Message;
const NO_MESSAGE = 'Missing required field: message';

/** A result with its errors as plain objects, to compare. */
export function comparable(result: unknown): unknown {
  if (result instanceof RestliError) return error(result.status, result.body.message, result.details);
  if (!Array.isArray(result)) return result;
  return result.map((item) => (item?.error ? { ...item, error: comparable(item.error) } : item));
}

type Cases = Record<string, [call: () => Promise<unknown>, result: unknown]>;

const actions = ({ actionSet: { actions } }: Client): Cases => ({
  'actionset-echo': [() => actions.echo({ input: 'Is anybody out there?' }), 'Is anybody out there?'],
  'actionset-echo-complex-types-union': [() => actions.echoComplexTypesUnion({ complexTypesUnion: fruit }), fruit],
  'actionset-echo-message': [() => actions.echoMessage({ message: test }), test],
  'actionset-echo-message-array': [() => actions.echoMessageArray({ messages: [test, another] }), [test, another]],
  'actionset-echo-primitive-union': [() => actions.echoPrimitiveUnion({ primitiveUnion: hundred }), hundred],
  'actionset-echo-string-array': [() => actions.echoStringArray({ strings }), strings],
  'actionset-echo-string-map': [() => actions.echoStringMap({ strings: stringMap }), stringMap],
  'actionset-echo-typeref-url': [() => actions.echoTyperefUrl({ urlTyperef: link }), link],
  'actionset-empty-response': [() => actions.emptyResponse({ message1: test, message2: another }), undefined],
  'actionset-multiple-inputs': [
    () =>
      actions.multipleInputs({ string: 'string', message: test, urlTyperef: link, optionalString: 'optional string' }),
    true,
  ],
  'actionset-multiple-inputs-no-optional': [
    () => actions.multipleInputs({ string: 'string', message: test, urlTyperef: 'http//rest.li' }),
    true,
  ],
  'actionset-return-bool': [() => actions.returnBool(), true],
  'actionset-return-int': [() => actions.returnInt(), 42],
});

const associations = ({ association, associationTyperef }: Client): Cases => ({
  'association-get': [() => association.get(two), large(two)],
  'association-update': [() => association.update(two, large(two, 'updated message')), done],
  'association-delete': [() => association.delete(two), done],
  'association-batch-get': [() => association.batchGet([two, five]), [got(two, large(two)), got(five, large(five))]],
  'association-batch-delete': [() => association.batchDelete([two, five]), [changed(two), changed(five)]],
  'association-batch-update': [
    () =>
      association.batchUpdate([
        pair(two, large(two, 'updated message')),
        pair(five, large(five, 'another updated message')),
      ]),
    [changed(two), changed(five)],
  ],
  'association-assoc-key-finder': [
    () => association.finders.part1({ part1: 'one' }),
    { elements: [1n, 2n, 3n].map((part2) => large({ ...apple, part2 })), paging, metadata: undefined },
  ],
  'association-typeref-get': [() => associationTyperef.get({ part1: link, part2: 5 }), test],
});

const [first, inserted] = [withId(1n, 'updated message'), withId(3n, 'inserted message')];
const stored = [withId(1n, 'test message'), withId(2n, 'another message')];

const collections = ({ collection, collectionReturnEntity, collectionTyperef }: Client): Cases => ({
  'collection-get': [() => collection.get(1), stored[0]],
  'collection-get-404': [
    () => collection.get(2),
    error(404, 'Requested entity not found: type=get, resourceName=collection'),
  ],
  'collection-get-projection': [() => collection.get(1, { fields: ['id'] }), { id: 1n }],
  'collection-create': [() => collection.create(test), created(1n)],
  'collection-create-500': [
    () => collection.create(withId(3n, 'internal error test')),
    error(500, 'INTERNAL SERVER ERROR'),
  ],
  'collection-create-error-details': [
    () => collection.create(withId(3n, 'error details test')),
    error(400, 'error details message', { one: 1, two: 2 }),
  ],
  'collection-update': [() => collection.update(1, first), done],
  'collection-update-400': [() => collection.update(1, incomplete(1n)), error(400, NO_MESSAGE)],
  'collection-partial-update': [() => collection.partialUpdate(1, set('partial updated message')), done],
  'collection-delete': [() => collection.delete(1), done],
  'collection-batch-get': [() => collection.batchGet([1, 3]), [got(1, stored[0]), got(3, stored[1])]],
  'collection-batch-create': [
    () => collection.batchCreate([test, another]),
    [1n, 3n].map((id) => ({ ok: true, ...created(id) })),
  ],
  'collection-batch-update': [
    () => collection.batchUpdate([pair(1, first), pair(3, inserted)]),
    [changed(1), changed(3, 201)],
  ],
  'collection-batch-update-errors': [
    () => collection.batchUpdate([pair(1, first), pair(2, incomplete(3n)), pair(4, inserted)]),
    [changed(1), failed(2, 400, NO_MESSAGE), failed(4, 500)],
  ],
  'collection-batch-partial-update': [
    () =>
      collection.batchPartialUpdate([pair(1, set('partial updated message')), pair(3, set('another partial message'))]),
    [changed(1), changed(3)],
  ],
  'collection-batch-delete': [() => collection.batchDelete([1, 3]), [changed(1), failed(3, 404)]],
  'collection-search-finder': [
    () => collection.finders.search({ keyword: 'message' }),
    { elements: stored, paging: { ...paging, total: 2 }, metadata: { optionalLong: 5n, optionalString: 'metadata' } },
  ],
  'collection-typeref-get': [() => collectionTyperef.get(link), test],
  'collectionReturnEntity-create': [
    () => collectionReturnEntity.create(test),
    { ...created(1n, 'collectionReturnEntity'), entity: test },
  ],
  'sub-collection-of-collection-get': [
    () => collection.entity(1).subcollection.get(100),
    withId(100n, 'sub collection message'),
  ],
  'sub-simple-of-collection-get': [() => collection.entity(1).subsimple.get(), text('sub simple message')],
});

const complexKeys = ({ complexkey, keywithunion }: Client): Cases => ({
  'complexkey-get': [() => complexkey.get(appleKey), large(apple)],
  'complexkey-get-with-special-chars': [() => complexkey.get(oddKey), large(odd)],
  'complexkey-get-projection': [() => complexkey.get(appleKey, { fields: { message: ['id'] } }), { message: {} }],
  'complexkey-create': [() => complexkey.create(large(apple)), created()],
  'complexkey-update': [() => complexkey.update(appleKey, large(apple, 'updated message')), done],
  'complexkey-partial-update': [
    () => complexkey.partialUpdate(appleKey, { key: { $set: { part1: 'newpart1' } } }),
    done,
  ],
  'complexkey-delete': [() => complexkey.delete(appleKey), done],
  'complexkey-batch-get': [
    () => complexkey.batchGet([appleKey, orangeKey]),
    [got(appleKey, large(apple)), got(orangeKey, large(orange))],
  ],
  'complexkey-batch-get-with-special-chars': [
    () => complexkey.batchGet([oddKey, orangeKey]),
    [got(oddKey, large(odd)), got(orangeKey, large(orange))],
  ],
  'complexkey-batch-create': [
    () => complexkey.batchCreate([large(apple), large(orange, 'another message')]),
    [1, 2].map(() => ({ ok: true, ...created() })),
  ],
  'complexkey-batch-update': [
    () =>
      complexkey.batchUpdate([
        pair(appleKey, large(apple, 'updated message')),
        pair(orangeKey, large(apple, 'another updated message')),
      ]),
    [changed(appleKey), changed(orangeKey)],
  ],
  'complexkey-batch-delete': [
    () => complexkey.batchDelete([appleKey, orangeKey]),
    [changed(appleKey), changed(orangeKey)],
  ],
  'keywithunion-get': [
    () =>
      keywithunion.get({
        union: { $type: 'testsuite.complexkey.ComplexKey', value: apple },
        $params: appleKey.$params,
      }),
    large(apple),
  ],
});

const others = ({ simple, params }: Client): Cases => ({
  'simple-get': [() => simple.get(), test],
  'simple-update': [() => simple.update(text('updated message')), done],
  'simple-delete': [() => simple.delete(), done],
  'params-get-with-queryparams': [
    () =>
      params.get(100, {
        int: 3,
        string: 'string',
        long: 2n ** 63n - 1n,
        stringArray: strings,
        messageArray: [test, another],
        stringMap,
        primitiveUnion: hundred,
        complexTypesUnion: fruit,
        urlTyperef: link,
      }),
    stored[0],
  ],
});

export const casesFor = (client: Client): Cases =>
  Object.assign({}, ...[actions, associations, collections, complexKeys, others].map((group) => group(client)));
