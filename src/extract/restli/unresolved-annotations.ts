// An annotation that cannot be found may be one that the IDL depends on.
import { fail } from '../../base/errors.js';
import type { Annotation } from '../java/annotations.js';
import { superclassesOf } from '../java/hierarchy.js';
import { isNamedInFull, searchFor } from '../java/missing.js';
import type { CompilationUnit, DeclaredClass, JavaClass, UnknownClass } from '../java/model.js';
import { isWellKnown } from '../java/well-known.js';
import type { Extraction } from './context.js';
import { ANNOTATIONS, COMMON, frameworkClass } from './framework.js';

/** An import on demand does not say which annotations it brings, so only these are taken to come from one. */
const UNRELATED_ON_DEMAND = [
  /^(?:javax|jakarta|com\.google)\.inject\.(?:Inject|Named|Singleton)$/,
  /^(?:javax|jakarta)\.annotation\.(?:Nonnull|Nullable|CheckForNull|CheckReturnValue|ParametersAreNonnullByDefault|Generated)$/,
  /^(?:javax|jakarta)\.validation\.(?:Valid|constraints\.(?:NotNull|NotEmpty|NotBlank|Size|Min|Max|Pattern|Positive|Email))$/,
  /^lombok\.(?:Getter|Setter|Data|Value|Builder|NonNull|SneakyThrows|Synchronized|ToString|EqualsAndHashCode|(?:All|No|Required)ArgsConstructor)$/,
  /^lombok\.(?:experimental\.(?:Accessors|FieldDefaults)|extern\.slf4j\.Slf4j)$/,
  /^org\.jetbrains\.annotations\.(?:NotNull|Nullable)$/,
  /^org\.springframework\.(?:stereotype\.(?:Component|Service)|beans\.factory\.annotation\.(?:Autowired|Qualifier))$/,
];

const isUnrelated = (type: UnknownClass): boolean =>
  isNamedInFull(type)
    ? isWellKnown(type.name)
    : type.candidates.some((name) => UNRELATED_ON_DEMAND.some((pattern) => pattern.test(name)));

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

export function warnIfUnresolved(type: JavaClass, { classPath }: CompilationUnit, { warn }: Extraction): void {
  if (type.origin !== 'unknown' || isUnrelated(type)) return;
  warn(
    `Cannot find the annotation ${type.name}, so it is left out of the IDL. If it is a @RestSpecAnnotation, add the jar or folder that has it to ${classPath.advice}.`,
    type.at,
  );
}

/** A superclass may pass on an annotation that is `@Inherited`. */
export function warnIfSuperclassIsMissing(javaClass: DeclaredClass, { warn }: Extraction): void {
  const last = superclassesOf(javaClass).at(-1);
  const missing = last && searchFor(last, javaClass.unit);
  if (missing?.origin !== 'unknown' || isUnrelated(missing)) return;
  warn(
    `Cannot find the superclass ${missing.name}, so any annotation that it passes on is left out of the IDL. Add the jar or folder that has it to ${javaClass.unit.classPath.advice}.`,
    missing.at,
  );
}
