import { execFileSync } from 'node:child_process';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';
import { formatReport } from '../../dist/index.js';
import {
  committedProject,
  compareFolders,
  lowerLimit,
  PHOTO_PDL,
  photos,
  publishedProject,
  RESOURCE,
  snapshotOf,
} from '../builders.js';
import { ROOT, run, sandbox } from '../support.js';

const EXTENSIONS = {
  text: 'txt',
  json: 'json',
  markdown: 'md',
  html: 'html',
  github: 'txt',
  gitlab: 'json',
  sarif: 'json',
  junit: 'xml',
  restli: 'txt',
};

test.each(Object.entries(EXTENSIONS))('the %s report of the sample is its golden file', async (format, extension) => {
  const box = lowerLimit(sandbox().copy('photos')).replace(PHOTO_PDL, 'max = 80', 'max = 8');
  const { status, stdout } = box.run('check', '-c', 'backwards', '--format', format);
  await expect(stdout.replace(/("name": "restli-compat",\s+"version": )".*"/, '$1"VERSION"')).toMatchFileSnapshot(
    `${ROOT}/snapshots/reports/${format}.${extension}`,
  );
  expect(status).toBe(1);
});

test("--report prints Rest.li's lines and exits 0", () => {
  const box = lowerLimit(publishedProject()).replace(PHOTO_PDL, 'format: Format', '$& extra: optional int');
  const { status, stdout } = box.run('check', '-c', 'backwards', '--report');
  expect(stdout).toMatch(
    /^\[RS-COMPAT\]: false\n\[MD-COMPAT\]: true\n\[RS-I\]:photos.batch_get: .*\n\[MD-C\]:com.example.photos.Photo.extra: .*\n$/,
  );
  expect(status).toBe(0);
});

test('--output writes the file, and the log still says why the job failed', () => {
  const box = lowerLimit(publishedProject());
  expect(box.run('check', '--format', 'junit', '--output', 'reports/api.xml')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('FAILED'),
  });
  expect(box.read('reports/api.xml')).toContain('failures="1"');
});

test('colour is for terminals and FORCE_COLOR, and NO_COLOR wins', () => {
  const cwd = lowerLimit(publishedProject()).root;
  const isColoured = (env) => run(['check'], { cwd, env }).stdout.includes('\x1b[');
  expect([{}, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }].map(isColoured)).toEqual([false, true, false]);
});

test('CI formats give files from the top of the repository, and fingerprints hold when lines move', () => {
  const box = lowerLimit(committedProject('photos'), 'photos');
  const issue = () => JSON.parse(box.run('-C', 'photos', 'check', '--format', 'gitlab').stdout)[0];
  const first = issue();
  box.replace(`photos/${RESOURCE}`, 'value = 10', 'value = 5').replace(`photos/${RESOURCE}`, /^/, '\n');
  expect(issue()).toMatchObject({
    fingerprint: first.fingerprint,
    location: { path: `photos/${RESOURCE}`, lines: { begin: first.location.lines.begin + 1 } },
  });
});

describe("users' text stays text", () => {
  const HOSTILE = "x\n::error::<script>]]>`*[a](b)* @team {0} %0A'$(touch pwned)' \"\x1b[2J\x9b\u202e";

  function hostileReport() {
    const error = { status: 400, code: 'BAD', message: HOSTILE };
    return compareFolders({
      'old/a,b.snapshot.json': snapshotOf(
        photos({ actions: [{ name: HOSTILE, parameters: [{ name: HOSTILE, type: 'int' }] }] }),
      ),
      'new/a,b.snapshot.json': snapshotOf(photos({ serviceErrors: [error] }, { doc: HOSTILE })),
      'restli-compat.json': { waivers: [{ rule: 'service-error-added', path: 'photos.BAD', reason: HOSTILE }] },
    });
  }

  const rendered = async (format) => formatReport(await hostileReport(), format);

  test.each(Object.keys(EXTENSIONS))('%s has no control character', async (format) => {
    expect(await rendered(format)).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  });

  test('in Markdown and HTML', async () => {
    const html = new MarkdownIt({ html: true, linkify: true }).render(await rendered('markdown'));
    expect(html).not.toMatch(/<script|<a |<em>/);
    expect(html.replace(/<code[\s\S]*?<\/code>/g, '')).not.toContain('@team');
    expect(await rendered('html')).not.toContain('<script');
    expect(await rendered('html')).toContain('&lt;script&gt;');
  });

  test('in JUnit XML', async () => {
    const xml = await rendered('junit');
    expect(XMLValidator.validate(xml)).toBe(true);
    expect(
      new XMLParser({ ignoreAttributes: false }).parse(xml).testsuites.testsuite.testcase[0].failure['#text'],
    ).toContain('<script>]]>');
  });

  test("in GitHub's commands and Rest.li's lines", async () => {
    const lines = (await rendered('github')).trimEnd().split('\n');
    expect(
      lines.map((line) => /^::(\w+) file=new\/a%2Cb.snapshot.json,line=\d+,col=\d+,title=[^:,]+::/.exec(line)?.[1]),
    ).toEqual(['error', 'warning', 'notice', undefined, undefined]);
    expect(lines[0]).toContain('%250A');
    expect(
      (await rendered('restli'))
        .trimEnd()
        .split('\n')
        .filter((line) => !/^\[(?:RS|MD)-/.test(line)),
    ).toEqual([]);
  });

  test('in SARIF and JSON', async () => {
    expect(JSON.parse(await rendered('sarif')).runs[0].results[0].message.text).toMatch(/\\\[a\\\]\(b\).*\{\{0\}\}/);
    expect(JSON.parse(await rendered('json')).findings[1].waiver.reason).toBe(HOSTILE);
  });

  test('in the curl line, which a shell reads as the witness and nothing more', async () => {
    const report = await hostileReport();
    const [line] = /curl .*/.exec(await formatReport(report));
    const box = sandbox();
    const words = execFileSync('sh', ['-c', `curl() { printf '%s\\0' "$@"; }; ${line}`], {
      cwd: box.root,
      encoding: 'utf8',
    }).split('\0');
    const { url, body } = report.findings[0].witness.request;
    expect(JSON.parse(words[words.indexOf('--data-raw') + 1])).toEqual(body);
    expect(words.at(-2)).toBe(`http://localhost:8080${url}`);
    expect(box.list()).toEqual([]);
  });
});

test('a long witness is shortened in text and whole in JSON', () => {
  const box = publishedProject().replace(RESOURCE, 'value = 50', 'value = 500');
  box.run('publish', '-c', 'backwards');
  box.replace(RESOURCE, 'value = 500', 'value = 400');
  expect(box.run('check').stdout).toMatch(/shortened.*\n.*List\(1,2,3,[\d,]{0,200}…[\d,]*401\)'\n/);
  expect(box.json('check').findings[0].witness.request.url.split(',')).toHaveLength(401);
});
