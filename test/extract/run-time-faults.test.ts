import { expect, test } from 'vitest';
import { collection, extracted } from './support.js';

const child = (parameter: string) => ({
  ...collection(''),
  'shop/Parts': `@RestLiCollection(name = "parts", parent = Items.class)
    public class Parts extends CollectionResourceTemplate<Integer, Item> {
    @Action(name = "a") public void a(${parameter} key) {} }`,
});

test.each([
  ['itemsId', 'Long', false],
  ['itemsId', 'long', false],
  ['itemsId', 'Number', false],
  ['itemsId', 'Object', false],
  ['partsId', 'long', false],
  ['partsId', 'Long', true],
  ['itemsId', 'int', true],
  ['itemsId', 'String', true],
  ['itemsId', 'Size', true],
])('@PathKeyParam(%j) %s warns: %s', async (name, type, warns) => {
  const { warnings } = await extracted(child(`@PathKeyParam("${name}") ${type}`));
  const warning = expect.stringMatching(new RegExp(`^java/shop/Parts.java:3:\\d+: The key ${name} .* gets a 500`));
  expect(warnings).toEqual(warns ? [warning] : []);
});

test.each([
  ['@AssocKeyParam("a") Long a, @AssocKeyParam("b") Size b', []],
  ['@AssocKeyParam("a") String a', [expect.stringContaining('The key a is of type long')]],
  ['@AssocKeyParam("b") String b', [expect.stringContaining('The key b is of type Size')]],
])('a finder that takes %s', async (parameters, expected) => {
  const { warnings } = await extracted({
    'shop/Loans': `@RestLiAssociation(name = "loans",
      assocKeys = {@Key(name = "a", type = long.class), @Key(name = "b", type = Size.class)})
      public class Loans extends AssociationResourceTemplate<Item> {
      @Finder("f") public List<Item> f(${parameters}) { return null; } }`,
  });
  expect(warnings).toEqual(expected);
});

test.each([
  ['CreateKVResponse<Long, Item> create(Item item)', undefined],
  ['Task<Created> create(Item item)', undefined],
  ['UpdateEntityResponse<Item> update(Long id, PatchRequest<Item> patch)', undefined],
  ['CreateResponse create(Item item)', 'Return CreateKVResponse'],
  ['void create(Item item, @CallbackParam Callback<CreateResponse> done)', 'Return CreateKVResponse'],
  ['BatchCreateResult<Long, Item> batchCreate(BatchCreateRequest<Long, Item> all)', 'Return BatchCreateKVResult'],
  ['Task<UpdateResponse> update(Long id, PatchRequest<Item> patch)', 'Return UpdateEntityResponse'],
  ['UpdateResponse delete(Long id)', 'has no effect'],
])('@ReturnEntity on %s', async (method, cause) => {
  const { warnings } = await extracted({
    ...collection(`@ReturnEntity public ${method} {}`),
    'shop/Created': 'public class Created extends CreateKVResponse<Long, Item> {}',
  });
  expect(warnings).toEqual(cause ? [expect.stringMatching(new RegExp(`^java/shop/Items.java:2:.*${cause}`))] : []);
});
