import { describe, expect, test } from 'vitest';
import { collection, defaultOf, expectFault, extracted, withDefault } from './support.js';

test.each([
  ['"" + 0x7fffffff * 2 + 017 + 0b1_0 + 0xFFFFFFFF + 1L / 2 + -7 % 3', '-2152-10-1'],
  [
    '"" + (1 << 33) + (1L << 33) + (-1 >>> 1) + (short) 70000 + (int) 1e20 + (long) Double.NaN',
    '2858993459221474836474464' + '21474836470',
  ],
  ['"" + 0x1.8p1 + 1e-4 + 0.1f + (double) 0.1f + 1 / 0.0 + -0.0', '3.01.0E-40.10.10000000149011612Infinity-0.0'],
  ["\"\" + ('a' + 1) + (char) ('a' + 1) + '\\'' + '\\101' + (true ? 'a' : 0)", "98b'Aa"],
  ['"\\\\u0041 \\u0041 \\uu0042 /* } // \\0"', '\\u0041 A B /* } // \0'],
  ['"""\n    a\\n "b" \\\n     c  \n  """', '  a\n "b"    c\n'],
  ['"" + ("a" == "a") + (1 < 2 ^ true) + (5 & 3 | 8) + RestConstants.FIELDS_PARAM', 'truefalse9fields'],
])('the constant %s', async (expression, value) => expect(await defaultOf(withDefault(expression))).toBe(value));

test('braces that are not method bodies, and syntax that the grammar lacks, do not hide a constant', async () => {
  const members = `static final Runnable RUN = () -> { if (true) {} }; static final int[] ALL = {1};
    enum Mode { ON { void flip() {} }; static final String A = "a"; }
    record Pair<T>(int left) implements Cloneable { Pair {} static final String B = "b"; }
    @Target(ElementType.TYPE_USE) @interface Tag { String[] all() default {"x"}; }
    void record(String @Tag ... words) {}`;
  expect(await defaultOf(withDefault('Mode.A + Pair.B', members))).toBe('ab');
});

describe('scopes', () => {
  const names = (where: string) => ({
    [`${where}/Names`]: `public class Names { public static final String N = "${where}"; }`,
  });

  test('the own package hides an import on demand, and an import by name hides both', async () => {
    const all = { ...names('shop'), ...names('wide'), ...names('exact') };
    expect(await defaultOf({ ...all, ...withDefault('Names.N', '', 'import wide.*;') })).toBe('shop');
    expect(await defaultOf({ ...all, ...withDefault('Names.N', '', 'import wide.*; import exact.Names;') })).toBe(
      'exact',
    );
  });

  test("a superclass's private constant does not hide a static import", async () => {
    const files = {
      ...names('wide'),
      'shop/Base':
        'public class Base extends CollectionResourceTemplate<Long, Item> { private static final String N = "base"; }',
      'shop/Items': `import static wide.Names.*; @RestLiCollection(name = N) public class Items extends Base {
        @Action(name = N) public void a() {} }`,
    };
    expect((await extracted(files)).idl.wide.collection.actions[0].name).toBe('wide');
  });

  test("a class's own annotation does not see its members", async () => {
    const text = `import static wide.Names.N; @RestLiActions(name = N) public class Shop {
      static final String N = "own"; @Action(name = N) public void a() {} }`;
    expect((await extracted({ ...names('wide'), 'shop/Shop': text })).idl.wide.actionsSet.actions[0].name).toBe('own');
  });

  test('a class may import its own members', async () => {
    const text = `import static shop.Shop.*; @RestLiActions(name = NAME) public class Shop extends Base { static final String NAME = "own"; }`;
    const { idl } = await extracted({ 'shop/Shop': text, 'shop/Base': 'public class Base {}' });
    expect(Object.keys(idl)).toEqual(['own']);
  });

  test("a class in a file that has another's name is found", async () => {
    const other = { 'shop/Util': 'public class Util {} interface Words { String W = "tucked"; }' };
    expect(await defaultOf({ ...other, ...withDefault('Words.W') })).toBe('tucked');
  });

  test('__proto__ and constructor are names like any other', async () => {
    const members = `static final String __proto__ = "constructor", constructor = "__proto__";
      @Action(name = __proto__) public void constructor(@ActionParam(constructor) int toString) {}`;
    const [action] = (await extracted(collection(members))).idl.items.collection.actions;
    expect(action).toEqual({
      name: 'constructor',
      javaMethodName: 'constructor',
      parameters: [{ name: '__proto__', type: 'int' }],
    });
  });
});

