// The command lines of Rest.li's own tools, which RESTLI_JAVA_CP must hold.
import { mkdirSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { timed } from './measure.js';

const classPath = process.env.RESTLI_JAVA_CP;
const TOOLS = 'com.linkedin.restli.tools';

export const restliCheck = (files) =>
  classPath && [
    [
      'java',
      '-cp',
      classPath,
      `${TOOLS}.snapshot.check.RestLiSnapshotCompatibilityChecker`,
      '--compat',
      'ignore',
      ...files,
    ],
  ];

const filesIn = (folder, suffix) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(suffix))
    .map((name) => join(folder, name));

/** From sources to a verdict with no Gradle: data templates, javac, the two exporters and the checker. */
export function restliBuild(project, scratch) {
  if (!classPath) return undefined;
  const [templates, classes, idl, snapshots] = ['templates', 'classes', 'idl', 'snapshot'].map((name) =>
    join(scratch, name),
  );
  for (const folder of [templates, classes, idl, snapshots]) mkdirSync(folder, { recursive: true });
  const pegasus = join(project, 'api/src/main/pegasus');
  const sources = join(project, 'server/src/main/java');
  const java = ['java', '-cp', classPath + delimiter + classes, `-Dgenerator.resolver.path=${pegasus}`];
  const generate = [...java, 'com.linkedin.pegasus.generator.PegasusDataTemplateGenerator', templates, pegasus];
  timed([generate]);
  const exports = [
    ['javac', '-nowarn', '-cp', classPath, '-d', classes, ...filesIn(templates, '.java'), ...filesIn(sources, '.java')],
    [...java, `${TOOLS}.idlgen.RestLiResourceModelExporterCmdLineApp`, '-sourcepath', sources, '-outdir', idl],
    [...java, `${TOOLS}.snapshot.gen.RestLiSnapshotExporterCmdLineApp`, '-sourcepath', sources, '-outdir', snapshots],
  ];
  timed(exports);
  // The exporters exit with 0 even when they fail.
  const [exported] = filesIn(snapshots, '.snapshot.json');
  if (!exported) throw new Error("Rest.li's exporter wrote no snapshot.");
  return [
    generate,
    ...exports,
    ...restliCheck([...filesIn(join(project, 'api/src/main/snapshot'), '.snapshot.json'), exported]),
  ];
}
