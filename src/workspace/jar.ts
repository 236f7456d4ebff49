import { inflateRawSync } from 'node:zlib';
import { fail, type Warn } from '../base/errors.js';
import { entriesOfPaths, type FileTree } from '../base/file-tree.js';
import { limits, megabytes } from '../base/limits.js';
import { startOf } from '../base/source.js';
import { decode } from './decode.js';
import { limitSize } from './folder.js';

// This reads the zip directory itself, because fflate checks neither an entry's CRC nor its stated size:
// a damaged jar could then pass for a good one.

interface JarEntry {
  readonly isDeflated: boolean;
  readonly crc: number;
  readonly packedSize: number;
  readonly size: number;
  readonly headerOffset: number;
}

const END_RECORD = 'PK\x05\x06';
const ZIP64_END_RECORD = 'PK\x06\x06';
const ZIP64_LOCATOR = 'PK\x06\x07';
const DIRECTORY_RECORD = 'PK\x01\x02';
const IN_ZIP64_FIELD = 0xffffffff;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

const crc32 = (bytes: Buffer): number =>
  ~bytes.reduce((crc, byte) => (CRC_TABLE[(crc ^ byte) & 255] ?? 0) ^ (crc >>> 8), -1) >>> 0;

/** Replaces the numbers that did not fit 32 bits with those of the entry's zip64 field. */
function widened(numbers: number[], extra: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let taken = 0;
  return numbers.map((number) =>
    number === IN_ZIP64_FIELD ? Number(extra.readBigUInt64LE(at + 4 + 8 * taken++)) : number,
  );
}

function readDirectory(jar: Buffer): Map<string, JarEntry> {
  const end = jar.lastIndexOf(END_RECORD, undefined, 'latin1');
  if (end < 0) throw new RangeError('no end record');
  let count = jar.readUInt16LE(end + 10);
  let at = jar.readUInt32LE(end + 16);
  let directorySize = jar.readUInt32LE(end + 12);
  const hasZip64 = end >= 20 && jar.toString('latin1', end - 20, end - 16) === ZIP64_LOCATOR;
  const end64 = hasZip64 ? jar.lastIndexOf(ZIP64_END_RECORD, end - 20, 'latin1') : -1;
  const wide = (field: number) => Number(jar.readBigUInt64LE(end64 + field));
  if (end64 >= 0) [count, directorySize, at] = [wide(32), wide(40), wide(48)];
  // Offsets count from the start of the archive, which a launch script may come before.
  const prefixSize = (end64 >= 0 ? end64 : end) - directorySize - at;
  if (prefixSize < 0) throw new RangeError('no start');
  at += prefixSize;
  const entries = new Map<string, JarEntry>();
  for (; count > 0; count--) {
    if (jar.toString('latin1', at, at + 4) !== DIRECTORY_RECORD) throw new RangeError('no directory record');
    const nameEnd = at + 46 + jar.readUInt16LE(at + 28);
    const extraEnd = nameEnd + jar.readUInt16LE(at + 30);
    const narrow = [24, 20, 42].map((field) => jar.readUInt32LE(at + field));
    const [size = 0, packedSize = 0, headerOffset = 0] = widened(narrow, jar.subarray(nameEnd, extraEnd));
    const name = jar.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/');
    // Dropping `..` keeps an entry's name from pointing outside the jar.
    const path = name
      .split('/')
      .filter((part) => !['', '.', '..'].includes(part))
      .join('/');
    const entry = {
      isDeflated: jar.readUInt16LE(at + 10) !== 0,
      crc: jar.readUInt32LE(at + 16),
      size,
      packedSize,
      headerOffset: headerOffset + prefixSize,
    };
    if (path && !name.endsWith('/')) entries.set(path, entry);
    at = extraEnd + jar.readUInt16LE(at + 32);
  }
  return entries;
}

function unpack(jar: Buffer, { headerOffset, packedSize, size, isDeflated, crc }: JarEntry): Buffer {
  const start = headerOffset + 30 + jar.readUInt16LE(headerOffset + 26) + jar.readUInt16LE(headerOffset + 28);
  const packed = jar.subarray(start, start + packedSize);
  const bytes = isDeflated ? inflateRawSync(packed, { maxOutputLength: size + 1 }) : packed;
  if (bytes.length !== size || crc32(bytes) !== crc) throw new RangeError('wrong checksum');
  return bytes;
}

export function jarTree(jar: Buffer, jarLabel: string, warn: Warn): FileTree {
  function orCorrupt<T>(name: string, work: () => T): T {
    try {
      return work();
    } catch {
      fail(startOf(name), 'This jar is corrupt, cut short or not a jar at all. Download or build it again.');
    }
  }

  const directory = orCorrupt(jarLabel, () => readDirectory(jar));
  if ([...directory.values()].reduce((total, { size }) => total + size, 0) > limits.jarBytes)
    fail(startOf(jarLabel), `This jar unpacks to more than the limit of ${megabytes(limits.jarBytes)}.`);
  const label = (path: string) => (path ? `${jarLabel}!/${path}` : jarLabel);
  function bytes(path: string): Buffer {
    const entry = directory.get(path) ?? fail(startOf(label(path)), 'The jar has no such entry.');
    limitSize(label(path), entry.size);
    return orCorrupt(label(path), () => unpack(jar, entry));
  }
  return {
    label,
    entries: entriesOfPaths(directory.keys()),
    bytes,
    read: (path) => decode(bytes(path), label(path), warn),
  };
}
