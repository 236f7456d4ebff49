import { fail } from '../../../base/errors.js';
import { startOf } from '../../../base/source.js';

export function failDamaged(path: string, cause: string): never {
  fail(startOf(path), `This class file is damaged: ${cause}. Download or build it again.`);
}

/** Reads a class file, or a part of one, from front to back. It never reads past the end. */
export class ByteReader {
  offset = 0;
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly path: string,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get isAtEnd(): boolean {
    return this.offset === this.bytes.length;
  }

  /** Returns the offset of what it skipped. */
  skip(count: number): number {
    if (count < 0 || this.offset + count > this.bytes.length) failDamaged(this.path, 'it is cut short');
    this.offset += count;
    return this.offset - count;
  }

  u1(): number {
    return this.view.getUint8(this.skip(1));
  }

  u2(): number {
    return this.view.getUint16(this.skip(2));
  }

  s1(): number {
    return this.view.getInt8(this.skip(1));
  }

  s2(): number {
    return this.view.getInt16(this.skip(2));
  }

  s4(): number {
    return this.view.getInt32(this.skip(4));
  }

  s8(): bigint {
    return this.view.getBigInt64(this.skip(8));
  }

  float(): number {
    return this.view.getFloat32(this.skip(4));
  }

  double(): number {
    return this.view.getFloat64(this.skip(8));
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.offset);
  }

  /** Items that follow their count. */
  list<T>(read: () => T, count = this.u2()): T[] {
    const items: T[] = [];
    while (items.length < count) items.push(read());
    return items;
  }
}
