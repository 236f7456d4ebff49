// fixtures/format-1 holds what version 1 wrote: a config with waivers, published IDL, a hook and a report.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check, formatReport } from '../../dist/index.js';
import { ROOT, sandbox } from '../support.js';

const stored = JSON.parse(readFileSync(`${ROOT}/fixtures/format-1/report.json`, 'utf8'));

test('its config opens whole, and its waivers cover what they covered', async () => {
  const report = await check({ cwd: sandbox().copy('format-1/project').root });
  const essence = ({ rule, path, verdict, location, waiver }) => ({ rule, path, verdict, location, waiver });
  expect(report.findings.map(essence)).toEqual(stored.findings.map(essence));
  expect(report).toMatchObject({ ok: true, level: 'backwards', warnings: [], waivers: stored.waivers });
  expect([...Object.keys(report), 'folderInRepository']).toEqual(expect.arrayContaining(Object.keys(stored)));
});

test('its published files are what is published today', () => {
  const box = sandbox().copy('format-1/project');
  box.replace('server/src/main/java/com/example/photos/server/PhotosResource.java', 'value = 10', 'value = 50');
  box.replace('api/src/main/pegasus/com/example/photos/Photo.pdl', 'size: int', 'format: Format');
  expect(box.json('publish', '-c', 'equivalent')).toMatchObject({ ok: true, written: [], removed: [] });
});

test.each(['text', 'markdown', 'html', 'github', 'gitlab', 'sarif', 'junit'])(
  'its report can be shown as %s',
  async (format) => {
    expect(await formatReport(stored, format)).toContain('max-batch-size-lowered');
  },
);
