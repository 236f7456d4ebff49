import { describe, expect, test } from 'vitest';
import { collection, extracted } from './support.js';

const operationsOf = async (members: string, more = {}) =>
  (await extracted({ ...collection(members), ...more })).idl.items.collection;

test.each([
  ['Price', 'shop.Price'],
  ['Size[]', '{ "type" : "array", "items" : "shop.Size" }'],
  ['SizeArray', '{ "type" : "array", "items" : "shop.Size" }'],
  ['moved.Crate', 'shop.Crate'],
  ['moved.CrateMapArray', '{ "type" : "array", "items" : { "type" : "map", "values" : "shop.Crate" } }'],
  ['EmptyRecord', 'com.linkedin.restli.common.EmptyRecord'],
  ['ActionResult<Amount>', 'shop.Amount'],
  ['Task<ActionResult<Void>>', undefined],
])('an action that returns %s', async (type, returns) => {
  const crate = { 'shop/Crate.pdl': 'package moved record Crate { inner: array[map[string, Crate]] }' };
  const { actions } = await operationsOf(`@Action(name = "a") public ${type} a() { return null; }`, crate);
  expect(actions[0].returns).toBe(returns);
});

test.each([
  ['BasicCollectionResult<Item>', undefined],
  ['CursorCollectionResult<Item>', 'com.linkedin.restli.common.CursorPagination'],
  ['Task<CollectionResult<Item, Price>>', 'shop.Price'],
  ['java.util.ArrayList<Item>', undefined],
])('a finder that returns %s', async (type, metadata) => {
  const { finders } = await operationsOf(`@Finder("f") public ${type} f() { return null; }`);
  expect(finders[0].metadata?.type).toBe(metadata);
});

test('a finder may return the generated array of its entity', async () => {
  const page = { 'shop/Page.pdl': 'record Page { items: array[Item] }' };
  const { finders } = await operationsOf('@Finder("f") public ItemArray f() { return null; }', page);
  expect(finders).toEqual([{ name: 'f', javaMethodName: 'f' }]);
});

test('a positional parameter may be of a supertype', async () => {
  const members = `@RestMethod.Update public UpdateResponse a(Number id, RecordTemplate item) { return null; }
    @RestMethod.BatchGet public Map<Long, Item> b(java.util.Collection<Long> ids) { return null; }`;
  expect((await operationsOf(members)).supports).toEqual(['batch_get', 'update']);
});

test('a nested annotation at its default is skipped, and an enum is exported by its toString', async () => {
  const more = {
    'shop/Tier': 'public enum Tier { GOLD; public String toString() { return name().toLowerCase(); } }',
    'shop/Span': 'public @interface Span { int from() default 0; }',
    'shop/Plan': `@Retention(RetentionPolicy.RUNTIME) @RestSpecAnnotation(name = "plan") public @interface Plan {
      Tier tier(); Size size(); Span same() default @Span; Span other() default @Span(from = 1); }`,
  };
  const plan = '@Plan(tier = Tier.GOLD, size = Size.LARGE, same = @Span(from = 0), other = @Span(from = 2))';
  const { actions } = await operationsOf(`${plan} @Action(name = "a") public void a() {}`, more);
  expect(actions[0].annotations).toEqual({ plan: { tier: 'gold', size: 'LARGE', other: { from: 2 } } });
});

describe('resource packages', () => {
  const files = {
    'shop/Outer':
      '/** Unseen. */ @RestLiCollection(name = "outer") public class Outer implements KeyValueResource<Long, Item> {}',
    'shop/open/Inner': `@RestLiCollection(name = "inner", parent = shop.Outer.class)
      public class Inner implements KeyValueResource<Long, shop.Item> { @RestLiActions(name = "nested") public static class Nested {} }`,
    'shop/opened/Other': '@RestLiActions(name = "other") public class Other {}',
  };

  test('take in nested classes and parents, and nothing else', async () => {
    const { idl } = await extracted(files, { resourcePackages: ['shop.open'] });
    expect(Object.keys(idl)).toEqual(['nested', 'outer']);
    expect(idl.outer.doc).toBe('generated from: shop.Outer');
    expect(idl.outer.collection.entity.subresources[0].path).toBe('/outer/{outerId}/inner');
  });
});

describe('what Rest.li drops gets a warning', () => {
  const actionSet = (members: string) => ({
    'shop/Shop': `@RestLiActions(name = "shop") public class Shop { ${members} }`,
  });
  const inheriting = (members: string) => ({
    'shop/Base':
      'public class Base extends CollectionResourceTemplate<Long, Item> { @Action(name = "a") public void a() {} }',
    'shop/Items': `@RestLiCollection(name = "items") public class Items extends Base { ${members} }`,
  });

  test.each([
    [inheriting(''), 'Items inherits a'],
    [inheriting('@Override public void a() {}'), 'Items inherits a'],
    [collection('@RestLiActions(name = "nested") public static class Nested {}'), 'Nested is left out'],
    [actionSet('@Action(name = "a", resourceLevel = ResourceLevel.ENTITY) public void a() {}'), 'has no entities'],
    [actionSet('@Finder("f") public List<Item> f() { return null; }'), 'has only actions'],
    [
      {
        ...actionSet(''),
        'shop/Sub':
          '@RestLiCollection(name = "sub", parent = Shop.class) public class Sub implements KeyValueResource<Long, Item> {}',
      },
      'The parent is an action set',
    ],
    [collection('@MaxBatchSize(3) @Action(name = "a") public void a() {}'), 'has no effect'],
    [collection('@RestMethod.Get public Item a(@QueryParam("id") Long id) { return null; }'), 'by its position'],
    [
      collection('@RestSpecAnnotation @interface Mark {} @Mark @Action(name = "a") public void a() {}'),
      '@Retention(RUNTIME)',
    ],
    [{ ...collection(''), 'shop/Emptied': '' }, 'declares no class'],
    [collection('', '@lib.Audited'), 'Cannot find the annotation lib.Audited'],
  ])('%#', async (files, warning) =>
    expect((await extracted(files)).warnings).toEqual([expect.stringContaining(warning)]),
  );

  test('but not a method that is declared again', async () =>
    expect((await extracted(inheriting('@Action(name = "a") public void a() {}'))).warnings).toEqual([]));
});
