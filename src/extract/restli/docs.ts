// Which of a class's comments reach the IDL, and in what form.
import { type Javadoc, parseJavadoc } from '../java/javadoc.js';
import { hasAnnotatedType } from '../java/meta-annotations.js';
import { type DeclaredClass, type JavaType, methodScope } from '../java/model.js';
import { resolveDeclaredType } from '../java/names.js';
import type { Extraction, ResourceMethod } from './context.js';

const NO_DOC: Javadoc = { description: '', tags: [] };

const parsed = (comment: string | undefined): Javadoc => (comment === undefined ? NO_DOC : parseJavadoc(comment));

/** The Javadoc tool sees only public and protected classes, and only in the files that it is given. */
function isDocumented(javaClass: DeclaredClass, extraction: Extraction): boolean {
  const { modifiers, outer, unit } = javaClass;
  const isExposed = modifiers.includes('public') || modifiers.includes('protected');
  return isExposed && (outer ? isDocumented(outer, extraction) : extraction.documentedUnits.has(unit));
}

export const classDoc = (javaClass: DeclaredClass, extraction: Extraction): Javadoc =>
  isDocumented(javaClass, extraction) ? parsed(javaClass.doc) : NO_DOC;

const isVariable = (type: JavaType): boolean =>
  type.kind === 'array' ? isVariable(type.element) : type.kind === 'variable';

/** Rest.li pairs a method with its comment by a signature that Javadoc and reflection do not always spell alike. */
export function methodDoc({ method, resource }: ResourceMethod): Javadoc {
  if (method.doc === undefined || method.owner.outer || !isDocumented(method.owner, resource.extraction)) return NO_DOC;
  const scope = methodScope(method);
  const isLost = method.parameters.some(
    (parameter) => isVariable(resolveDeclaredType(parameter.type, scope)) || hasAnnotatedType(parameter, scope),
  );
  return isLost ? NO_DOC : parsed(method.doc);
}

export const parameterDoc = ({ tags }: Javadoc, javaName: string): string | undefined =>
  tags.findLast(({ subject }) => subject === javaName)?.text;

/** The text of the `@deprecated` tags, which is empty for a bare tag. */
export function deprecationNote({ tags }: Javadoc): string | undefined {
  const notes = tags.filter(({ name }) => name === 'deprecated').map(({ text }) => text);
  return notes.length > 0 ? notes.join(' ').replace(/^ +| +$/g, '') : undefined;
}

/** An action's description ends with its `@return` tag, which is taken from the first member of the same name. */
export function actionDoc({ method, resource }: ResourceMethod, { description }: Javadoc): string | undefined {
  if (description === '') return undefined;
  const namesakes = [...method.owner.fields, ...method.owner.methods].filter(({ name }) => name === method.name);
  const first = namesakes.reduce((earliest, each) => (each.at.offset < earliest.at.offset ? each : earliest), method);
  if (first.doc === undefined)
    resource.extraction.warn(
      `On JDK 11 and later Rest.li's own exporter crashes here, since this ${first.name} has no comment and comes before the action of that name. Give it one.`,
      first.at,
    );
  const tag = parsed(first.doc ?? method.doc).tags.find(({ name }) => name.toLowerCase().startsWith('return'));
  const returns = tag?.text.replace(/[ \t]+/g, ' ').replace(/ ?\n ?/g, '\n');
  return returns
    ? `${description}\nService Returns: ${returns.charAt(0).toUpperCase()}${returns.slice(1)}`
    : description;
}
