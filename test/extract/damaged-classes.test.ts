import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { extract, RestliCompatError } from '../../dist/index.js';
import { sandbox } from '../support.js';
import { JAVA_25, usingErrors } from './library.js';
import { collection, serverFiles } from './support.js';

const CLASSES = unzipSync(readFileSync(JAVA_25));
const RUNS = { seed: 12, numRuns: Number(process.env.MUTATIONS ?? 40) };

const ANNOTATED = collection('', '@lib.Platform.Owner(team = lib.Platform.Constants.TEXT)');
const DERIVED = {
  'shop/Items': '@RestLiCollection(name = "i") public class Items extends lib.Platform.ByLong<Item> {}',
};

describe.each([
  ['Straight$Plain', usingErrors('lib.Straight.Plain')],
  ['Straight$Concatenated', usingErrors('lib.Straight.Concatenated')],
  ['Straight$Indexed', usingErrors('lib.Straight.Indexed')],
  ['Platform$Owner', ANNOTATED],
  ['Platform$Constants', ANNOTATED],
  ['Platform$Swapped', DERIVED],
])('%s.class', (name, files) => {
  const path = `lib/${name}.class`;
  const whole = Buffer.from(CLASSES[path] ?? []);

  /** Returns a function that extracts with other bytes in that file, and gives the error if there is one. */
  function service() {
    const box = sandbox(serverFiles(files));
    for (const [entry, bytes] of Object.entries(CLASSES)) box.write({ [`classes/${entry}`]: bytes });
    const options = { cwd: box.root, sourcePath: 'java', resolverPath: 'pegasus', classPath: 'classes', out: 'out' };
    return (bytes: Uint8Array) => {
      box.write({ [`classes/${path}`]: bytes });
      return extract(options).then(
        () => undefined,
        (error) => error,
      );
    };
  }

  test('cut anywhere, it gets an error that names it', async () => {
    const errorWith = service();
    expect(await errorWith(whole)).toBeUndefined();
    await fc.assert(
      fc.asyncProperty(fc.nat(whole.length - 1), async (length) => {
        const error = await errorWith(whole.subarray(0, length));
        expect(error).toBeInstanceOf(RestliCompatError);
        expect(error.message).toContain(`classes/${path}:1:1: This class file is damaged`);
      }),
      RUNS,
    );
  });

  // A class file has no checksum, so a changed byte may leave a valid class that means something else.
  test('with bytes changed, it gives a result or an error of ours, never a crash', async () => {
    const errorWith = service();
    const change = fc.tuple(fc.noBias(fc.nat(whole.length - 1)), fc.nat(255));
    let named = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 2 }), async (changes) => {
        const bytes = Buffer.from(whole);
        for (const [offset, value] of changes) bytes[offset] = value;
        const error = await errorWith(bytes);
        if (error && !(error instanceof RestliCompatError)) throw error;
        if (error?.message.includes(path)) named++;
      }),
      RUNS,
    );
    expect(named).toBeGreaterThan(RUNS.numRuns / 4);
  });

  test('for a later Java than 25, it is refused', async () => {
    const bytes = Buffer.from(whole);
    bytes.writeUInt16BE(70, 6);
    expect((await service()(bytes)).message).toContain('This class file is for Java 26');
  });
});
