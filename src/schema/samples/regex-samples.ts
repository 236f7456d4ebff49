// Guesses at strings that a pattern matches. The validator has the last word on each.
import { translateJavaRegex } from '../data/java-regex.js';
import { patternFor } from '../data/patterns.js';

const ALPHABET = [...'aA0bz9Z1_-. @:/é', ...Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index))];
const ATOM = /\[(?:\\.|[^\]\\])*\]|\\[pPu]\{\w+\}|\\u\w{4}|\\x\w\w|\\.|\((?:\?(?:<?[=!]|:|<\w+>))?|./suy;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,(\d*))?\})\??/y;
const MOST_SAMPLES = 48;
const LONGEST = 4096;

function charactersMatching(atom: string, flags: string): string[] {
  const pattern = new RegExp(`^${atom}$`, flags);
  const matches = [...new Set(ALPHABET)].filter((character) => pattern.test(character));
  const literal = /^(?:\\u\{(\w+)\}|\[?([^\\[^.]))/u.exec(atom);
  if (matches.length > 0) return [...matches.slice(0, 6), ...matches.slice(6).slice(-2)];
  return literal ? [literal[2] ?? String.fromCodePoint(Number.parseInt(literal[1] ?? '', 16))] : [];
}

/** The plainest match first, then matches that each differ from it in one part. */
export function regexSamples(regex: string): string[] {
  const { source, flags } = translateJavaRegex(regex) ?? { source: undefined, flags: '' };
  if (source === undefined || source.length > LONGEST) return [];
  let offset = 0;

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = offset;
    const match = pattern.exec(source ?? '');
    offset += match?.[0].length ?? 0;
    return match;
  }

  function repeated(samples: string[]): string[] {
    const [quantifier, sign, least, comma, most] = take(QUANTIFIER) ?? [];
    if (!quantifier) return samples;
    const min = sign ? Number(sign === '+') : Number(least);
    let max = comma ? Number(most) : min;
    if (sign === '?') max = 1;
    else if (sign || most === '') max = min + 12;
    const repeats = [min, Math.min(max, min + 1), max].flatMap((count) =>
      samples.filter(({ length }) => count * length <= LONGEST).map((sample) => sample.repeat(count)),
    );
    return [...new Set(min === 0 ? ['', ...repeats] : repeats)].slice(0, MOST_SAMPLES);
  }

  function piece(): string[] {
    const atom = take(ATOM)?.[0] ?? '';
    if (!atom.startsWith('(')) return repeated(/^(?:[$^]|\\[bB])$/.test(atom) ? [''] : charactersMatching(atom, flags));
    const inner = alternatives();
    offset++;
    return repeated(/[=!]$/.test(atom) ? [''] : inner);
  }

  function alternatives(): string[] {
    const options: string[][] = [];
    do {
      let samples = [''];
      while (offset < (source?.length ?? 0) && !'|)'.includes(source?.charAt(offset) ?? '')) {
        const [first, ...others] = piece();
        samples =
          first === undefined || samples.length === 0
            ? []
            : [...samples.map((sample) => sample + first), ...others.map((other) => samples[0] + other)].slice(
                0,
                MOST_SAMPLES,
              );
      }
      options.push(samples);
    } while (source?.[offset] === '|' && ++offset);
    return [
      ...options.flatMap((samples) => samples.slice(0, 1)),
      ...options.flatMap((samples) => samples.slice(1)),
    ].slice(0, MOST_SAMPLES);
  }

  try {
    return alternatives();
  } catch {
    // A piece that is no pattern by itself, such as a back-reference.
    return [];
  }
}

/** The longest string to try on a pattern. One that backtracks must stay clear of its time limit, or runs would differ. */
export function safeLength(regex: string): number {
  if (patternFor(regex).isLinear) return Infinity;
  const repeatsGroup = /\)[*+{]/.test(regex);
  return repeatsGroup ? 20 : 300;
}
