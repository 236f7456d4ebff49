import { describe, expect, test } from 'vitest';
import { collection, expectFault, extracted } from './support.js';

const STATUS = 'public HttpStatus httpStatus() { return HttpStatus.S_400_BAD_REQUEST; }';
const CODE = 'public String code() { return name(); }';

const server = (faultEnum: string, more = {}) => ({
  ...collection('', '@ServiceErrorDef(Fault.class) @ServiceErrors("NO_STOCK")'),
  'shop/Fault': faultEnum,
  ...more,
});

const withMessage = (body: string, members = '') =>
  server(`public enum Fault implements ServiceError {
    OTHER, NO_STOCK; ${STATUS} ${CODE} ${members} public String message() { ${body} } }`);

const errorOf = async (files: Record<string, string>) => (await extracted(files)).idl.items.collection.serviceErrors[0];

test.each([
  ["return name().charAt(0) + name().substring(1).toLowerCase(Locale.US).replace('_', ' ');", 'No stock'],
  ['return String.format("%s-%03d %-3s|%,d%%", this, ordinal(), "a", 12345);', 'NO_STOCK-001 a  |12,345%'],
  ['return String.join("/", name().split("_")) + " a  b ".trim().replaceAll("\\\\s+", "-");', 'NO/STOCKa-b'],
  [
    'return httpStatus().getCode() + " " + httpStatus() + " " + Item.class.getSimpleName();',
    '400 S_400_BAD_REQUEST Item',
  ],
  ['switch (this) { case OTHER: return "a"; case NO_STOCK: default: return "b"; }', 'b'],
  [
    'String m = "?"; switch (ordinal()) { case 1: m = "a"; case 2: m += "b"; break; default: m = "c"; } return m;',
    'ab',
  ],
  ['return switch (name()) { case "X", "NO_STOCK" -> { yield "a"; } default -> throw new Error(); };', 'a'],
  [
    'if (this == OTHER) return "a"; else if (name().startsWith("NO") && !name().isEmpty()) return "b"; return null;',
    'b',
  ],
  [
    `StringBuilder out = new StringBuilder();
     for (String word : name().split("_")) out.append(word.charAt(0)).append(word.substring(1).toLowerCase());
     for (int i = 0; i < 3; i++) { if (i == 1) continue; out.append(i); }
     return out.toString();`,
    'NoStock02',
  ],
  ['return values()[0].name() + valueOf("NO_STOCK").ordinal() + Integer.parseInt("7") / 2;', 'OTHER13'],
  ['return Objects.toString(null, "none") + (true ? 1 : 2.0) + (char) (\'a\' + 1);', 'none1.0b'],
  ['return null;', undefined],
])('message() { %s }', async (body, message) => expect((await errorOf(withMessage(body))).message).toBe(message));

test('static blocks, static helpers and fields that are never reassigned', async () => {
  const members = `static final String A; static String b = "b"; static { A = twice("a"); }
    private static String twice(String s) { return s + s; }`;
  expect((await errorOf(withMessage('return A + b;', members))).message).toBe('aab');
});

test('overloaded constructors are chosen by the types of their arguments', async () => {
  const fault = `public enum Fault implements ServiceError {
    NO_STOCK(409, Price.class);
    final HttpStatus status; String message = "unset"; Class<? extends RecordTemplate> detail;
    Fault(int status, String message) { this(HttpStatus.S_410_GONE); this.message = message; }
    Fault(int status, Class<? extends RecordTemplate> detail) { this(HttpStatus.fromCode(status), "a", "b"); this.detail = detail; }
    Fault(HttpStatus status, String... words) { this.status = status; message += words.length; }
    public HttpStatus httpStatus() { return status; } ${CODE}
    public String message() { return message; }
    public Class<? extends RecordTemplate> errorDetailType() { return detail; } }`;
  expect(await errorOf(server(fault))).toEqual({
    status: 409,
    code: 'NO_STOCK',
    message: 'unset2',
    errorDetailType: 'shop.Price',
  });
});

test('the most specific default method wins, and super reaches the others', async () => {
  const fault = `public enum Fault implements Plain, Loud {
    NO_STOCK { public String message() { return super.message() + "?"; } }; ${STATUS} ${CODE} }`;
  const more = {
    'shop/Plain': 'public interface Plain extends ServiceError { default String message() { return "plain"; } }',
    'shop/Loud':
      'public interface Loud extends Plain { default String message() { return Plain.super.message() + "!"; } }',
  };
  expect((await errorOf(server(fault, more))).message).toBe('plain!?');
});

