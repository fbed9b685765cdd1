// The addon's kernels for strings, behind the common interface. native/binding/text.cc is the other side.
import { decode, decodeShortAscii } from '../../primitives/wtf8';
import type { TextKernels } from '../columns/text';
import { results } from '../results';
import type { Exported } from './fields';

export function nativeTextKernels(addon: Exported<Required<TextKernels>>): TextKernels {
  return {
    encode: (text, to, at) => addon.encode(to.view, at, text),
    encodeEach: (joined, to, ends) => addon.encodeEach(to.view, ends, joined),
    encodeAndHash(text, { view }, seed) {
      const last = view.byteLength - 4;
      view.setInt32(last, seed, true);
      const length = addon.encodeAndHash(view, text);
      results[0] = view.getInt32(last, true);
      return length;
    },

    // The addon also answers undefined if it is short of memory.
    decode: (view, at, length) =>
      decodeShortAscii(view, at, length) ?? addon.decode(view, at, length) ?? decode(view, at, length),
  };
}
