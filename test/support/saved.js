// Reads and writes the saved format from docs/saving.md, with none of the library's own code.
const { createHash } = require('node:crypto');

/** The frames of a saved table, as `{ count, payload }`. */
function parse(input) {
  const bytes = Buffer.from(input);
  const frames = [];
  for (let at = 12; at < bytes.length; at += 8 + frames.at(-1).payload.length + 32) {
    frames.push({
      count: bytes.readUInt32LE(at),
      payload: bytes.subarray(at + 8, at + 8 + bytes.readUInt32LE(at + 4)),
    });
  }
  return frames;
}

const word = (value) => Buffer.from(Uint32Array.of(value).buffer);

/** A saved table with correct checksums, whatever the frames say. */
function assemble(frames, version = 1) {
  let bytes = Buffer.concat([Buffer.from('PRIMHASH'), word(version)]);
  for (const { count, payload, length = payload.length } of frames) {
    bytes = Buffer.concat([bytes, word(count), word(length), payload]);
    bytes = Buffer.concat([bytes, createHash('sha256').update(bytes).digest()]);
  }
  return bytes;
}

function withHeader(bytes, changes) {
  const [header, ...rest] = parse(bytes);
  return assemble([
    { count: 1, payload: Buffer.from(JSON.stringify({ ...JSON.parse(header.payload), ...changes })) },
    ...rest,
  ]);
}

module.exports = { parse, assemble, withHeader };
