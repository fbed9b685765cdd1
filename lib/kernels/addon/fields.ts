// The one way across the boundary with the addon. native/binding/call.h is the other side.
//
// A table is passed as its bytes and the fields: one piece of memory that holds the numbers which describe
// it, and takes the further results back. Node-API reads a DataView in the time of two numbers, and a typed
// array in that of eight. A kernel that has neither a table nor a further result is not passed the fields.

/** Changes with the fields, or with what any of the addon's functions takes or returns. */
export const SIGNATURES = 6;

/** The place of each number. The first three places hold `results`. */
export const FIELD = {
  slots: 3,
  seed: 4,
  keyWidth: 5,
  stride: 6,
  valueOffset: 7,
  end: 8,
  words: 9,
  keyLength: 10,
  keysInArena: 11,
  valuesInArena: 12,
  arenaEnd: 13,
} as const;

export const fields = new Float64Array(new ArrayBuffer(8 * 14));

/** The fields, as the addon takes them. */
export const fieldsView = new DataView(fields.buffer);

/** The addon's function for each of some kernels. It checks its own arguments. */
export type Exported<Kernels> = {
  readonly [Name in keyof Kernels]: (
    ...args: (ArrayBufferView | string | number | boolean | undefined)[]
  ) => Kernels[Name] extends (...args: infer _) => infer Result ? Result : void;
};
