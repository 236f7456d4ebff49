import { collecting, failIfAny, type Problem, type Warn } from '../base/errors.js';
import type { FileTree } from '../base/file-tree.js';
import type { Source } from '../base/source.js';
import type { Resource } from '../idl/model.js';
import type { SchemaResolver } from '../schema/resolver.js';
import { withFoldedWarnings } from './folded-warnings.js';
import { createSourcePath } from './java/class-path.js';
import { withAbsencesGrouped } from './java/missing.js';
import type { Extraction } from './restli/context.js';
import { warnOfInheritedMethods } from './restli/omissions.js';
import { readResourceTree } from './restli/resource-tree.js';
import { scanSources } from './restli/scan.js';
import { asResourceClass } from './restli/shape.js';
import { restliLibrary } from './restli/templates.js';

export interface ExtractionOptions {
  /** Scanned for resources, and used to look classes up. */
  sources: readonly FileTree[];
  /** Used only to look classes up by name. */
  dependencies?: readonly FileTree[];
  /** Jars and folders, of classes or of sources. They are read for what the resources name, after the sources. */
  classPath?: readonly FileTree[];
  /** Where the user of this command adds a library, as in `Add its jar to ${classPathAdvice}.` */
  classPathAdvice?: string;
  /** The files of this name in a source's folder and in those above it, nearest first. */
  filesAbove?: (source: Source, name: string) => Source[];
  schemas: SchemaResolver;
  /** Is told of each Java file that is parsed. */
  onParse?: (source: Source) => void;
  /** Export only the resources in these packages and in the packages below them. */
  resourcePackages?: readonly string[];
  warn: Warn;
}

function readResources(options: ExtractionOptions): Resource[] {
  const { sources, dependencies = [], schemas, warn } = options;
  const problems: Problem[] = [];
  const sourcePath = createSourcePath({
    sources: [...sources, ...dependencies],
    libraries: options.classPath ?? [],
    builtIn: restliLibrary(schemas),
    advice: options.classPathAdvice ?? '--class-path',
    filesAbove: options.filesAbove,
    onParse: options.onParse,
  });
  const packages = (options.resourcePackages ?? []).filter((name) => name !== '');
  const files = scanSources(sources, packages, sourcePath, { problems, warn });
  const found = files.flatMap(({ classes, isExamined }) =>
    classes.flatMap((javaClass) => {
      const resource = collecting(problems, () => asResourceClass(javaClass));
      return resource ? [{ ...resource, isExamined: isExamined(javaClass) }] : [];
    }),
  );

  const documentedUnits = new Set(files.map(({ unit }) => unit));
  const extraction: Extraction = { schemas, warn, problems, documentedUnits };
  const { roots, reached } = readResourceTree(
    found.filter(({ isExamined }) => isExamined),
    extraction,
  );
  failIfAny(withAbsencesGrouped(problems, sourcePath.advice));
  warnOfInheritedMethods(reached, warn);
  for (const { class: javaClass, annotation } of found)
    if (!reached.has(javaClass))
      warn(
        `${javaClass.simpleName} is left out of the IDL, since Rest.li looks only at the class that a file is named after. Move it to a file of its own.`,
        annotation.at,
      );
  return roots;
}

/** The root resources, sorted by name. Throws one `RestliCompatError` with all the faults of the run. */
export const extractResources = (options: ExtractionOptions): Resource[] =>
  withFoldedWarnings(options.warn, (warn) => readResources({ ...options, warn }));
