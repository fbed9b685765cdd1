// String and Binary: the types whose bytes are copied into the table.
import { copyOfArray, typedArrayName } from './arrays';
import { itself, type ByteType } from './data-type';
import { ObjectType } from './object-type';
import { decode, encodedLength, lengthOf } from './wtf8';

/** The most bytes in a key or a value: an entry has 24 bits for the length. */
export const MAX_KEY_BYTES = 2 ** 24 - 1;

const common: Pick<ByteType, 'storage' | 'width' | 'array' | 'arrayName' | 'isSingle' | 'init' | 'write'> = {
  storage: 'bytes',
  width: 8,
  array: undefined,
  arrayName: undefined,
  isSingle: (x) => typeof x === 'string' || isBytes(x),
  // The arena writes a new entry's bytes as it makes room for them.
  init: () => undefined,
  write: ({ arena }, at, x) => arena!.replace(at, x),
};

const isBytes = (x: unknown): x is Uint8Array => typedArrayName(x) === 'Uint8Array';

/** Whether both are byte arrays, and have the same bytes. */
export function equalBytes(a: unknown, b: unknown): boolean {
  return isBytes(a) && isBytes(b) && a.length === b.length && a.every((byte, i) => byte === b[i]);
}

export const StringType: ByteType = {
  ...common,
  name: 'String',
  isText: true,
  coerces: false,
  accepts: (x) => typeof x === 'string',
  holds: (x) =>
    typeof x === 'string' &&
    (lengthOf(x) * 3 <= MAX_KEY_BYTES || (x.length <= MAX_KEY_BYTES && encodedLength(x) <= MAX_KEY_BYTES)),
  coerce: itself,
  isolate: itself,
  read: ({ arena }, at) => arena!.read(StringType, at),
  readKey: ({ arena }, at) => arena!.read(StringType, at),
  stage: (staging, x) => staging.appendText(x as string),
  fromBytes: decode,
  hashCode: ObjectType.hashCode,
};

const copyOf = (bytes: Uint8Array): Uint8Array => (bytes.length === 0 ? new Uint8Array(0) : new Uint8Array(bytes));

export const BinaryType: ByteType = {
  ...common,
  name: 'Binary',
  isText: false,
  coerces: true,
  accepts: isBytes,
  holds: (x) => isBytes(x) && x.length <= MAX_KEY_BYTES,
  coerce: (x) => copyOf(x as Uint8Array),
  // A Buffer stays one, since a subclass's `set` may get the copy.
  isolate: (x) => (!isBytes(x) || x.length > MAX_KEY_BYTES ? x : x.length === 0 ? copyOf(x) : copyOfArray(x)),
  read: ({ arena }, at) => arena!.read(BinaryType, at),
  readKey: ({ view, arena, keyLength }, at) =>
    keyLength ? BinaryType.fromBytes(view, at, keyLength) : arena!.read(BinaryType, at),
  stage: (staging, x) => staging.appendBytes(x as Uint8Array),
  fromBytes: (view, at, length) => copyOf(new Uint8Array(view.buffer, view.byteOffset + at, length)),
  // As Java's `Arrays.hashCode`.
  hashCode: (x) => (x as Uint8Array).reduce((hash, byte) => (Math.imul(hash, 31) + ((byte << 24) >> 24)) | 0, 1),
};
