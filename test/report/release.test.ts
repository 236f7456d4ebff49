// The built command on a repository with two releases and a policy, from the flags to each format.
import { expect, test } from 'vitest';
import { sandbox } from '../support.js';
import { FORMATS, times } from './builders.js';

const schema = (name, body) => {
  const [namespace, simpleName] = name.split('.');
  return {
    [`src/main/pegasus/${namespace}/${simpleName}.pdl`]: `namespace ${namespace} record ${simpleName} { ${body} }`,
  };
};

const many = (bodyOf) => Object.assign({}, ...times(60, (index) => schema(`shop.T${index}`, bodyOf(index))));

function release() {
  const box = sandbox({
    ...many(() => 'id: int'),
    ...schema('shop.Order', 'total: int, waived: int'),
    ...schema('shop.Gone', ''),
    ...schema('beta.Draft', 'x: int'),
    ...schema('labs.Trial', 'x: int'),
    'restli-compat.json': {
      failOn: 'wire',
      overrides: [
        { names: ['beta.*'], compat: 'ignore' },
        { names: ['labs.*'], compat: 'off' },
      ],
      waivers: [{ rule: 'required-field-removed', path: 'shop.Order.waived', reason: 'Nobody reads it' }],
    },
  });
  box.git('init');
  for (const tag of ['v1', 'v2']) {
    box.write({ 'VERSION.txt': tag }).git('add', '.');
    box.git('commit', '-m', tag);
    box.git('tag', tag);
  }
  box.remove('src/main/pegasus/shop/Gone.pdl').write({
    ...many((index) => (index < 30 ? '/** Its key. */ id: int' : 'id: int, note: optional string')),
    ...schema('shop.Order', ''),
    ...schema('beta.Draft', ''),
    ...schema('labs.Trial', ''),
  });
  return (format, ...flags) => box.run('check', '--against', 'v*', '--format', format, ...flags).stdout;
}

test.each(FORMATS)('%s has the break, why each other one passes, and what was not compared', (format) => {
  const text = release()(format);
  for (const piece of ['shop.Order.total', 'Nobody reads it', 'override 1', 'only generated code', 'labs.Trial'])
    expect(text).toContain(piece);
});

test('the text ends with the break and the coverage, and --all unfolds what passes', () => {
  const check = release();
  const text = check('text');
  expect(text).toMatch(/Failing \(1 change\)\n.*shop\.Order\.total[\s\S]*Against: v1 and v2[\s\S]*\nFAILED/);
  expect(text).toMatch(/\nCompared 0 resources and 63 schemas. Not compared: 1 schema.\n.*labs\.Trial.*\n$/);
  const listedIn = (report) => new Set(report.match(/shop\.T\d+/g)).size;
  expect([listedIn(text), listedIn(check('text', '--all'))]).toEqual([2, 60]);
});

test("GitHub's ten notices go to new fields before docs", () => {
  const notices = release()('github').match(/^::notice .*/gm);
  expect(notices).toEqual(times(10, () => expect.stringContaining('title=field-added')));
});

test('--omit-waived takes from SARIF only what is let through', () => {
  const check = release();
  const resultsOf = (...flags) => JSON.parse(check('sarif', ...flags)).runs[0].results;
  const all = resultsOf();
  const kept = all.filter(({ suppressions }) => suppressions.length === 0);
  expect([all.length, kept.length]).toEqual([64, 61]);
  expect(resultsOf('--omit-waived').map(({ message }) => message)).toEqual(kept.map(({ message }) => message));
});
