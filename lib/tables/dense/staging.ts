// A single call's String or Binary key is first copied to one place, where it can be read a word at a time.
import { encode, encodedLength } from '../../primitives/wtf8';

const USUAL = 4096;

const bytes = new Uint8Array(USUAL);
const view = new DataView(bytes.buffer);

export interface Staging {
  /** The key is at its start. A long key's own buffer is kept only until the next key. */
  view: DataView;
  length: number;
}

export const staging: Staging = { view, length: 0 };

function roomFor(length: number): Uint8Array {
  const room = length <= USUAL ? bytes : new Uint8Array(length);
  staging.view = room === bytes ? view : new DataView(room.buffer);
  return room;
}

export function stageBytes(key: Uint8Array): void {
  const length = (staging.length = key.length);
  const room = roomFor(length);
  // Calling `set` takes longer than copying a few bytes does.
  if (length > 16) room.set(key);
  else for (let i = 0; i < length; i++) room[i] = key[i];
}

export function stageString(text: string): void {
  const { length } = text;
  if (length <= USUAL) {
    let units = 0;
    for (let i = 0; i < length; i++) units |= bytes[i] = text.charCodeAt(i);
    staging.view = view;
    staging.length = length;
    if (units < 0x80) return;
  }
  staging.length = encode(text, roomFor(length * 3 <= USUAL ? USUAL : encodedLength(text)));
}
