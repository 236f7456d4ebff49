// Pieces of TypeScript source. All text from the inputs passes through here.

/** Words that cannot name a type or a constant, and the globals that generated modules, or CommonJS, rely on. */
export const RESERVED: readonly string[] = `
  abstract any arguments as asserts await bigint boolean break case catch class const continue debugger declare default
  delete do else enum eval export extends false finally for function if implements import in infer instanceof interface
  intrinsic is keyof let never new null number object package private protected public readonly return static string
  super switch symbol this throw true try type typeof undefined unique unknown var void while with yield
  __esModule __proto__ exports globalThis require Object Omit Promise Uint8Array`
  .trim()
  .split(/\s+/);

export function quote(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\"|\\.|'|[\u2028\u2029]/g, (found) => {
      if (found === '\\"' || found === "'") return found === "'" ? "\\'" : '"';
      return found.length > 1 ? found : `\\u${found.charCodeAt(0).toString(16)}`;
    });
  return `'${escaped}'`;
}

export const propertyName = (name: string): string => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name));

/** In an object literal, a plain `__proto__` would set the prototype. */
export const literalKey = (name: string): string => (name === '__proto__' ? `[${quote(name)}]` : propertyName(name));

export const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ');

/** Members between braces, each on its own lines. */
export const block = (members: readonly string[]): string =>
  members.length > 0 ? `{\n${indent(members.join('\n'))}\n}` : '{}';

export interface Doc {
  readonly text?: string | undefined;
  readonly notes?: readonly (string | false | undefined)[];
  readonly deprecation?: string | undefined;
}

/** A doc comment with its line end, or nothing. */
export function docComment({ text, notes = [], deprecation }: Doc): string {
  const paragraphs = [text, ...notes, deprecation !== undefined && `@deprecated ${deprecation}`];
  const lines = paragraphs
    .map((paragraph) => (paragraph || '').trim())
    .filter(Boolean)
    .join('\n\n')
    .replaceAll('*/', '*\\/')
    // The compiler obeys these even in a doc comment.
    .replace(/@(?=ts-|jsx|internal\b)/g, '&#64;')
    .split(/\r\n|[\n\r\u2028\u2029]/);
  if (lines.length === 1) return lines[0] ? `/** ${lines[0]} */\n` : '';
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}

const LINE_WIDTH = 100;

/** Plain data as an expression. Keys with undefined values are left out. */
export function literal(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value !== 'object' || value === null) return String(value);
  const parts = Array.isArray(value)
    ? value.map(literal)
    : Object.entries(value).flatMap(([key, item]) =>
        item === undefined ? [] : `${literalKey(key)}: ${literal(item)}`,
      );
  const [open, close, padding] = Array.isArray(value) ? ['[', ']', ''] : ['{', '}', ' '];
  const line = `${open}${padding}${parts.join(', ')}${padding}${close}`;
  return line.length <= LINE_WIDTH && !line.includes('\n') ? line : `${open}\n${indent(parts.join(',\n'))},\n${close}`;
}
