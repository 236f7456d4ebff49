// Runs the patterns of `regex` validators, so that none can hang the program.
import type { Script } from 'node:vm';
import { translateJavaRegex } from './java-regex.js';

export interface Pattern {
  /** Whether its time is bound by the length of the text, with no need for a clock. */
  readonly isLinear: boolean;
  /** Whether the whole text matches, as with Java's `matches`. Nothing if that cannot be told. */
  matches(text: string): boolean | undefined;
}

/** A pattern that backtracks may take this long for each text, and save what it does not use, up to a limit. */
const MILLISECONDS_A_TEXT = 5;
const MOST_MILLISECONDS = 1000;
const MOST_KEPT = 256;

const UNKNOWN: Pattern = { isLinear: false, matches: () => undefined };

/** RE2 has no look-around, no back-references, and no counts above 1,000. */
function linear({ source, flags }: RegExp): Pattern | undefined {
  // Validators run synchronously, and most commands meet none.
  const { RE2JS } = require('re2js') as typeof import('re2js');
  try {
    const caseFlag = flags.includes('i') ? RE2JS.CASE_INSENSITIVE : 0;
    const compiled = RE2JS.compile(RE2JS.translateRegExp(source), caseFlag | (flags.includes('s') ? RE2JS.DOTALL : 0));
    return { isLinear: true, matches: (text) => compiled.testExact(text) };
  } catch {
    return undefined;
  }
}

let interruptible: { script: Script; context: { job?: () => boolean } } | undefined;

/** Only a script can be stopped in the middle of a match. */
function within(timeout: number, job: () => boolean): boolean | undefined {
  const vm = require('node:vm') as typeof import('node:vm');
  interruptible ??= { script: new vm.Script('job()'), context: vm.createContext({}) };
  const { script, context } = interruptible;
  context.job = job;
  try {
    return script.runInContext(context, { timeout }) as boolean;
  } catch {
    // Out of time, or out of stack.
    return undefined;
  }
}

function timed(pattern: RegExp): Pattern {
  let saved = MOST_MILLISECONDS;
  function matches(text: string): boolean | undefined {
    const allowed = Math.min(saved + MILLISECONDS_A_TEXT, MOST_MILLISECONDS);
    const start = performance.now();
    const result = within(Math.ceil(allowed), () => pattern.test(text));
    saved = Math.max(0, allowed - (performance.now() - start));
    return result;
  }
  return { isLinear: false, matches };
}

function nativePattern(regex: string): RegExp | undefined {
  const translated = translateJavaRegex(regex);
  try {
    // Alone first, or `a)(b` would pass for a pattern.
    return (
      translated && new RegExp(`^(?:${new RegExp(translated.source, translated.flags).source})$`, translated.flags)
    );
  } catch {
    return undefined;
  }
}

/** Java's versions differ on where a word ends outside ASCII, and none folds a Kelvin sign to k or a long s to s. */
function meansTheSame({ source, ignoreCase }: RegExp, text: string): boolean {
  if (ignoreCase && /[\u017f\u212a]/.test(text)) return false;
  return !/\\[bB]/.test(source) || !/[\x80-\uffff]/.test(text);
}

function compile(regex: string): Pattern {
  const native = nativePattern(regex);
  if (!native) return UNKNOWN;
  const { isLinear, matches } = linear(native) ?? timed(native);
  return { isLinear, matches: (text) => (meansTheSame(native, text) ? matches(text) : undefined) };
}

const kept = new Map<string, Pattern>();

/** A pattern in Java's dialect. */
export function patternFor(regex: string): Pattern {
  const known = kept.get(regex);
  if (known) return known;
  if (kept.size >= MOST_KEPT) kept.clear();
  const pattern = compile(regex);
  kept.set(regex, pattern);
  return pattern;
}
