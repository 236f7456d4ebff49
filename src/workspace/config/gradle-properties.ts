import type { Position, Source } from '../../base/source.js';

const ENTRY = /^[ \t\f]*([^#!\s=:][^\s=:]*)[ \t\f]*[=:]?[ \t\f]*((?:\\\n|.)*)/gm;

/** One property of a Java properties file. As in Java, the last line that sets it wins. */
export function gradleProperty(source: Source, name: string): { value: string; at: Position } | undefined {
  const entry = [...source.text.matchAll(ENTRY)].findLast(([, key]) => key === name);
  return entry && { value: (entry[2] ?? '').replace(/\\\n\s*/g, '').trim(), at: { source, offset: entry.index } };
}
