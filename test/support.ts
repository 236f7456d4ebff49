import { execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const BIN = join(ROOT, 'bin/restli-compat.cjs');

/** Leaves out what would change a result, such as the variables of a git hook that runs these tests. */
export const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(GIT_|GITHUB_|RESTLI_|FORCE_COLOR|NO_COLOR|NODE_EXTRA)/.test(name),
    ),
  ),
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};

/** Runs the built command. */
export function run(args, { cwd = ROOT, env = {}, nodeFlags = [] } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, BIN, ...args], {
    cwd,
    env: { ...ENV, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

/** A temporary folder for one test. An object among `files` is written as JSON. */
export function sandbox(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'restli-compat-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const box = {
    root,
    path: (file) => join(root, file),
    read: (file) => readFileSync(box.path(file), 'utf8'),
    write(more) {
      for (const [file, content] of Object.entries(more)) {
        mkdirSync(dirname(box.path(file)), { recursive: true });
        const isRaw = typeof content === 'string' || content instanceof Uint8Array;
        writeFileSync(box.path(file), isRaw ? content : JSON.stringify(content, null, 2));
      }
      return box;
    },
    replace(file, from, to) {
      const changed = box.read(file).replace(from, to);
      if (changed === box.read(file)) throw new Error(`${file} does not hold ${from}`);
      return box.write({ [file]: changed });
    },
    remove(...files) {
      for (const file of files) rmSync(box.path(file), { recursive: true, force: true });
      return box;
    },
    list: (folder = '.') =>
      readdirSync(box.path(folder), { recursive: true })
        .filter((file) => statSync(box.path(join(folder, file))).isFile())
        .sort(),
    copy(fixture, to = '.') {
      cpSync(join(ROOT, 'fixtures', fixture), box.path(to), { recursive: true });
      return box;
    },
    run: (...args) => run(args, { cwd: root }),
    json: (...args) => JSON.parse(box.run(...args, '--format', 'json').stdout),
    git: (...args) => execFileSync('git', args, { cwd: root, env: ENV, encoding: 'utf8', stdio: 'pipe' }).trim(),
  };
  return box.write(files);
}
