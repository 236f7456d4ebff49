import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect } from 'vitest';
import { lowerLimit, RESOURCE, RESTSPEC, SNAPSHOT } from '../builders.js';
import { ROOT } from '../support.js';
import { APPLY, gradleProject, gradleTest as test } from './support.js';

const IGNORE = '-Prest.model.compatibility=ignore';
const SNIPPET = readFileSync(`${ROOT}/test/gradle/snippet.gradle`, 'utf8');

const passes = (build) => expect(build.status, build.output).toBe(0);

function failsWith(build, text) {
  expect(build.output).toMatch(text);
  expect(build.status).toBe(1);
}

/** The batch limit in the published restspec and snapshot. */
const publishedLimits = (box) => [RESTSPEC, SNAPSHOT].map((file) => Number(/"value" : (\d+)/.exec(box.read(file))[1]));

const actions = (javaPackage, name, body = '@Action(name = "ping") public void ping() {}') => `package ${javaPackage};
  import com.linkedin.restli.server.annotations.*;
  @RestLiActions(name = "${name.toLowerCase()}", namespace = "com.example")
  public class ${name} { ${body} }`;

/** Gradle 4 has only the first of these properties, and Gradle 8 only the second. */
const classify = (jar, name) =>
  `${jar}[${jar}.hasProperty('classifier') ? 'classifier' : 'archiveClassifier'] = '${name}'`;

test('assemble stops at a break, and publishes what the level and the properties allow', () => {
  const box = gradleProject();
  // Neither an up-to-date task nor a cached configuration may carry this verdict over to the next build.
  passes(box.gradle('assemble'));
  lowerLimit(box.remove('server/build/libs'));
  failsWith(box.gradle('assemble'), /max-batch-size-lowered[\s\S]*-Prest.model.compatibility=ignore/);
  expect(box.list('server/build').filter((file) => file.endsWith('.jar'))).toEqual([]);
  failsWith(box.gradle('check'), 'max-batch-size-lowered');

  const unpublished = box.gradle('assemble', IGNORE, '-Prest.model.noPublish=true');
  passes(unpublished);
  expect(publishedLimits(box)).toEqual([50, 50]);
  expect(unpublished.ran).toEqual([':api:checkPegasusSchemaSnapshot', ':server:checkPegasusSchemaSnapshot']);
  const jar = unzipSync(readFileSync(box.path('server/build/libs/server.jar')));
  expect(Buffer.from(jar['com.example.photos.photos.restspec.json']).toString()).toContain('"value" : 10');

  passes(box.gradle('jar', '-Prest.model.compatibility=OFF', '-Prest.idl.noPublish=true'));
  expect(publishedLimits(box)).toEqual([50, 10]);

  // With no level, a compatible change passes, as it does with Rest.li's plugin.
  box.replace(RESOURCE, 'value = 10', 'value = 60').write({ 'gradle.properties': 'rest.model.noPublish=true\n' });
  const forced = box.gradle('jar', '-Prest.model.forcePublish=true', '-Prest.idl.compatibility=backwards');
  expect(forced).toMatchObject({ status: 0, ran: [':server:checkIdl'], output: expect.stringContaining(RESTSPEC) });
  expect(publishedLimits(box)).toEqual([60, 60]);

  failsWith(box.gradle('checkRestModel', '-PrestliCompat.node=/no/node'), "'/no/node' could not be started");
  box.replace(RESOURCE, 'value = 60', 'value = Limits.MISSING');
  failsWith(box.gradle('checkRestApi'), /PhotosResource.java:\d+[\s\S]*could not check the API/);
});

