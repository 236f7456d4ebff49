// Each of these compiles, and Rest.li's exporter refuses it or crashes on it.
import { test } from 'vitest';
import { collection, expectFault } from './support.js';

const finder = (parameters: string, result = 'List<Item>') =>
  `@Finder("f") public ${result} f(${parameters}) { return null; }`;
const action = (parameters: string, result = 'String', more = '') =>
  `@Action(name = "a"${more}) public ${result} a(${parameters}) { return null; }`;
const batchFinder = (parameters: string, result = 'BatchFinderResult<Query, Item, NoMetadata>') =>
  `@BatchFinder(value = "b", batchParam = "q") public ${result} b(${parameters}) { return null; }`;
const linked = (parameters: string, result = 'List<Item>') =>
  `${batchFinder('@QueryParam("q") Query[] q')}
   @Finder(value = "f", linkedBatchFinderName = "b") public ${result} f(${parameters}) { return null; }`;
const SIZES = '@QueryParam("sizes") @Optional SizeArray sizes';

test.each([
  ['private Item get(String id) { return null; }', 'rename it if it is only a helper'],
  ['@RestMethod.Get @RestMethod.Delete public Item x(Long id) { return null; }', 'two @RestMethod annotations'],
  [
    'public Item get(Long id) { return null; } @RestMethod.Get public Item x(Long id) { return null; }',
    'also declared',
  ],
  ['@RestMethod.Get public Item x(long id) { return null; }', 'Declare it as Long'],
  ['@RestMethod.BatchGet public Map<Long, Item> x(List<Long> ids) { return null; }', 'Declare it as Set'],
  ['@RestMethod.Create public CreateResponse x(Query query) { return null; }', 'Declare it as Item'],
  ['@MaxBatchSize(5) public Item get(Long id) { return null; }', 'only for batch methods'],
  ['@MaxBatchSize(0) public Map<Long, Item> batchGet(Set<Long> ids) { return null; }', 'limit of 0'],
  ['@SuccessResponse(statuses = {}) public Item get(Long id) { return null; }', 'lists no status'],
  ['@SuccessResponse(statuses = HttpStatus.S_404_NOT_FOUND) public Item get(Long id) { return null; }', '404 is not'],
  ['@ServiceErrors("X") public Item get(Long id) { return null; }', 'Add @ServiceErrorDef'],
  [finder('int size'), 'Nothing says where the parameter size'],
  [finder('@QueryParam("a-b") String s'), 'cannot name a query parameter'],
  [finder('@QueryParam("a") String a, @QueryParam("a") String b'), 'two parameters named a'],
  [finder('@QueryParam("a") @Optional int a'), 'primitive int cannot be null'],
  [finder('@QueryParam("a") short a'), 'Use int'],
  [finder('@QueryParam("a") int[][] a'), 'has no Pegasus schema'],
  [finder('@QueryParam("a") List<String> a'), 'Use a Java array'],
  [finder('@QueryParam("a") Pence a'), 'name Pence.class as the typeref'],
  [`enum Mood { GLAD } ${finder('@QueryParam("a") Mood a')}`, 'has no Pegasus schema'],
  [finder('@QueryParam(value = "a", typeref = Pence.class) String a'), 'stands for int'],
  [finder('@QueryParam(value = "a", typeref = Link.class) String a'), 'stands for java.net.URI'],
  [finder('@ActionParam("a") String a'), 'Only an action'],
  [finder('@HeaderParam("a") Integer a'), '@HeaderParam cannot fill'],
  [finder('@QueryParam("a") @PagingContextParam String a'), 'Keep one'],
  [finder('@AssocKeyParam("a") Long a'), '"a" is not a key'],
  [finder('@PathKeyParam("itemId") Long a'), 'Did you mean itemsId?'],
  [finder('', 'Item'), 'A finder returns a List or a CollectionResult'],
  [finder('', 'List<Query>'), "the resource's entity is Item"],
  [finder('', 'List<? extends Item>'), 'cannot tell what this List holds'],
  [finder('@CallbackParam Callback<List<Item>> done'), 'both takes a callback and returns'],
  [`${finder('')} ${finder('@QueryParam("a") int a')}`, 'The finder f is also declared'],
  [batchFinder('@QueryParam("other") Query[] q'), 'is not a query parameter'],
  [batchFinder('@QueryParam("q") Query q'), 'not an array of records'],
  [batchFinder('@QueryParam("q") Query[] q', 'List<Item>'), 'returns a BatchFinderResult'],
  [
    `static class B extends BatchFinderResult<Query, Item, Price> {} ${batchFinder('@QueryParam("q") Query[] q', 'B')}`,
    'three type arguments',
  ],
  [
    `@Retention(RetentionPolicy.RUNTIME) @RestSpecAnnotation @interface M { int n(); } @M(n = 1) ${action('')}`,
    'since it is not public',
  ],
  [linked(SIZES), 'has colour in its criteria'],
  [linked(`@QueryParam("colour") int colour, ${SIZES}`), 'has colour as string, not int'],
  [linked(`@QueryParam("colour") @Optional String colour, ${SIZES}`), 'has colour as required'],
  [linked(`@QueryParam("colour") String c, ${SIZES}, @PagingContextParam PagingContext p`), 'has no paging'],
  [linked(`@QueryParam("colour") String c, ${SIZES}`, 'CollectionResult<Item, Price>'), 'lacks the metadata'],
  [action('@QueryParam("a") String a'), 'Use @ActionParam'],
  [action('@ActionParam("a") Amount a'), 'is a union'],
  [action('@ActionParam("a") ByteString[] a'), 'Use BytesArray'],
  [action('', 'Amount'), 'is a union'],
  [action('', 'Object'), 'has no Pegasus schema'],
  [action('', 'Task<?>'), 'no definite type'],
  [action('', 'ActionResult<List<Item>>'), 'plain class'],
  [action('', 'int[]', ', returnTyperef = Pence.class'), 'stands for int'],
  [`${action('')} ${action('@ActionParam("a") int a')}`, 'The action a is also declared'],
])('a collection with %s', (members, cause) => expectFault(collection(members), cause));

