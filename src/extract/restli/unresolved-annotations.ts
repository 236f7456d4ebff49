// An annotation that cannot be found may be one that the IDL depends on.
import { fail } from '../../base/errors.js';
import type { Annotation } from '../java/annotations.js';
import type { Extraction } from './context.js';
import { ANNOTATIONS, COMMON, frameworkClass } from './framework.js';

/** Libraries that know nothing of Rest.li, so that none of their annotations is marked for export. */
const UNRELATED =
  /^(?:java(?!\.util\.)|javax|jakarta|lombok|kotlin|scala|edu\.umd|net\.jcip|com\.(?:google|fasterxml|codahale|netflix|newrelic|sun)|io\.(?:opentelemetry|micrometer|swagger|dropwizard|prometheus)|org\.(?:springframework|apache|jetbrains|checkerframework|jspecify|eclipse|hibernate|testng|junit))\./;

/** Such code does not compile, but a hook sees it first, and would otherwise take the annotated thing to be gone. */
export function refuseIfNotImported({ class: type, at }: Annotation): void {
  if (type.origin !== 'unknown' || type.name.includes('.')) return;
  const meant = frameworkClass(`${ANNOTATIONS}.${type.name}`) ?? frameworkClass(`${COMMON}.validation.${type.name}`);
  // An import on demand from a package that we cannot see may bring in another annotation of the name.
  const mayBeAnother = type.candidates
    .slice(1)
    .some((name) => !/^(?:java|com\.linkedin\.(?:restli|data))\./.test(name));
  if (meant && !mayBeAnother) fail(at, `@${type.name} is not imported. Import ${meant.name}.`);
}

export function reportIfUnresolved(annotation: Annotation, { unseenAnnotations, warn }: Extraction): void {
  const { class: type, at } = annotation;
  refuseIfNotImported(annotation);
  if (type.origin !== 'unknown' || unseenAnnotations.has(type.name)) return;
  if (type.candidates.some((name) => UNRELATED.test(name))) return;
  unseenAnnotations.add(type.name);
  warn(
    `Cannot find the annotation ${type.name}, so it is taken not to be a @RestSpecAnnotation. If it is one, add its sources to --source-path.`,
    at,
  );
}