describe('what is not on the path', () => {
  test('is no fault where the IDL does not depend on it', async () => {
    const members = `@javax.inject.Inject lib.Store store; static final Object LOG = lib.Log.get();
      public Item get(Long id) { this is not Java }
      private lib.Thing helper(lib.Other other) { return null; }`;
    const { idl, warnings } = await extracted({
      ...collection(members, 'import static lib.Util.*;'),
      'shop/Broken': 'class Broken {{',
    });
    expect([idl.items.collection.supports, warnings]).toEqual([['get'], []]);
  });

  test.each([
    [
      withDefault('Limits.MOST', '', 'import lib.Limits;'),
      'Cannot find the class lib.Limits, which should have the constant MOST',
    ],
    [withDefault('MOST', '', 'import static lib.Limits.MOST;'), 'lib.Limits'],
    [withDefault('MOTS', 'static final String MOST = "1";'), 'Did you mean MOST?'],
    [
      collection('@Action(name = "a") public lib.Receipt a() { return null; }'),
      'Cannot find a schema for the class lib.Receipt',
    ],
    [
      { 'shop/R': '@RestLiCollection(name = "r") public class R extends lib.Base<Item> {}' },
      'lib.Base, which decides the key',
    ],
    [
      {
        'shop/R':
          '@RestLiCollection(name = "r") public class R extends lib.Base implements KeyValueResource<Long, Item> { public Item get(Long id) {} }',
      },
      'decides whether get is a resource method',
    ],
  ])('%#: is named, with what to add, where it does', expectFault);
});

describe('bad input', () => {
  const chain = (length: number, link: (index: number) => string) => Array.from({ length }, (_, index) => link(index));
  const shop = '@RestLiActions(name = "shop") public class Shop';

  test.each([
    ['a cut-short file', { 'shop/Shop': `${shop} { void a() { int` }, 'cut short'],
    ['a file cut before its body', { 'shop/Shop': shop }, 'cut short'],
    ['a comment that is cut short', { 'shop/Shop': `${shop} {} /** a` }, 'cut short'],
    [
      'a merge conflict in a body',
      collection('void a() {\n<<<<<<< HEAD\n=======\n>>>>>>> b\n}'),
      'merge-conflict marker',
    ],
    [
      'a file cut before its annotation',
      { 'shop/Shop': '\nimport com.linkedin.restli.server.annotations.Action;\n/** The sh' },
      'cut short',
    ],
    ['a name of 50,000 parts', collection('', `@${'a.'.repeat(50_000)}A`), 'parts'],
    ['a broken declaration', collection('public Item get(Long) {}'), 'Correct the syntax'],
    [
      'cyclic inheritance',
      { 'shop/Shop': `${shop} extends A {} class A extends B {} class B extends A {}` },
      'inherits from itself',
    ],
    ['cyclic constants', withDefault('A', 'static final String A = Items.B, B = Items.A;'), 'depends on itself'],
    ['100,000 brackets', withDefault(`${'('.repeat(100_000)}""${')'.repeat(100_000)}`), 'nest more than'],
    ['100,000 braces', collection(`void a() ${'{'.repeat(100_000)}${'}'.repeat(100_000)}`), 'nest more than'],
    ['deep type arguments', collection(`${'List<'.repeat(5000)}Item${'>'.repeat(5000)} all;`), 'nests more than'],
    ['a deep negation', withDefault(`"" + ${'~'.repeat(50_000)}1`), 'nests more than'],
    [
      'a long chain of constants',
      withDefault('C0', `static final String ${chain(5000, (i) => `C${i} = C${i + 1}`)};`),
      'levels deep',
    ],
    [
      'a long chain of classes',
      { 'shop/Shop': `${shop} extends C0 {} ${chain(5000, (i) => `class C${i} extends C${i + 1} {}`).join('')}` },
      'levels deep',
    ],
    [
      'a string that doubles',
      withDefault('C0', `static final String C60 = "a", ${chain(60, (i) => `C${i} = C${i + 1} + C${i + 1}`)};`),
      'longer than',
    ],
  ])('%s', (_, files, cause) => expectFault(files, cause));

  test('a long concatenation is no deep nesting', async () =>
    expect(await defaultOf(withDefault(chain(5000, () => '"a"').join(' + ')))).toBe('a'.repeat(5000)));

  test('a wide web of interfaces does not take exponential time', async () => {
    const web = chain(
      40,
      (i) => `interface A${i} extends A${i + 1}, B${i + 1} {} interface B${i} extends A${i + 1}, B${i + 1} {}`,
    );
    const text = `@RestLiCollection(name = "r") public class R implements A0 {} ${web.join('')}
      interface A40 extends KeyValueResource<Long, Item> {} interface B40 {}`;
    expect((await extracted({ 'shop/R': text })).idl.r.schema).toBe('shop.Item');
  });
});
