import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { extract } from '../../dist/index.js';
import { sandbox } from '../support.js';
import { collection, serverFiles } from './support.js';

const REQUIRED = `public HttpStatus httpStatus() { return HttpStatus.S_400_BAD_REQUEST; }
  public String code() { return name(); }`;

const WORDS = 'static class Words { public String message() { return "delegated"; } }';

function server(annotations: string, members: string, configs: Record<string, string> = {}) {
  const fault = `import lombok.*; import lombok.experimental.Accessors; import lombok.experimental.Delegate;
    ${annotations} public enum Fault implements ServiceError { ${members} ${REQUIRED} ${WORDS} }`;
  const resource = collection('', '@ServiceErrorDef(Fault.class) @ServiceErrors("A")');
  return sandbox({ ...serverFiles({ ...resource, 'shop/Fault': fault }), ...configs });
}

async function messageOf(box: ReturnType<typeof sandbox>, options = {}): Promise<string | undefined> {
  await extract({ cwd: box.root, sourcePath: 'java', resolverPath: 'pegasus', out: 'out', ...options });
  return JSON.parse(box.read('out/idl/items.restspec.json')).collection.serviceErrors[0].message;
}

const FLUENT = 'lombok.accessors.fluent = true\n';
const GETTERS = '@Getter @AllArgsConstructor';

test.each([
  ['no file', {}, undefined],
  ['a file at the root', { 'lombok.config': FLUENT }, 'given'],
  ['a file in the package', { 'java/shop/lombok.config': 'LOMBOK.Accessors.Fluent=TRUE\r\n' }, 'given'],
  ['a file in another package', { 'java/other/lombok.config': FLUENT }, undefined],
  ['a comment', { 'lombok.config': `# ${FLUENT}` }, undefined],
  ['a nearer file', { 'lombok.config': FLUENT, 'java/lombok.config': 'lombok.accessors.fluent = false' }, undefined],
  ['clear', { 'lombok.config': FLUENT, 'java/lombok.config': 'clear lombok.accessors.fluent' }, undefined],
  ['stopBubbling', { 'lombok.config': FLUENT, 'java/lombok.config': 'config.stopBubbling = true' }, undefined],
  ['an import', { 'java/lombok.config': 'import ../shared/a.config', 'shared/a.config': FLUENT }, 'given'],
])('lombok.config decides whether a getter is message(): %s', async (_name, configs, message) => {
  expect(await messageOf(server(GETTERS, 'A("given"); private final String message;', configs))).toBe(message);
});

test('lombok.config gives the prefixes of fields', async () => {
  const configs = { 'lombok.config': `${FLUENT}lombok.accessors.prefix += _\nlombok.accessors.prefix += m` };
  expect(await messageOf(server(GETTERS, 'A("given"); private final String mMessage;', configs))).toBe('given');
});

test('@Accessors beats lombok.config', async () => {
  const box = server(`${GETTERS} @Accessors(fluent = false)`, 'A("given"); private final String message;', {
    'lombok.config': FLUENT,
  });
  expect(await messageOf(box)).toBeUndefined();
});

test('a setter that a static block calls', async () => {
  const members =
    'A; @Setter String text = "old"; static { A.setText("new"); } public String message() { return text; }';
  expect(await messageOf(server('', members))).toBe('new');
});

test('a method that @Delegate supplies', async () => {
  expect(await messageOf(server('', 'A; @Delegate private final Words words = new Words();'))).toBe('delegated');
});

test.each([
  ['a setter in a lambda', '@Setter String text; static { List.of(A).forEach(each -> each.setText("new")); }'],
  ['a setter as a reference', '@Setter String text; static { java.util.Optional.of("new").ifPresent(A::setText); }'],
  [
    'a fluent setter',
    '@Setter @Accessors(fluent = true) String text; static { List.of(A).forEach(each -> each.text("new")); }',
  ],
])('%s is refused', async (_name, members) => {
  const box = server('', `A; ${members} public String message() { return text; }`);
  await expect(messageOf(box)).rejects.toThrow(/Fault\.java:\d+:\d+: The IDL depends on /);
});

test('a @Delegate that chooses among methods is refused', async () => {
  const box = server('', 'A; @Delegate(excludes = Runnable.class) private final Words words = new Words();');
  await expect(messageOf(box)).rejects.toThrow('whether this @Delegate supplies');
});

test('a sources jar does not show its lombok.config, so a getter that may be fluent is refused', async () => {
  const box = server(GETTERS, 'A("given"); private final String message;');
  const jar = zipSync({ 'shop/Fault.java': Buffer.from(box.read('java/shop/Fault.java')) });
  box.write({ 'lib-sources.jar': jar }).remove('java/shop/Fault.java');
  await expect(messageOf(box, { classPath: 'lib-sources.jar' })).rejects.toThrow('Use the jar of classes');
});
