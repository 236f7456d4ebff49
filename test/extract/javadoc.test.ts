import { expect, test } from 'vitest';
import { collection, extracted } from './support.js';

const ACTION = '@Action(name = "a") public int a(@ActionParam("p") int p) { return 0; }';

const actionUnder = async (comment: string) =>
  (await extracted(collection(`${comment} ${ACTION}`))).idl.items.collection.actions[0];

test.each([
  ['/** * A star on the first line. */', 'A star on the first line.'],
  ['/** See {@link Item\n * @param p x */', 'See {@link Item }'],
  ['/** See {@link  http://example.com/a  this}. */', 'See {@link  http://example.com/a  this}.'],
  ['/** See {@link }, {@see  Item} and {@custom}. */', 'See {@link /*missing*/}, {@see Item} and {@custom }.'],
  ['/** Never closed: {@code  x\n * @return y */', 'Never closed: {@code  x\n @return y'],
  ['/** A List<String> and a Map<K,  V>. */', 'A List<String> and a Map<K,  V>.'],
  ['/** Text.\n * @return @link Item} */', 'Text.'],
  ['/** See {@link  Café#thé(int)  it}, <é  à>. */', 'See {@link Café#thé(int) it}, <é à>.'],
  ['/** A\u2003{@link\u2003Item} {@link  Item#new}. */', 'A\\u2003{@link Item} {@link  Item#new}.'],
  ['/**/', undefined],
])('%s', async (comment, doc) => expect((await actionUnder(comment)).doc).toBe(doc));

test('what follows the name in a @param is its text', async () =>
  expect((await actionUnder('/** @param p: the size */')).parameters[0].doc).toBe(': the size'));

test('a class that is not public has no docs', async () => {
  const { idl } = await extracted({
    'shop/Shop': `/** Unseen. */ @RestLiActions(name = "shop") class Shop { /** Too. */ ${ACTION} }`,
  });
  expect([idl.shop.doc, idl.shop.actionsSet.actions[0].doc]).toEqual(['generated from: shop.Shop', undefined]);
});

test('markup that nests without end is kept as text', async () => {
  const text = '<a b="{@link x '.repeat(2000);
  expect((await actionUnder(`/** ${text}*/`)).doc).toContain(text.slice(0, 100));
});

test('an action keeps its own @return if an earlier namesake has no comment', async () => {
  const { idl, warnings } = await extracted(collection(`int a; /** Counts.\n@return all */ ${ACTION}`));
  expect(idl.items.collection.actions[0].doc).toBe('Counts.\nService Returns: All');
  expect(warnings).toEqual([expect.stringContaining('crashes here')]);
});
