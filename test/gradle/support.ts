import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { afterAll, beforeAll, test } from 'vitest';
import { publishedProject } from '../builders.js';
import { ENV, ROOT } from '../support.js';

const GRADLE = spawnSync('sh', ['-c', 'command -v gradle'], { encoding: 'utf8' }).stdout.trim();
const isSkipped = !process.env.CI && !GRADLE;
if (isSkipped) console.warn('The Gradle tests are skipped, because gradle is not on the PATH.');

/** Each test runs several builds, and the first also starts the daemon. */
export const gradleTest = (name, body) => test.skipIf(isSkipped)(name, body, 600_000);

/** A Gradle home of their own gives the tests one daemon, which they can stop without stopping anyone else's. */
let home = '';

function gradle(cwd, args) {
  const env = { ...ENV, GRADLE_USER_HOME: home, PATH: dirname(process.execPath) + delimiter + process.env.PATH };
  const { status, stdout, stderr, error } = spawnSync(GRADLE || 'gradle', args, { cwd, env, encoding: 'utf8' });
  if (error) throw error;
  const ran = [...stdout.matchAll(/RAN (\S+)/g)].map(([, task]) => task);
  return { status, output: stdout + stderr, ran };
}

const FLAGS = [
  '--offline',
  '--daemon',
  '--console=plain',
  '-Dorg.gradle.jvmargs=-Xmx512m -XX:TieredStopAtLevel=1',
  // For a run that is killed before it can stop the daemon.
  '-Dorg.gradle.daemon.idletimeout=60000',
];

/** What a recent Gradle can hold the script to as well. */
const STRICT_FLAGS = ['--configuration-cache', '--warning-mode=fail', '--parallel'];
let flags = FLAGS;

beforeAll(() => {
  home = mkdtempSync(join(tmpdir(), 'restli-compat-gradle-'));
  if (isSkipped) return;
  const [, major] = /^Gradle (\d+)/m.exec(gradle(home, ['--version']).output);
  if (Number(major) >= 8) flags = [...FLAGS, ...STRICT_FLAGS];
});

afterAll(() => {
  if (!isSkipped) gradle(home, ['--stop']);
  rmSync(home, { recursive: true, force: true, maxRetries: 5 });
});

export const APPLY = "apply from: 'node_modules/restli-compat/gradle/restli-compat.gradle'\n";

/** The sample project, published, as a Gradle build with the package installed and a stand-in for Rest.li's plugin. */
export function gradleProject(rootBuild = APPLY) {
  const box = publishedProject().write({
    // Rest.li's classes are not here to compile against.
    'build.gradle': `${rootBuild}
      subprojects { plugins.withId('pegasus') { tasks.withType(JavaCompile) { enabled = false } } }`,
    'server/build.gradle': "apply plugin: 'pegasus'\next.apiProject = project(':api')\n",
    'buildSrc/src/main/groovy/StandInPlugin.groovy': readFileSync(`${ROOT}/test/gradle/StandInPlugin.groovy`),
    'buildSrc/src/main/resources/META-INF/gradle-plugins/pegasus.properties': 'implementation-class=StandInPlugin\n',
  });
  const installed = box.path('node_modules/restli-compat');
  mkdirSync(installed, { recursive: true });
  for (const entry of ['bin', 'dist', 'package.json']) symlinkSync(join(ROOT, entry), join(installed, entry));
  cpSync(join(ROOT, 'gradle'), join(installed, 'gradle'), { recursive: true });
  return Object.assign(box, {
    gradle: (...args) => gradle(box.root, [...flags, ...args]),
    append: (file, text) => box.write({ [file]: `${box.read(file)}\n${text}\n` }),
  });
}
