const RESOURCE_ANNOTATION = /@\s*(?:[\w.\s]+\.\s*)?RestLi(?:Collection|Association|SimpleResource|Actions)\b/;
const ESCAPED_ASCII = /\\u+00([2-7][0-9a-fA-F])/g;

/** A cheap test of a Java file's text. It is never false for a file that declares a resource. */
export function mayDeclareResource(text: string): boolean {
  const plain = text.includes('\\u')
    ? text.replace(ESCAPED_ASCII, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
    : text;
  return plain.includes('RestLi') && RESOURCE_ANNOTATION.test(plain);
}
