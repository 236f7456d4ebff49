import { cached } from '../../base/lists.js';
import type { Position, Source } from '../../base/source.js';

export const GRADLE_PROPERTIES = 'gradle.properties';

export interface Property {
  readonly value: string;
  readonly at: Position;
}

const ENTRY = /^[ \t\f]*([^#!\s=:][^\s=:]*)[ \t\f]*[=:]?[ \t\f]*((?:\\\n|.)*)/gm;

const entriesOf = cached(({ text }: Source) => new Map([...text.matchAll(ENTRY)].map((line) => [line[1], line])));

/** One property of a Java properties file. As in Java, the last line that sets it wins. An empty value is none. */
export function gradleProperty(source: Source, name: string): Property | undefined {
  const entry = entriesOf(source).get(name);
  const value = entry?.[2]?.replace(/\\\n\s*/g, '').trim();
  return entry && value ? { value, at: { source, offset: entry.index } } : undefined;
}
