import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support.js';
import { collection } from './support.js';

export const LIBRARY = join(ROOT, 'fixtures/class-path');
export const SOURCES = join(LIBRARY, 'src');
export const JAVA_8 = join(LIBRARY, 'java8.jar');
export const JAVA_25 = join(LIBRARY, 'java25.jar');

/** What a JVM gives for each error enum of the library. */
export const ERRORS: Record<string, { code: string }[]> = JSON.parse(
  readFileSync(join(LIBRARY, 'errors.json'), 'utf8'),
);

/** A resource that declares every error of one of those enums. */
export function usingErrors(name: string): Record<string, string> {
  const codes = ERRORS[name]?.map(({ code }) => JSON.stringify(code));
  return collection('', `@ServiceErrorDef(${name}.class) @ServiceErrors({${codes}})`);
}
