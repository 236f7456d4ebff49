import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { lowerLimit, RESTSPEC } from '../builders.js';
import { ENV, ROOT, run, sandbox } from '../support.js';

test('the packed tarball works outside the checkout, as a command and as a typed library', () => {
  const box = lowerLimit(sandbox({ 'package.json': { type: 'module' } }).copy('photos'));
  const exec = (command, args, cwd = box.root) =>
    execFileSync(command, args, { cwd, env: ENV, encoding: 'utf8', stdio: 'pipe' });
  // Packing a copy keeps `prepare` from rebuilding dist under the other tests.
  const { scripts, ...manifest } = JSON.parse(readFileSync(`${ROOT}/package.json`, 'utf8'));
  const copy = sandbox({ 'package.json': manifest });
  exec('cp', ['-R', ...manifest.files, copy.root], ROOT);
  const tarball = exec('npm', ['pack', '--silent'], copy.root).trim();
  exec('npm', ['install', '--offline', '--no-audit', copy.path(tarball)]);
  const command = (...args) => exec(box.path('node_modules/.bin/restli-compat'), args);
  expect(command('extract')).toContain('Wrote');
  expect(() => command('check', '-c', 'backwards')).toThrow();
  expect(command('publish', '-c', 'ignore')).toContain(`Wrote ${RESTSPEC}`);

  box.write({
    'use.ts':
      "import { check, type Verdict } from 'restli-compat';\nconst verdict: Verdict = (await check()).verdict;\nconsole.log(verdict);",
    'tsconfig.json': {
      compilerOptions: { strict: true, module: 'nodenext', target: 'es2022', types: [] },
      files: ['use.ts'],
    },
  });
  exec(process.execPath, [`${ROOT}/node_modules/typescript/bin/tsc`]);
  expect(exec(process.execPath, ['use.js'])).toBe('equivalent\n');
});

test('the package holds no bytecode, sets no V8 flag, and has the text of every licence', () => {
  const files = readdirSync(`${ROOT}/dist`).filter((file) => /\.c?js$/.test(file));
  const code = [`${ROOT}/bin/restli-compat.cjs`, ...files.map((file) => `${ROOT}/dist/${file}`)];
  expect(code.filter((file) => /setFlagsFromString|cachedData/.test(readFileSync(file, 'utf8')))).toEqual([]);
  const notices = readFileSync(`${ROOT}/dist/THIRD-PARTY-NOTICES.txt`, 'utf8').split(/^-{80}$/m);
  expect(notices.length).toBeGreaterThan(4);
  for (const notice of notices) expect(notice).toMatch(/copyright/i);
});

test("the README's first command shows findings on the sample, and passes", () => {
  const [, args] = /npm ci && node bin\/restli-compat.cjs (.*)/.exec(readFileSync(`${ROOT}/README.md`, 'utf8'));
  expect(run(args.split(' '))).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/success-code-added[\s\S]*service-error-added[\s\S]*PASSED/),
  });
});

test('--version and --help exit 0, and no command exits 2', () => {
  expect(run(['--version']).stdout.trim()).toBe(JSON.parse(readFileSync(`${ROOT}/package.json`, 'utf8')).version);
  expect([['--help'], ['check', '--help'], [], ['chekc']].map((args) => run(args).status)).toEqual([0, 0, 2, 2]);
});

test('imports point one way, and nothing below workspace touches the system', () => {
  const LAYERS = [
    ['cli'],
    ['commands'],
    ['versions'],
    ['workspace', 'report'],
    ['extract', 'compat', 'generate'],
    ['protocol'],
    ['idl'],
    ['schema'],
    ['base'],
  ];
  const layerOf = (file) => LAYERS.findIndex((folders) => folders.includes(file.split('/')[0]));
  const source = join(ROOT, 'src');
  const files = readdirSync(source, { recursive: true }).filter((file) => file.endsWith('.ts') && file.includes('/'));
  const wrong = files.flatMap((file) =>
    [...readFileSync(join(source, file), 'utf8').matchAll(/(?:^(?:import|export|\}) .*from |\bimport\()'([^']+)'/gm)]
      .map(([, name]) => (name.startsWith('.') ? relative(source, join(source, dirname(file), name)) : name))
      .filter((name) =>
        name.startsWith('node:')
          ? layerOf(file) > 3 && name !== 'node:vm'
          : layerOf(name) >= 0 && name.split('/')[0] !== file.split('/')[0] && layerOf(name) <= layerOf(file),
      )
      .map((name) => `${file} imports ${name}`),
  );
  expect(files.length).toBeGreaterThan(100);
  expect(wrong).toEqual([]);
});
