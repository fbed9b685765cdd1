// Single-key look-ups in JavaScript on each candidate layout. Arguments: layout, entries, load.
// Prints nanoseconds per hit and per miss.
'use strict';
const { imul, clz32 } = Math;

/** @typedef {{ set(key: number, value: number): unknown, get(key: number): number | undefined }} Candidate */

/** @param {number} x */
function mix(x) {
  x = imul(x ^ (x >>> 16), 0x85ebca6b);
  x = imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** Bit 7 of each byte of `word` whose low seven bits are `tag`. @param {number} word @param {number} tag */
const match4 = (word, tag) => ~(((word ^ imul(tag, 0x01010101)) & 0x7f7f7f7f) + 0x7f7f7f7f) & 0x80808080;

/** One bit for each of eight tags. @param {DataView} view @param {number} at @param {number} tag */
const match8 = (view, at, tag) =>
  imul((match4(view.getInt32(at, true), tag) >>> 7) | (match4(view.getInt32(at + 4, true), tag) >>> 3), 0x01020408) >>>
  24;

/** Pairs only; key 0 marks a free slot. */
class Linear {
  /** @param {number} slots */
  constructor(slots) {
    this.slots = slots;
    this.scale = slots / 2 ** 31;
    this.pairs = new Int32Array(slots * 2);
  }
  /** @param {number} key @param {number} value */
  set(key, value) {
    let slot = ((mix(key) >>> 1) * this.scale) | 0;
    while (this.pairs[slot * 2] !== 0) if (++slot === this.slots) slot = 0;
    this.pairs.set([key, value], slot * 2);
  }
  /** @param {number} key */
  get(key) {
    for (let slot = ((mix(key) >>> 1) * this.scale) | 0; ;) {
      const found = this.pairs[slot * 2];
      if (found === key) return this.pairs[slot * 2 + 1];
      if (found === 0) return undefined;
      if (++slot === this.slots) slot = 0;
    }
  }
}

/** A separate tag per slot, four to a word; a free slot ends the search. */
class Tags {
  /** @param {number} slots */
  constructor(slots) {
    this.words = new Int32Array(slots >> 2);
    this.scale = this.words.length / 2 ** 31;
    this.pairs = new Int32Array(slots * 2);
  }
  /** @param {number} key @param {number} value */
  set(key, value) {
    const hash = mix(key);
    let word = ((hash >>> 1) * this.scale) | 0;
    while (match4(this.words[word], 0) === 0) if (++word === this.words.length) word = 0;
    const lane = (31 - clz32(match4(this.words[word], 0))) >> 3;
    this.words[word] |= (hash & 127 || 1) << (lane * 8);
    this.pairs.set([key, value], (word * 4 + lane) * 2);
  }
  /** @param {number} key */
  get(key) {
    const hash = mix(key);
    for (let word = ((hash >>> 1) * this.scale) | 0; ;) {
      const tags = this.words[word];
      for (let hits = match4(tags, hash & 127 || 1); hits !== 0; hits &= hits - 1) {
        const at = (word * 4 + ((31 - clz32(hits & -hits)) >> 3)) * 2;
        if (this.pairs[at] === key) return this.pairs[at + 1];
      }
      if (match4(tags, 0) !== 0) return undefined;
      if (++word === this.words.length) word = 0;
    }
  }
}

/** Eight tag bytes whose top bits record overflow; either heading a 64-byte bucket of seven pairs, or apart from eight. */
class Grouped {
  /** @param {number} slots @param {boolean} bucket */
  constructor(slots, bucket) {
    this.groups = Math.ceil(slots / (bucket ? 7 : 8) / 8) * 8;
    this.scale = this.groups / 2 ** 31;
    this.lanes = bucket ? 0xfe : 0xff;
    this.tagStride = bucket ? 64 : 8;
    this.pairs = bucket ? 0 : this.groups * 8;
    // glibc returns large blocks 16 bytes into a page.
    this.view = new DataView(new ArrayBuffer(48 + this.pairs + this.groups * 64), 48);
  }
  /** The lane to take, or in a full group to mark. @param {number} free @param {number} hash */
  pick(free, hash) {
    return free === 0 ? hash & 7 : 31 - clz32(free & -free);
  }
  /** @param {number} key @param {number} value */
  set(key, value) {
    const { view } = this;
    const hash = mix(key);
    for (let group = ((hash >>> 1) * this.scale) | 0; ; group = (group + 1) % this.groups) {
      const tags = group * this.tagStride;
      const free = match8(view, tags, 0) & this.lanes;
      const lane = this.pick(free, hash);
      view.setUint8(tags + lane, view.getUint8(tags + lane) | (free === 0 ? 128 : hash & 127 || 1));
      if (free === 0) continue;
      view.setInt32(this.pairs + group * 64 + lane * 8, key, true);
      return view.setInt32(this.pairs + group * 64 + lane * 8 + 4, value, true);
    }
  }
  /** @param {number} key */
  get(key) {
    const { view } = this;
    const hash = mix(key);
    for (let group = ((hash >>> 1) * this.scale) | 0; ;) {
      const tags = group * this.tagStride;
      for (let hits = match8(view, tags, hash & 127 || 1); hits !== 0; hits &= hits - 1) {
        const at = this.pairs + group * 64 + (31 - clz32(hits & -hits)) * 8;
        if (view.getInt32(at, true) === key) return view.getInt32(at + 4, true);
      }
      if (view.getInt8(tags + (hash & 7)) >= 0) return undefined;
      if (++group === this.groups) group = 0;
    }
  }
}

/** Groups in which a key takes its home slot if that is free, and a look-up tries that slot first. */
class Homed extends Grouped {
  /** @param {number} hash */
  home(hash) {
    return ((hash >>> 1) * this.scale * 8) | 0;
  }
  /** @param {number} free @param {number} hash */
  pick(free, hash) {
    return (free >> (this.home(hash) & 7)) & 1 ? this.home(hash) & 7 : super.pick(free, hash);
  }
  /** @param {number} key */
  get(key) {
    const { view } = this;
    const hash = mix(key);
    const home = this.home(hash);
    const at = this.pairs + home * 8;
    const guessed = (view.getInt8(home) & 127) === (hash & 127 || 1) && view.getInt32(at, true) === key;
    return guessed ? view.getInt32(at + 4, true) : super.get(key);
  }
}

/** @param {Candidate} table @param {Int32Array} keys */
function countHits(table, keys) {
  let hits = 0;
  for (let i = 0; i < keys.length; i++) if (table.get(keys[i]) === 1) hits++;
  return hits;
}

const entries = Number(process.argv[3]);
const slots = Math.ceil(entries / Number(process.argv[4]));
/** @type {Record<string, () => Candidate>} */
const layouts = {
  Map: () => new Map(),
  linear: () => new Linear(slots),
  tags: () => new Tags(slots),
  bucket: () => new Grouped(slots, true),
  groups: () => new Grouped(slots, false),
  'groups, home first': () => new Homed(slots, false),
};
const table = layouts[process.argv[2]]();
/** @param {number} i */
const keyAt = (i) => mix(imul(i + 1, 0x9e3779b1));
for (let i = 0; i < entries; i++) table.set(keyAt(i), 1);

const times = [0, entries].map((first) => {
  const keys = Int32Array.from({ length: 2e6 }, (_, i) => keyAt(first + ((mix(i) >>> 0) % entries)));
  let best = Infinity;
  for (let round = 0; round < 5; round++) {
    const start = performance.now();
    if (countHits(table, keys) !== (first === 0 ? keys.length : 0)) throw new Error('wrong answer');
    best = Math.min(best, ((performance.now() - start) * 1e6) / keys.length);
  }
  return best.toFixed(1);
});
console.log(times.join(' / '));