const KEY = '@Key(name = "a", type = int.class)';

test.each([
  [
    '@RestLiSimpleResource(name = "r") public class R extends CollectionResourceTemplate<Long, Item> {}',
    'goes with @RestLiCollection',
  ],
  ['@RestLiCollection(name = "r") public class R {}', 'is no such resource'],
  [
    '@RestLiCollection(name = "r") @RestLiActions(name = "r") public class R implements KeyValueResource<Long, Item> {}',
    'two kinds',
  ],
  ['@RestLiCollection(name = "r") public class R<K> implements KeyValueResource<K, Item> {}', 'type of its key open'],
  ['@RestLiCollection(name = "r") public class R implements KeyValueResource<Query, Item> {}', 'complex key'],
  [
    '@RestLiCollection(name = "r") public class R implements KeyValueResource<java.net.URI, Item> {}',
    'has no Pegasus schema',
  ],
  [
    '@RestLiCollection(name = "r", parent = String.class) public class R implements KeyValueResource<Long, Item> {}',
    'is not a resource',
  ],
  [
    '@RestLiCollection(name = "r", parent = R.class) public class R implements KeyValueResource<Long, Item> {}',
    'its own parents',
  ],
  [
    `@RestLiAssociation(name = "r", assocKeys = ${KEY}) public class R extends AssociationResourceTemplate<Item> {}`,
    'two keys or more',
  ],
  [
    `@RestLiSimpleResource(name = "r") public class R extends SimpleResourceTemplate<Item> { ${finder('')} }`,
    'cannot have finders',
  ],
  [
    '@RestLiSimpleResource(name = "r") public class R extends SimpleResourceTemplate<Item> { public void getAll() {} }',
    'cannot have get_all',
  ],
  [
    `@RestLiSimpleResource(name = "r") public class R extends SimpleResourceTemplate<Item> { ${action('', 'String', ', resourceLevel = ResourceLevel.COLLECTION')} }`,
    'has no collection',
  ],
  ['@RestLiActions(name = "r") public interface R {}', 'is an interface'],
  [
    '@RestLiActions(name = "r") public class R extends B {} @RestLiTemplate(expectedAnnotation = RestLiAssociation.class) class B {}',
    'goes with @RestLiAssociation',
  ],
  ['@RestLiActions(name = "symbolTable") public class R {}', 'symbolTable'],
  ['@RestLiActions(name = "items", namespace = "other") public class R {}', 'has the path /items too'],
])('%s', (text, cause) => expectFault({ ...collection(''), 'shop/R': text }, cause));

test.each([
  ['@ReadOnly("cost")', 'leads to no field'],
  ['@ReadOnly("name") @CreateOnly("name")', 'overlaps'],
  ['@ReadOnly({"price/pence", "price"})', 'overlaps'],
])('the paths of %s', (annotations, cause) => expectFault(collection('', annotations), cause));

test('a key coercer that cannot be made', () => {
  const coercer = `class Coercer implements KeyCoercer<String, Long> {
    public Long coerceToKey(String key) { return 0L; } public String coerceFromKey(Long key) { return ""; } }`;
  const key = '@AlternativeKey(name = "a", keyType = String.class, keyCoercer = Coercer.class)';
  return expectFault({ ...collection('', key), 'shop/Coercer': coercer }, 'cannot make a Coercer');
});