test('the tool gets the folders, jars and IDL items that only Gradle knows', () => {
  const box = gradleProject().write({
    'settings.gradle': "include 'api', 'server', 'shared', 'vendor'",
    'api/gradle.properties': 'overrideIdlDir=published idl\n',
    'shared/build.gradle': "apply plugin: 'java'\ncompileJava.enabled = false",
    'shared/src/main/java/org/shared/Health.java': actions('org.shared', 'Health'),
    'shared/src/main/java/org/other/Unselected.java': actions('org.other', 'Unselected'),
    // As a library from a repository would be, this jar is no source set's own.
    'vendor/build.gradle': `apply plugin: 'java'
      task library(type: Jar) { from sourceSets.main.output }
      ${classify('library', 'library')}`,
    'vendor/src/main/java/org/vendor/Names.java':
      'package org.vendor; public class Names { public static final String GO = "go"; }',
    'vendor/src/main/resources/pegasus/org/vendor/Ticket.pdl': 'namespace org.vendor\nrecord Ticket { id: long }',
    'server/templates/Jobs.txt': actions(
      'org.jobs',
      'Jobs',
      '@Action(name = org.vendor.Names.GO) public org.vendor.Ticket go() { return null; }',
    ),
  });
  box.append(
    'server/build.gradle',
    `evaluationDependsOn ':vendor'
    task generateJobs(type: Copy) { from 'templates'; into 'build/generated/org/jobs'; rename 'txt', 'java' }
    compileJava.dependsOn generateJobs
    sourceSets.main.java.srcDir 'build/generated'
    def library = files(project(':vendor').library)
    dependencies { runtimeOnly project(':shared'); compileOnly library; dataModel library }
    pegasus.main.idlOptions.addIdlItem(['com.example', 'org.shared'])
    pegasus.main.idlOptions.addIdlItem('batch', ['org.jobs'])`,
  );
  passes(box.remove('api/src/main/idl').gradle(':server:jar'));
  expect(box.list('api/published idl')).toEqual([
    'batch-com.example.jobs.restspec.json',
    'com.example.health.restspec.json',
    'com.example.photos.photos.restspec.json',
  ]);
  expect(box.read('api/src/main/snapshot/batch-com.example.jobs.snapshot.json')).toMatch(/"Ticket"[\s\S]*"go"/);

  box.write({
    'vendor/src/main/java/com/linkedin/restli/server/annotations/RestLiActions.java':
      'package com.linkedin.restli.server.annotations; public @interface RestLiActions {}',
    'vendor/src/main/java/org/shared/Admin.java':
      'package org.shared; @com.linkedin.restli.server.annotations.RestLiActions public class Admin {}',
  });
  failsWith(box.gradle('checkRestApi'), /org\/shared\/Admin.class in .*vendor-library.jar.*keepGenerateRestModel/);
});

test('a test source set is checked, and servers that share an api project keep each other’s files', () => {
  const box = gradleProject().write({
    'settings.gradle': "include 'api', 'server', 'admin', 'front'",
    'front/build.gradle': `apply plugin: 'pegasus'
      ext.apiProject = project(':api')
      dependencies { implementation project(':admin') }`,
    'front/src/main/java/org/front/Front.java': actions('org.front', 'Front'),
    'admin/build.gradle': "apply plugin: 'pegasus'\next.apiProject = project(':api')",
    'admin/src/main/java/org/admin/Admin.java': actions('org.admin', 'Admin'),
    'server/src/test/java/org/probe/Probe.java': actions('org.probe', 'Probe'),
  });
  box.append('server/build.gradle', `task testJar(type: Jar)\n${classify('testJar', 'test')}`);
  passes(box.gradle(':admin:jar', 'testJar', IGNORE));
  expect(box.list('api/src').filter((file) => file.endsWith('.restspec.json'))).toEqual([
    'main/idl/com.example.admin.restspec.json',
    'main/idl/com.example.front.restspec.json',
    'main/idl/com.example.photos.photos.restspec.json',
    'test/idl/com.example.probe.restspec.json',
  ]);
  box.replace('server/src/test/java/org/probe/Probe.java', '"ping"', '"pong"');
  failsWith(box.gradle('testJar'), 'action-removed');
});

test('generateRestModel stays on where it is asked for or the server is not all Java, and its output is checked', () => {
  const box = gradleProject();
  expect(box.gradle('jar')).toMatchObject({ status: 0, ran: [] });
  box.write({
    [`server/src/mainGeneratedRest/snapshot/${SNAPSHOT.split('/').at(-1)}`]: box
      .read(SNAPSHOT)
      .replace('"value" : 50', '"value" : 10'),
  });
  const asked = box.gradle('jar', '-PrestliCompat.keepGenerateRestModel=true');
  const mixed = box.write({ 'server/src/main/java/Albums.scala': 'class Albums' }).gradle('jar');
  for (const build of [asked, mixed]) {
    failsWith(build, 'max-batch-size-lowered');
    expect(build.ran).toEqual([':server:generateRestModel']);
  }
});

test('the pasted snippet still checks and publishes, and the script warns while it is there', () => {
  const box = lowerLimit(gradleProject(SNIPPET));
  failsWith(box.gradle('check'), 'max-batch-size-lowered');
  passes(box.gradle('publishRestApi', IGNORE, '-Prest.model.noPublish=true'));
  expect(publishedLimits(box)).toEqual([50, 50]);
  passes(box.gradle('publishRestApi', IGNORE));
  expect(publishedLimits(box)).toEqual([10, 10]);

  box.append('build.gradle', APPLY);
  expect(box.gradle('check')).toMatchObject({ status: 0, output: expect.stringContaining('pasted snippet') });
});

test('a build in which the plugin finds no server says that nothing is checked', () => {
  const box = gradleProject().write({ 'server/build.gradle': "apply plugin: 'pegasus'" });
  expect(box.gradle('check')).toMatchObject({ status: 0, output: expect.stringContaining('checks nothing') });
});
