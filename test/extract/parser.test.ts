import { expect, test } from 'vitest';
import { outline } from '../../src/extract/java/outline.js';
import { parseBlock, parseFile } from '../../src/extract/java/parser/index.js';
import { descendantsOf, part, type SyntaxNode, textOf } from '../../src/extract/java/syntax.js';

function parsed(text: string, parse = parseFile): SyntaxNode {
  const source = { path: 'A.java', text };
  const file = { text, at: (offset: number) => ({ source, offset }) };
  return parse(outline(text, file.at, false).code, file);
}

const statement = (text: string): SyntaxNode => part(parsed(`{ ${text} }`, parseBlock), 0);

/** The expression, with square brackets around each operation. */
function grouped(node: SyntaxNode): string {
  let text = '';
  let offset = node.start;
  for (const child of node.children) {
    text += node.file.text.slice(offset, child.start) + grouped(child);
    offset = child.end;
  }
  text += node.file.text.slice(offset, node.end);
  return /^(?!parenthesized).*_expression$|^method_reference$/.test(node.type) ? `[${text}]` : text;
}

test.each([
  '[[a - b] - [c * d]]',
  '[a || [b && [c | [d ^ [e & [f == [g < [h << [i + [j % k]]]]]]]]]]',
  '[[[a >>> 1] >> 2] >= 3]',
  '[a >>>= [b = 1]]',
  '[a ? b : [c ? d : e]]',
  '[a ? [x -> 1] : [(x, y) -> 2]]',
  '[[(int) [-a]] + 1]',
  '[(a) - 1]',
  '[(a) != b]',
  '[(A<B<C>> & D) [() -> {}]]',
  '[(byte) [i++]]',
  '[[-[++a]] - 0x1e]',
  '[0x1e+2]',
  '[1e+2+.5f]',
  'f([a < b], [c > d])',
  'f([List<String>::size], [A::<B>new], A.<B>g())',
  '[[a instanceof P(int x, var y)] && [b instanceof final Q<?> q]]',
  '[[outer.new Inner<>() {}].x + int.class]',
])('%s', (expected) => {
  const value = part(statement(`return ${expected.replace(/[[\]]/g, '')};`), 0);
  expect(grouped(value)).toBe(expected);
});

test.each([
  ['Map<String, List<int[]>>[] a = {}, b[];', 'local_variable_declaration'],
  ['a[0] = new int[1][].length;', 'expression_statement'],
  ['record = yield;', 'expression_statement'],
  ['yield = 1;', 'expression_statement'],
  ['yield (1);', 'yield_statement'],
  ['record R<T>(T t) {}', 'record_declaration'],
  ['for (final var a : b) ;', 'enhanced_for_statement'],
  ['for (int a = 0, b; ; a++, b--) {}', 'for_statement'],
  ['outer: do break outer; while (true);', 'labeled_statement'],
  ['try (A a = b; c;) {} catch (final A | B _) {} finally {}', 'try_statement'],
  ['switch (a) { case A b when c -> {} case P(_), Q _ -> f(); case null, default -> throw e; }', 'switch_expression'],
  ['outer.super(1);', 'explicit_constructor_invocation'],
  ['<T>this(1);', 'explicit_constructor_invocation'],
])('%s is a %s', (text, type) => {
  expect(statement(text)).toMatchObject({ type, end: text.length + 2 });
});

test('declarations in their rarer forms', () => {
  const file = parsed(`@A package a.b; import module java.base;;
    sealed interface I<T extends A & B> extends J, K permits C { default void a() {} int B = 1; }
    non-sealed class C implements I<@A ? super int @B []> { static {} {} <T> C(C this) throws E {}
      public <T> @A int b(final String @N ... all)[] { return null; } }
    @interface N { String[] c() default {"x",}; @interface M {} }
    enum E { @A F(1) { void d() {} }, G, ; }  enum Empty { , }  record R(int... e) { R {} }`);
  const names = descendantsOf(file)
    .filter(({ type }) => /^(?!package|field).*_declaration$|^enum_constant$/.test(type))
    .sort((a, b) => a.start - b.start)
    .map((node) => textOf(part(node, 'name')));
  expect(names.join(' ')).toBe('I a C C b N c M E F d G Empty R R');
});

test.each([
  ['class A {\n int a = 1\n int b; }', '2:11: Java needs ; here'],
  ['class A { void a(int) {} }', '1:21: Java needs a name here'],
  ['class A { int a = 09; }', '1:19: Java needs a value here'],
  ['class A { String a = "open; }', '1:22: Java needs a value here'],
  ['class A { int a = 1 > > 2; }', '1:23: Java needs a value here'],
  ['import a.;', '1:8: Java needs a class or an import here'],
  ['class A', 'cut short'],
  [`class A { int a = ${'- '.repeat(9000)}1; }`, 'nests more than'],
  [`class A { int a = b${'.c()'.repeat(9000)}; }`, 'nests more than'],
  [`class A { ${'B<'.repeat(9000)} }`, 'nests more than'],
])('a fault has its place: case %#', (text, message) => {
  expect(() => parsed(text)).toThrow(message);
});
