// The habits of the Java platform that show in the bytes of Rest.li's files.

function spell(value: number, exponential: (magnitude: number) => string): string {
  if (!Number.isFinite(value)) return String(value);
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  const magnitude = Math.abs(value);
  const text = exponential(magnitude);
  if (magnitude === 0 || (magnitude >= 1e-3 && magnitude < 1e7)) {
    const plain = String(Number(text));
    return `${sign}${plain}${plain.includes('.') ? '' : '.0'}`;
  }
  const [digits, exponent] = text.split('e');
  return `${sign}${digits}E${Number(exponent)}`;
}

/** The fewest digits that read back the same, but never under two. */
function fewestDigits(magnitude: number, round: (value: number) => number): string {
  for (let fraction = 1; fraction < 16; fraction++) {
    const text = magnitude.toExponential(fraction);
    if (round(Number(text)) === magnitude) return text;
  }
  return magnitude.toExponential();
}

/** As `Double.toString`: `3.0`, `1.0E7`, `1.0E-4`. */
export const javaDouble = (value: number): string => spell(value, (magnitude) => fewestDigits(magnitude, Number));

/** As `Float.toString`, after rounding to a float. */
export const javaFloat = (value: number): string =>
  spell(Math.fround(value), (magnitude) => fewestDigits(magnitude, Math.fround));

export function javaHashCode(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

/** The order in which a `HashMap` made with `capacity` gives back keys that were put in in the order given. */
export function hashMapOrder(keys: readonly string[], capacity = 16): string[] {
  let size = 1;
  while (size < capacity || keys.length > size * 0.75) size *= 2;
  const bucket = (key: string) => (javaHashCode(key) ^ (javaHashCode(key) >>> 16)) & (size - 1);
  return [...keys].sort((a, b) => bucket(a) - bucket(b));
}
