// The paths of @ReadOnly and @CreateOnly.
import { problemAt } from '../../base/errors.js';
import { quoted } from '../../base/text.js';
import { fieldAtPath } from '../../schema/navigate.js';
import { asString, findAnnotation, listElement } from '../java/annotations.js';
import type { ResourceShape } from './context.js';
import { COMMON } from './framework.js';

export function checkFieldPaths({ annotations, value, extraction }: ResourceShape): void {
  if (!value) return;
  const paths = ['ReadOnly', 'CreateOnly'].flatMap((name) => {
    const annotation = findAnnotation(annotations, `${COMMON}.validation.${name}`);
    return annotation ? listElement(annotation, 'value', asString).map((path) => ({ ...path, name })) : [];
  });
  for (const [index, { value: path, at, name }] of paths.entries()) {
    const overlap = paths
      .slice(0, index)
      .find(({ value: other }) => `${other}/`.startsWith(`${path}/`) || `${path}/`.startsWith(`${other}/`));
    const fault = !fieldAtPath(value.schema.type, path, extraction.schemas)
      ? `The @${name} path ${quoted(path)} leads to no field of ${value.schema.text}. Correct it or remove it.`
      : overlap &&
        `The @${name} path ${quoted(path)} overlaps the @${overlap.name} path ${quoted(overlap.value)}. Remove one.`;
    if (fault) extraction.problems.push(problemAt(at, fault));
  }
}
