// The settings that `lombok.config` files give a source.
import { fail } from '../../base/errors.js';
import type { Position, Source } from '../../base/source.js';
import type { ClassPath, CompilationUnit } from './model.js';

export interface LombokConfig {
  /** False if the files cannot be looked for, as for a source in a jar. */
  readonly isKnown: boolean;
  value(key: string): string | undefined;
  flag(key: string): boolean;
  list(key: string): string[];
}

interface Line {
  /** In lower case, as keys are compared. */
  readonly key: string;
  readonly operator: '=' | '+=' | '-=' | 'clear';
  readonly value: string;
}

const SETTING = /^([\w.]+)\s*([-+]?=)\s*(.*)$/;
const COMMAND = /^(clear|import)\s+([^=]+)$/;

function importedLines(path: string, at: Position, classPath: ClassPath, seen: Set<string>): Line[] {
  const [file] = classPath.filesAbove(at.source, path) ?? [];
  if (!file) fail(at, `Cannot read ${path}, which may decide what Lombok generates. Copy its settings into this file.`);
  return linesOf(file, classPath, seen);
}

/** As Lombok does, it passes over lines that it does not understand, and reads no file twice. */
function linesOf(source: Source, classPath: ClassPath, seen: Set<string>): Line[] {
  if (seen.has(source.path)) return [];
  seen.add(source.path);
  return [...source.text.matchAll(/\S.*/g)].flatMap((match): Line[] => {
    const line = match[0].trimEnd();
    const [, command, subject = ''] = COMMAND.exec(line) ?? [];
    if (command === 'import') return importedLines(subject, { source, offset: match.index }, classPath, seen);
    if (command) return [{ key: subject.toLowerCase(), operator: 'clear', value: '' }];
    const [, key, operator, value = ''] = SETTING.exec(line) ?? [];
    return key ? [{ key: key.toLowerCase(), operator: operator as Line['operator'], value }] : [];
  });
}

function lastValue(lines: readonly Line[], key: string): string | undefined {
  const last = lines.findLast((line) => line.key === key.toLowerCase());
  return last?.operator === '=' ? last.value.toLowerCase() : undefined;
}

function listValue(lines: readonly Line[], key: string): string[] {
  let items: string[] = [];
  for (const { operator, value } of lines.filter((line) => line.key === key.toLowerCase())) {
    items = operator === 'clear' ? [] : items.filter((item) => item !== value);
    if (operator === '+=') items.push(value);
  }
  return items;
}

function readConfig({ source, classPath }: CompilationUnit): LombokConfig {
  const files = classPath.filesAbove(source, 'lombok.config');
  const seen = new Set<string>();
  // The farthest file comes first, so that the last word on a key is the one that counts.
  let lines: Line[] = [];
  for (const file of files ?? []) {
    const own = linesOf(file, classPath, seen);
    lines = [...own, ...lines];
    if (lastValue(own, 'config.stopBubbling') === 'true') break;
  }
  return {
    isKnown: files !== undefined,
    value: (key) => lastValue(lines, key),
    flag: (key) => lastValue(lines, key) === 'true',
    list: (key) => listValue(lines, key),
  };
}

const configs = new WeakMap<CompilationUnit, LombokConfig>();

export function lombokConfigOf(unit: CompilationUnit): LombokConfig {
  const config = configs.get(unit) ?? readConfig(unit);
  configs.set(unit, config);
  return config;
}
