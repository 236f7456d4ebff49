// Extraction in memory, for what a restspec does not show and for many runs.
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RestliCompatError } from '../../src/base/errors.js';
import { type FileTree, memoryTree, subtree } from '../../src/base/file-tree.js';
import type { Position } from '../../src/base/source.js';
import { extractResources } from '../../src/extract/index.js';
import { mayDeclareResource } from '../../src/extract/restli/candidates.js';
import { createResolver } from '../../src/schema/resolver.js';
import { ROOT } from '../support.js';
import { collection, serverFiles } from './support.js';

function modelOf(files: Record<string, string>, dependencies: FileTree[] = []) {
  const tree = memoryTree(serverFiles(files));
  const schemas = createResolver([subtree(tree, 'pegasus')]);
  return extractResources({ sources: [subtree(tree, 'java')], dependencies, schemas, warn() {} });
}

const textAt = (at: Position | undefined) => at?.source.text.slice(at.offset).match(/^[@"]?\w+/)?.[0];

test('each position is the Java that a user would edit', () => {
  const [items] = modelOf({
    ...collection(
      `/** \\u00e9 */ @MaxBatchSize(5) @SuccessResponse(statuses = HttpStatus.S_200_OK) @ServiceErrors("GONE")
      public Map<Long, Item> batchGet(Set<Long> ids, @QueryParam("a") int a) { return null; }
      @Finder("f") public List<Item> f() { return null; }`,
      '@ReadOnly("name") @ServiceErrorDef(Fault.class)',
    ),
    'shop/Fault': `enum Fault implements ServiceError { GONE;
      public HttpStatus httpStatus() { return HttpStatus.S_410_GONE; } public String code() { return name(); } }`,
  });
  const [method] = items.methods;
  const positions = [
    items.at,
    items.annotationsAt.get('readOnly'),
    items.identifier.at,
    items.finders[0].at,
    method.at,
    method.maxBatchSize.at,
    method.successAt,
    method.serviceErrors[0].at,
    method.parameters[0].at,
  ];
  expect(positions.map(textAt).join(' ')).toBe(
    '@RestLiCollection @ReadOnly CollectionResourceTemplate @Finder batchGet @MaxBatchSize @SuccessResponse "GONE @QueryParam',
  );
});

test('the model has the optional association keys and the paging defaults, which no restspec shows', () => {
  const [loans] = modelOf({
    'shop/Loans': `@RestLiAssociation(name = "loans",
        assocKeys = {@Key(name = "a", type = long.class), @Key(name = "b", type = String.class)})
      public class Loans extends AssociationResourceTemplate<Item> {
        static final int PAGE = 25;
        public List<Item> getAll(@PagingContextParam PagingContext page) { return null; }
        @Finder("f") public List<Item> f(@AssocKeyParam("a") Long a, @AssocKeyParam("b") @Optional String b,
          @PagingContextParam(defaultStart = 1, defaultCount = PAGE * 2) PagingContext page) { return null; }
        @Finder("g") public List<Item> g(@Context(defaultCount = 3) PagingContext page) { return null; }
        @BatchFinder(value = "h", batchParam = "qs") public BatchFinderResult<Query, Item, NoMetadata> h(
          @QueryParam("qs") Query[] qs, @AssocKeyParam("a") @Optional("1") long a) { return null; } }`,
  });
  const operations = [...loans.methods, ...loans.finders, ...loans.batchFinders];
  expect(operations.map((each) => [each.optionalAssocKeys, each.pagingDefaults])).toEqual([
    [undefined, { start: 0, count: 10 }],
    [['b'], { start: 1, count: 50 }],
    [[], { start: 0, count: 3 }],
    [['a'], undefined],
  ]);
});

test('the types that a snapshot leaves out lead to their schemas', () => {
  const files = {
    ...collection(
      `@Action(name = "a", resourceLevel = ResourceLevel.ENTITY) @ServiceErrors("GONE") public void a() {}`,
      `@ServiceErrorDef(Fault.class) @AlternativeKey(name = "k", keyCoercer = BySize.class, keyType = Size.class)`,
    ),
    'shop/BySize': 'public class BySize {}',
    'shop/Why.pdl': 'package moved record Why {}',
    'shop/Fault': `enum Fault implements ServiceError { GONE; public Class errorDetailType() { return moved.Why.class; }
      public HttpStatus httpStatus() { return HttpStatus.S_410_GONE; } public String code() { return name(); } }`,
  };
  const [items] = modelOf(files);
  const { errorDetailType } = items.entity.actions[0].serviceErrors[0];
  expect(errorDetailType).toMatchObject({ text: 'moved.Why', type: { name: 'shop.Why' } });
  expect(items.alternativeKeys).toMatchObject([{ keyCoercer: 'shop.BySize', type: { type: { name: 'shop.Size' } } }]);
});

test('a dependency is read only for the classes that the IDL needs, and its resources are not exported', () => {
  const files = serverFiles({
    'lib/Names': 'public interface Names { String SHOP = "shop"; }',
    'lib/Store': 'public class Store {}',
    'lib/Other': '@RestLiActions(name = "other") public class Other {}',
  });
  const [tree, read] = [subtree(memoryTree(files), 'java'), [] as string[]];
  const watched: FileTree = {
    ...tree,
    read(path) {
      read.push(path);
      return tree.read(path);
    },
  };
  const text = 'import lib.*; @RestLiActions(name = Names.SHOP) public class Shop { Store store; Store store() {} }';
  expect(modelOf({ 'shop/Shop': text }, [watched]).map(({ name }) => name)).toEqual(['shop']);
  expect(read).toEqual(['lib/Names.java']);
});

test.each([
  ['@RestLiCollection(name = "a")', true],
  ['@ com.linkedin.restli.server.annotations\n  .RestLiActions(name = "a")', true],
  ['@RestLiSimpleRes\\u006furce', true],
  ['import com.linkedin.restli.server.annotations.RestLiCollection; class A {}', false],
  ['@RestLiCollectionLike', false],
])('mayDeclareResource(%j)', (text, expected) => expect(mayDeclareResource(text)).toBe(expected));

test.each(['annotations', 'finders', 'javadoc', 'name-resolution', 'service-errors'])(
  'cut or altered Java in the %s service gives a result or a RestliCompatError',
  (service) => {
    const root = `${ROOT}/fixtures/extract/${service}`;
    const paths = readdirSync(root, { recursive: true, encoding: 'utf8' })
      .filter((path) => /\.\w+$/.test(path))
      .sort();
    const files = Object.fromEntries(
      paths.map((path) => [path.replaceAll('\\', '/'), readFileSync(`${root}/${path}`, 'utf8')]),
    );
    const schemas = createResolver([subtree(memoryTree(files), 'pegasus')]);
    const javaFile = fc.constantFrom(...Object.keys(files).filter((path) => path.endsWith('.java')));
    const edit = fc.constantFrom('cut', 'drop', 'swap');
    const property = fc.property(javaFile, edit, fc.nat(), fc.nat(), (path, kind, first, second) => {
      const tokens = files[path].split(/(\w+|\S)/).filter((token) => token !== '');
      const words = tokens.flatMap((token, index) => (/^\w/.test(token) ? [index] : []));
      if (kind === 'swap') tokens[words[first % words.length]] = tokens[words[second % words.length]];
      else tokens.splice(first % tokens.length, kind === 'cut' ? Infinity : 1 + (second % 4));
      const sources = [subtree(memoryTree({ ...files, [path]: tokens.join('') }), 'java')];
      try {
        extractResources({ sources, schemas, warn() {} });
      } catch (error) {
        expect(error).toBeInstanceOf(RestliCompatError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  },
);
