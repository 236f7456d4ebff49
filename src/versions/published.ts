// What new IDL takes over from the files that are already published, so that switching tools changes no file.

import { collecting } from '../base/errors.js';
import { readIdl } from '../idl/reader.js';
import { type IdlStyle, STYLES } from '../idl/writer.js';
import { type NamedSchema, simpleName } from '../schema/model.js';
import { parseIdlJson } from '../schema/snapshot-models.js';
import type { IdlFiles, TreeFile } from './idl-files.js';

type Published = ReadonlyMap<string, IdlFiles>;

/** A file that cannot be read is for the check to report. */
const textOf = (file: TreeFile | undefined) => file && collecting([], () => file.tree.read(file.path));

/** Finds a type in published snapshots. One of Rest.li's own has the docs there that the built-in one lacks. */
export const publishedType =
  (published: Published) =>
  (name: string): NamedSchema | undefined => {
    for (const { snapshot } of published.values()) {
      const source = textOf(snapshot);
      const schema =
        source?.text.includes(`"${simpleName(name)}"`) && collecting([], () => readIdl(source).models.get(name));
      if (schema) return schema;
    }
    return undefined;
  };

/** What a file shows of its exporter. One with no operations cannot show whether it wrote `javaMethodName`. */
function styleShownBy(text: string): Partial<IdlStyle> {
  const resourceClass = /"resourceClass"\s*:/.test(text);
  const hasOperations = /"(?:methods|finders|batchFinders|actions)"\s*:\s*\[\s*\{/.test(text);
  if (hasOperations) return { resourceClass, javaMethodName: /"javaMethodName"\s*:/.test(text) };
  return { resourceClass, javaMethodName: resourceClass ? undefined : false };
}

/** Gives the style of a published file. A new file gets the newest style among the others. */
export function publishedStyles(published: Published): (file: TreeFile | undefined) => IdlStyle {
  let shared: IdlStyle | undefined;
  function sharedStyle(): IdlStyle {
    const shown = [...published.values()]
      .flatMap(({ restspec, snapshot }) => textOf(restspec ?? snapshot) ?? [])
      .map(({ text }) => styleShownBy(text));
    const writes = (key: keyof IdlStyle) => shown.length === 0 || shown.some((style) => style[key] !== false);
    return { resourceClass: writes('resourceClass'), javaMethodName: writes('javaMethodName') };
  }
  return (file) => {
    const source = textOf(file);
    const { resourceClass, javaMethodName } = source ? styleShownBy(source.text) : ({} as Partial<IdlStyle>);
    if (resourceClass !== undefined && javaMethodName !== undefined) return { resourceClass, javaMethodName };
    shared ??= sharedStyle();
    return { ...shared, resourceClass: resourceClass ?? shared.resourceClass };
  };
}

/** The text of an IDL file without the keys that a style lacks, and otherwise untouched. */
export function restyled(text: string, style: IdlStyle): string {
  const unwanted = (Object.keys(STYLES.current) as (keyof IdlStyle)[]).filter(
    (key) => !style[key] && text.includes(`"${key}"`),
  );
  if (unwanted.length === 0) return text;
  const { value } = parseIdlJson({ path: '', text });
  const resource = value instanceof Map && value.has('models') ? (value.get('schema')?.offset ?? 0) : 0;
  return (
    text.slice(0, resource) +
    text.slice(resource).replace(new RegExp(`,\\s*"(?:${unwanted.join('|')})"\\s*:\\s*"[^"\\\\]*"`, 'g'), '')
  );
}
