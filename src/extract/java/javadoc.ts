// Doc comments as JDK 17 gives them to a doclet that prints each piece of the comment's tree.
import { unicodeEscape } from '../../base/text.js';
import { readMarkup, WHITESPACE } from './javadoc-markup.js';
import { letterPattern } from './letter-pattern.js';

export interface BlockTag {
  readonly name: string;
  /** The parameter that an `@param` is about. */
  readonly subject?: string;
  readonly text: string;
}

export interface Javadoc {
  readonly description: string;
  readonly tags: readonly BlockTag[];
}

const TAG_HEAD = letterPattern(String.raw`@([\p{L}\p{Nl}][\p{L}\p{N}_.:-]*)?`);
const PARAMETER_NAME = letterPattern(
  String.raw`${WHITESPACE}*(?:<([\p{L}_$][\p{L}\p{N}_$]*)>|([\p{L}_$][\p{L}\p{N}_$]*))`,
);

const withoutMargins = (comment: string): string =>
  comment
    .slice(2, -2)
    .replace(/^\*+|(?<!\*)\*+$/g, '')
    .replace(/(^|\n)[ \t\f]*\*+/g, '$1');

/** The JDK prints what is beyond Latin-1 as escapes. */
const escaped = (text: string): string => text.replace(/[\u0100-\uffff]/g, unicodeEscape);

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

export function parseJavadoc(comment: string): Javadoc {
  const text = withoutMargins(comment);
  const description = readMarkup(text, 0);
  const tags: BlockTag[] = [];
  for (let offset = description.end; offset < text.length; ) {
    const [head = '@', name = ''] = matchAt(TAG_HEAD(text), text, offset) ?? [];
    const subject = name === 'param' ? matchAt(PARAMETER_NAME(text), text, offset + head.length) : null;
    const content = readMarkup(text, offset + head.length + (subject?.[0].length ?? 0));
    tags.push({ name, subject: subject?.[1] ?? subject?.[2], text: escaped(content.printed) });
    offset = content.end;
  }
  return { description: escaped(description.printed), tags };
}
