import { printable } from '../base/text.js';

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Text for an XML or HTML element or attribute. It keeps line breaks and tabs, and drops what XML cannot hold. */
export const escapeMarkup = (text: string): string =>
  text
    .replace(/[^\n\t]+/g, printable)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