test('values may be held in an object of another class', async () => {
  const fault = `public enum Fault implements ServiceError {
    NO_STOCK(new Text("Sold", new Tail("out"))); final Text text; Fault(Text text) { this.text = text; }
    record Tail(String word) {}
    static class Text { final String all; Text(String head, Tail tail) { all = head + " " + tail.word(); } }
    ${STATUS} ${CODE} public String message() { return text.all; } }`;
  expect((await errorOf(server(fault))).message).toBe('Sold out');
});

test('code that the IDL does not need may be anything', async () => {
  const fault = `public enum Fault implements ServiceError {
    NO_STOCK("Sold out", java.time.Duration.ofSeconds(3), () -> {});
    static final Map<String, Fault> ALL = new java.util.HashMap<>();
    static { for (Fault fault : values()) ALL.put(fault.name(), fault); }
    final String message; final Object wait; final Runnable then; final Object log = java.util.logging.Logger.getGlobal();
    Fault(String message, Object wait, Runnable then) {
      if (!java.util.regex.Pattern.matches(".*", message)) throw new IllegalArgumentException();
      System.out.println(message);
      this.message = Objects.requireNonNull(message); this.wait = wait; this.then = then;
    }
    ${STATUS} ${CODE} public String message() { return message; } }`;
  expect((await errorOf(server(fault))).message).toBe('Sold out');
});

describe('Lombok', () => {
  test.each([
    `import lombok.*; import lombok.experimental.Accessors;
     @Getter @Accessors(fluent = true, prefix = "_") @RequiredArgsConstructor
     public enum Fault implements ServiceError {
       NO_STOCK(HttpStatus.S_409_CONFLICT, "Sold out");
       private final HttpStatus _httpStatus; private final String _code = name(); private final String _message; }`,
    `@lombok.AllArgsConstructor public enum Fault implements ServiceError {
       NO_STOCK(409, true, "Sold out"); @lombok.Getter int status; @lombok.Getter boolean shown; String text; ${CODE}
       public HttpStatus httpStatus() { return HttpStatus.fromCode(getStatus()); }
       public String message() { return isShown() ? text : null; } }`,
  ])('%#: getters and constructors', async (fault) =>
    expect(await errorOf(server(fault))).toEqual({ status: 409, code: 'NO_STOCK', message: 'Sold out' }),
  );
});

describe('what cannot be worked out is refused, never guessed', () => {
  test.each([
    ['return System.getProperty("m");', '', 'System.getProperty()'],
    ['while (true) {}', '', 'steps'],
    ['return message();', '', 'levels deep'],
    ['String s = "ab"; for (int i = 0; i < 60; i++) s += s; return s;', '', 'longer than'],
    ['throw new IllegalStateException();', '', 'throws an exception'],
    ['return "" + ++count;', 'static int count;', 'a field that changes'],
    ['StringBuilder b = new StringBuilder("ab"); b.reverse(); return b.toString();', '', 'reverse()'],
    ['StringBuilder b = new StringBuilder(); List.of("a").forEach(b::append); return b.toString();', '', 'b::append'],
    ['String[] a = {"b", "a"}; java.util.Arrays.sort(a); return a[0];', '', 'Arrays.sort()'],
    ['return "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!".replaceAll("(a+)+$", "");', '', 'replaceAll()'],
  ])('message() { %s }', (body, members, cause) => expectFault(withMessage(body, members), cause));

  test('an interface that is not on the path may define the message', () =>
    expectFault(
      server(`public enum Fault implements ServiceError, lib.Worded { NO_STOCK; ${STATUS} ${CODE} }`),
      'lib.Worded',
    ));
});

describe('what Rest.li refuses', () => {
  const fault = (members: string) =>
    `public enum Fault implements ServiceError { NO_STOCK, OTHER; ${STATUS} ${members} }`;
  const finder = (annotations: string) => ({
    ...collection(
      `${annotations} @Finder("f") public List<Item> f(@QueryParam("a") int a) { return null; }`,
      '@ServiceErrorDef(Fault.class)',
    ),
    'shop/Fault': fault(CODE),
  });

  test.each([
    ['@ServiceErrors("NO_STOK")', 'Did you mean NO_STOCK?'],
    ['@ServiceErrors({"OTHER", "OTHER"})', 'declared twice'],
    ['@ServiceErrors("OTHER") @ParamError(code = "OTHER", parameterNames = "a")', 'declared twice'],
    ['@ParamError(code = "OTHER", parameterNames = {})', 'names no parameter'],
    ['@ParamError(code = "OTHER", parameterNames = {"a", "a"})', 'names a twice'],
    ['@ParamError(code = "OTHER", parameterNames = "b")', 'Use "a".'],
  ])('%s', (annotations, cause) => expectFault(finder(annotations), cause));

  test('two constants with one code', () =>
    expectFault(server(fault('public String code() { return "NO_STOCK"; }')), 'Two constants'));
});
