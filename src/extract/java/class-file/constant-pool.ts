// The table of names and constants that the rest of a class file points into.
import { floating, integral, text, type Value } from '../evaluator/values.js';
import { type ByteReader, failDamaged } from './bytes.js';

/** A field or a method, as code names it. `owner` is a binary name, such as `java/util/Map$Entry`. */
export interface MemberReference {
  readonly owner: string;
  readonly name: string;
  readonly descriptor: string;
}

type Entry =
  | { readonly kind: 'utf8'; readonly text: string }
  | { readonly kind: 'number'; readonly value: Value }
  | { readonly kind: 'class' | 'string' | 'handle' | 'other'; readonly index: number }
  | { readonly kind: 'member' | 'nameAndType' | 'dynamic'; readonly first: number; readonly second: number };

/** Class files write each half of a surrogate pair, and the zero character, as a sequence of its own. */
function modifiedUtf8(bytes: Uint8Array, path: string): string {
  let decoded = '';
  for (let offset = 0; offset < bytes.length; ) {
    const lead = bytes[offset++] ?? 0;
    const following = lead < 0x80 ? 0 : Math.clz32(~lead << 24) - 1;
    if (lead === 0 || following > 2 || (lead >= 0x80 && following === 0)) failDamaged(path, 'a name is not UTF-8');
    let unit = following === 0 ? lead : lead & (0x3f >> following);
    for (let count = 0; count < following; count++) {
      const next = bytes[offset++] ?? 0;
      if (next >> 6 !== 2) failDamaged(path, 'a name is not UTF-8');
      unit = (unit << 6) | (next & 0x3f);
    }
    decoded += String.fromCharCode(unit);
  }
  return decoded;
}

function readEntry(reader: ByteReader): Entry {
  const tag = reader.u1();
  switch (tag) {
    case 1:
      return { kind: 'utf8', text: modifiedUtf8(reader.take(reader.u2()), reader.path) };
    case 3:
      return { kind: 'number', value: integral('int', reader.s4()) };
    case 4:
      return { kind: 'number', value: floating('float', reader.float()) };
    case 5:
      return { kind: 'number', value: integral('long', reader.s8()) };
    case 6:
      return { kind: 'number', value: floating('double', reader.double()) };
    case 7:
      return { kind: 'class', index: reader.u2() };
    case 8:
      return { kind: 'string', index: reader.u2() };
    case 9:
    case 10:
    case 11:
      return { kind: 'member', first: reader.u2(), second: reader.u2() };
    case 12:
      return { kind: 'nameAndType', first: reader.u2(), second: reader.u2() };
    case 15:
      reader.skip(1);
      return { kind: 'handle', index: reader.u2() };
    // A method type, a module and a package.
    case 16:
    case 19:
    case 20:
      return { kind: 'other', index: reader.u2() };
    case 17:
    case 18:
      return { kind: 'dynamic', first: reader.u2(), second: reader.u2() };
    default:
      return failDamaged(reader.path, `a constant has the unknown tag ${tag}`);
  }
}

export class ConstantPool {
  readonly path: string;
  private readonly entries: (Entry | undefined)[] = [undefined];

  constructor(reader: ByteReader) {
    this.path = reader.path;
    for (const count = reader.u2(); this.entries.length < count; ) {
      const entry = readEntry(reader);
      this.entries.push(entry);
      const takesTwoPlaces = entry.kind === 'number' && (entry.value.kind === 'long' || entry.value.kind === 'double');
      if (takesTwoPlaces) this.entries.push(undefined);
    }
  }

  private entry<Kind extends Entry['kind']>(index: number, kind: Kind): Entry & { kind: Kind } {
    const entry = this.entries[index];
    if (entry?.kind !== kind) failDamaged(this.path, `constant ${index} is not what its use needs`);
    return entry as Entry & { kind: Kind };
  }

  kindOf(index: number): Entry['kind'] | undefined {
    return this.entries[index]?.kind;
  }

  utf8(index: number): string {
    return this.entry(index, 'utf8').text;
  }

  className(index: number): string {
    return this.utf8(this.entry(index, 'class').index);
  }

  /** A number or a string. */
  literal(index: number): Value {
    if (this.kindOf(index) === 'string') return text(this.utf8(this.entry(index, 'string').index));
    return this.entry(index, 'number').value;
  }

  private nameAndType(index: number): Omit<MemberReference, 'owner'> {
    const { first, second } = this.entry(index, 'nameAndType');
    return { name: this.utf8(first), descriptor: this.utf8(second) };
  }

  member(index: number): MemberReference {
    const { first, second } = this.entry(index, 'member');
    return { owner: this.className(first), ...this.nameAndType(second) };
  }

  handle(index: number): MemberReference {
    return this.member(this.entry(index, 'handle').index);
  }

  /** A call whose target a bootstrap method makes at run time, as for a lambda. */
  callSite(index: number): { bootstrap: number; descriptor: string } {
    const { first, second } = this.entry(index, 'dynamic');
    return { bootstrap: first, descriptor: this.nameAndType(second).descriptor };
  }
}
