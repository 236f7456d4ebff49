// The pieces of PDL that know nothing of types: lines, names, docs, properties and values.
import { type Data, type DataMap, withSortedKeys } from '../../base/data.js';
import { writeJackson } from '../../base/jackson.js';
import { sortedBy } from '../../base/text.js';
import { docLines, isBlank, losslessDocLines } from './doc-comment.js';
import { KEYWORDS } from './tokens.js';

/**
 * - `snapshot` has Rest.li's bytes, with its ragged margins and what it loses.
 * - `source` is for people to keep, and reads back as it was.
 */
export type PdlStyle = 'snapshot' | 'source';

const backQuoted = (word: string): string => `\`${word}\``;

export const spellName = (name: string): string =>
  name
    .split('.')
    .map((word) => (KEYWORDS.has(word) ? backQuoted(word) : word))
    .join('.');

/** Not even back-quotes can hold any other key. */
export const fitsInPath = (key: string): boolean => /^[^`\n\r]+$/.test(key);

const javaEscape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;

export class Printer {
  text = '';
  level = 0;
  #isLineEmpty = true;
  /** Held back, since a line must not end in it. */
  #owesSpace = false;

  constructor(
    readonly style: PdlStyle,
    readonly file: string,
  ) {}

  get #margin(): string {
    return '  '.repeat(this.level);
  }

  add(text: string): this {
    if (this.#isLineEmpty && this.style === 'source') this.text += this.#margin;
    this.text += this.#owesSpace ? ` ${text}` : text;
    this.#isLineEmpty = false;
    this.#owesSpace = false;
    return this;
  }

  space(): this {
    this.#owesSpace = true;
    return this;
  }

  /** Where Rest.li indents, which is not at every line's start, nor only there. Source is indented line by line. */
  indent(): this {
    return this.style === 'snapshot' && this.level > 0 ? this.add(this.#margin.slice(1)).space() : this;
  }

  endLine(): this {
    this.text += '\n';
    this.#isLineEmpty = true;
    this.#owesSpace = false;
    return this;
  }

  line(text: string): this {
    return this.indent().add(text).endLine();
  }

  nested(write: () => void): this {
    this.level++;
    write();
    this.level--;
    return this;
  }

  showsDoc(doc: string | undefined): doc is string {
    return doc !== undefined && (this.style === 'source' || !isBlank(doc));
  }

  doc(doc: string | undefined): this {
    if (!this.showsDoc(doc)) return this;
    this.line('/**');
    for (const line of this.style === 'snapshot' ? docLines(doc) : losslessDocLines(doc)) this.line(line);
    return this.line(' */');
  }

  value(data: Data): this {
    const json = writeJackson(data, { file: this.file, escapeSurrogates: false });
    // Rest.li spells a lone string as Java does, and one inside a list or an object as Jackson does.
    if (typeof data === 'string' && this.style === 'snapshot')
      return this.add(json.replace(/[\x80-\uffff]/g, javaEscape));
    return this.add(json.replaceAll('\n', `\n${this.#margin}`));
  }

  properties(properties: DataMap): this {
    for (const [key, value] of sortedBy(properties, ([name]) => name)) this.#property(this.#spellKey(key), value);
    return this;
  }

  /** An object with one member is written as a longer path: `@java.class = "a.B"`. */
  #property(path: string, value: Data): void {
    const [only] = value instanceof Map && value.size === 1 ? value : [];
    if (only && fitsInPath(only[0])) {
      this.#property(`${path}.${this.#spellKey(only[0])}`, only[1]);
      return;
    }
    this.indent().add(`@${path}`);
    if (value !== true) this.add(' = ').value(withSortedKeys(value));
    this.endLine();
  }

  #spellKey(key: string): string {
    // Rest.li leaves a key such as `404` bare, though its own reader then takes it for a number.
    const bare = this.style === 'snapshot' ? /^[\w-]+$/ : /^[A-Za-z_][\w-]*$/;
    return bare.test(key) && !KEYWORDS.has(key) ? key : backQuoted(key);
  }
}
