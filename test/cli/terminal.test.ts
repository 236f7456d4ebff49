import { expect, test } from 'vitest';
import { publishedProject } from '../builders.js';
import { run } from '../support.js';

test('a report is printed on a Windows whose standard streams refuse fstat, as under Wine', () => {
  const box = publishedProject().write({
    'windows.cjs': `const fs = require('node:fs');
      const { fstatSync } = fs;
      Object.defineProperty(process, 'platform', { value: 'win32' });
      fs.fstatSync = (descriptor) => fstatSync(descriptor <= 2 ? 999 : descriptor);`,
  });
  const result = run(['check'], { cwd: box.root, env: { TERM: 'xterm' }, nodeFlags: ['-r', box.path('windows.cjs')] });
  expect(result).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('PASSED') });
});
