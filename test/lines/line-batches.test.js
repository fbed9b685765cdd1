const { execFileSync } = require('node:child_process');
const { getEventListeners } = require('node:events');
const fs = require('node:fs');
const { PassThrough, Readable } = require('node:stream');
const { pathToFileURL } = require('node:url');
const { lineBatches, StringIntHashMap } = require('../..');
const { scratchFolder } = require('../support/process');
const { randomFrom } = require('../support/random');

const scratch = scratchFolder();
const LONGEST = 2 ** 24 - 1;
const bytes = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const fileOf = (contents) => (fs.writeFileSync(scratch('text'), contents), scratch('text'));
const singly = (data) => Array.from(data, (byte) => Uint8Array.of(byte));
const linesIn = ({ data, starts, ends }, as) =>
  Array.from(starts, (start, i) => Buffer.from(data.subarray(start, ends[i])).toString(as));

/** The lines, followed by the error if there is one. No batch is looked at until all have come. */
async function read(source, options, as = 'utf8') {
  const [batches, errors] = [[], []];
  try {
    for await (const batch of lineBatches(source, options)) batches.push(batch);
  } catch (error) {
    errors.push(`${error.name}: ${error.message}`);
  }
  expect(batches.filter(({ starts }) => starts.length === 0)).toEqual([]);
  return [...batches.flatMap((batch) => linesIn(batch, as)), ...errors];
}

function linesOf(text) {
  const lines = text.split(/\r\n|\r|\n/);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

/** `data` in chunks of random lengths, 0 included, which all lie in one buffer. */
function* cut(data, random, buffer = Buffer.alloc(400)) {
  for (let at = 0, most = [3, 9, 400][random(3)]; at < data.length;) {
    const length = data.copy(buffer.fill(10), 1, at, at + random(most));
    at += length;
    yield buffer.subarray(1, 1 + length);
  }
}

const webStream = (chunks, cancel) =>
  new ReadableStream({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(chunk);
      if (!cancel) controller.close();
    },
    cancel,
  });

describe('lines end at LF, CRLF and CR alone, wherever a source that reuses its buffer cuts them', () => {
  const UNICODE = ['é', '😀', '\u0a0d', '\u0d0a', '\ufeff', '\ufffd', '\u0085', '\u2028', '\u2029'];
  const byTable = (table) => (text) => bytes(text.replace(/[^\0-\x7f]/gu, (c) => table[c]));
  const legacy = (encoding, table) => [encoding, Object.keys(table), byTable(table), encoding];

  test.each([
    ['UTF-8', UNICODE, (text) => Buffer.from(text), undefined],
    ['UTF-8 by its mark', UNICODE, (text) => Buffer.from(`\ufeff${text}`), 'utf-16be'],
    ['UTF-16LE by its mark', UNICODE, (text) => utf16(`\ufeff${text}`), undefined],
    ['UTF-16BE by its mark', UNICODE, (text) => utf16(`\ufeff${text}`).swap16(), 'latin1'],
    ['UTF-16LE', UNICODE, utf16, 'UTF-16'],
    ['UTF-16BE', UNICODE, (text) => utf16(text).swap16(), 'utf-16be'],
    legacy('windows-1252', { é: '\xe9', '€': '\x80', ï: '\xef' }),
    legacy('shift_jis', { 表: '\x95\x5c', あ: '\x82\xa0' }),
    legacy('gb18030', { 中: '\xd6\xd0', '😀': '\x94\x39\xfc\x36' }),
  ])('%s', async (name, letters, encode, encoding) => {
    const random = randomFrom(name.length);
    const parts = ['\n', '\r', '\r\n', 'a', '\t', '\0', 'x'.repeat(61), ...letters];
    for (let round = 0; round < 150; round++) {
      const drawn = Array.from({ length: random(40) }, () => parts[random(parts.length)]);
      const text = drawn.join('').replace(/^\ufeff+/, '');
      expect(await read(cut(encode(text), random), { encoding })).toEqual(linesOf(text));
    }
  });
});

test.each([
  ['', []],
  ['\r\n', ['']],
  ['a\r\n\n\r\rb', ['a', '', '', '', 'b']],
  ['\xef\xbb\xbf', []],
  ['\xff\xfe', []],
  ['\xef\xbb\xbf\xef\xbb\xbfa', ['\xef\xbb\xbfa']],
  ['\xfe\xff\0a\0\r\0\n\0b', ['a', 'b']],
  ['\xef\xbb', ['\xef\xbb']],
  ['\xef\xbb\n\xff\xfe', ['\xef\xbb', '\xff\xfe']],
  ['\xff', ['\xff']],
])('the bytes %j, whole and one at a time', async (text, lines) => {
  for (const source of [bytes(text), singly(bytes(text))]) expect(await read(source, {}, 'latin1')).toEqual(lines);
});

describe('a single-byte encoding', () => {
  test('windows-1252 gives each byte its character, wherever the byte is', async () => {
    const FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
    for (let byte = 0; byte < 256; byte++) {
      const letter = FROM_0X80[byte - 0x80] ?? String.fromCharCode(byte);
      for (const count of [1, 3]) {
        const data = Buffer.alloc(count, byte);
        for (const source of [data, singly(data)])
          expect(await read(source, { encoding: 'windows-1252' })).toEqual(linesOf(letter.repeat(count)));
      }
    }
  });

  // Each has the letters of 0xFF, 0xFE, 0xEF and 0xBB, with which a byte-order mark can start.
  test.each([
    ['latin1', 'ÿþï»'],
    ['ascii', 'ÿþï»'],
    ['iso-8859-2', '˙ţďť'],
    ['iso-8859-15', 'ÿþï»'],
    ['windows-1251', 'яюп»'],
    ['koi8-r', 'ЪЧО╩'],
    ['macintosh', 'ˇ˛Ôª'],
  ])('%s keeps a text that is only the start of a byte-order mark', async (encoding, [ff, fe, ef, bb]) => {
    const texts = ['\xff', '\xfe', '\xef', '\xef\xbb'];
    const lines = await Promise.all(texts.map((text) => read(bytes(text), { encoding })));
    expect(lines).toEqual([[ff], [fe], [ef], [ef + bb]]);
  });
});

describe('a text of several megabytes', () => {
  const lines = Array.from({ length: 3000 }, (_, i) => `é${i % 7}`.repeat(i === 9 ? 500_000 : i % 500));
  const data = Buffer.from(lines.join('\r\n'));

  test.each([
    ['a path', () => fileOf(data), data.length],
    ['a file URL', () => pathToFileURL(fileOf(data)), data.length],
    ['a file URL as a string', () => pathToFileURL(fileOf(data)).href, data.length],
    ['a Uint8Array', () => data, data.length],
    ['a Node.js stream', () => fs.createReadStream(fileOf(data))],
    ['a web stream', () => webStream([data.subarray(0, 99), data.subarray(99)])],
    ['a web stream with no iterator', () => Object.assign(webStream([data]), { [Symbol.asyncIterator]: undefined })],
    ['ArrayBuffers', () => [data.subarray(0, 99), [], data.subarray(99)].map((part) => new Uint8Array(part).buffer)],
    ['an async iterable', () => ({ [Symbol.asyncIterator]: () => Readable.from([data]).iterator() })],
  ])('from %s, with progress', async (_, source, total = undefined) => {
    const [calls, { signal }] = [[], new AbortController()];
    expect(await read(source(), { signal, onProgress: (...call) => calls.push(call) })).toEqual(lines);
    expect([calls.length > 1, calls.at(-1)[0]]).toEqual([true, data.length]);
    expect(calls.every(([done, all], i) => all === total && done > (calls[i - 1]?.[0] ?? 0))).toBe(true);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
});

test('the web stream of a FileHandle, whose chunks are ArrayBuffers in Node.js 20', async () => {
  const file = await fs.promises.open(fileOf('é\n'.repeat(50_000)));
  expect(await read(file.readableWebStream())).toEqual(Array(50_000).fill('é'));
  await file.close();
});

test("progress counts the source's bytes, and keeps up with a file that grows", async () => {
  const onProgress = jest.fn();
  await read(utf16('\ufeffab'), { onProgress });
  expect(onProgress.mock.calls).toEqual([[6, 6]]);
  const file = fileOf(Buffer.alloc(3 << 20, 'abc\n'));
  await read(file, { onProgress: onProgress.mockImplementationOnce(() => fs.appendFileSync(file, 'd')) });
  expect(onProgress).toHaveBeenLastCalledWith((3 << 20) + 1, (3 << 20) + 1);
});

test('a table takes the batches, and spoiling one changes neither the source nor the next', async () => {
  const [chunks, counts] = [['a\nb', 'b\na\n', 'bb'].map(bytes), new StringIntHashMap()];
  for await (const batch of lineBatches(chunks)) {
    counts.addToMany(batch);
    for (const array of Object.values(batch)) new Uint8Array(array.buffer).fill(0);
  }
  expect([Object.fromEntries(counts), chunks.join('')]).toEqual([{ a: 2, bb: 2 }, 'a\nbb\na\nbb']);
});

describe('a faulty line is named, after the lines before it', () => {
  const TOO_LONG = `RangeError: lineBatches: line 3 is longer than the ${LONGEST} bytes that a key may have`;
  const brief = (lines) => lines.map((line) => (line.length > 200 ? line.length : line));

  test.each(['', '\r\n'])('the longest key is the longest line, ended by %j', async (end) => {
    expect(brief(await read(bytes(`a\n\n${'x'.repeat(LONGEST)}${end}`)))).toEqual(['a', '', LONGEST]);
    expect(brief(await read(bytes(`a\n\n${'x'.repeat(LONGEST + 1)}${end}`)))).toEqual(['a', '', TOO_LONG]);
  });

  test.each([
    [undefined, 16],
    ['windows-1252', 6],
  ])('a line without end, in %s, is given up after %d megabytes', async (encoding, megabytes) => {
    let taken = 0;
    function* chunks() {
      yield bytes('a\n\n');
      while (taken < 50) yield (taken++, Buffer.alloc(1 << 20, 0x80));
    }
    expect([brief(await read(chunks(), { encoding })), taken]).toEqual([['a', '', TOO_LONG], megabytes]);
  });

  test.each([
    ['a lone surrogate', 'utf-16le', utf16('😀\nb\nc\ud800d\ne\n')],
    ['half a character at the end', 'utf-16be', utf16('😀\nb\nc').swap16().subarray(0, -1)],
    ['a byte that starts no character', 'gb18030', bytes('\x94\x39\xfc\x36\nb\nc\xffd\ne\n')],
  ])('%s in %s', async (_, encoding, data) => {
    const halves = Array.from(data, (_, at) => [data.subarray(0, at), data.subarray(at)]);
    for (const source of [singly(data), ...halves]) {
      const error = `TypeError: lineBatches: line 3 is not valid ${encoding}`;
      expect(await read(source, { encoding })).toEqual(['😀', 'b', error]);
    }
  });
});

describe('stopping', () => {
  const reason = new Error('enough');
  afterEach(() => jest.restoreAllMocks());

  function watchedFile(path) {
    const open = jest.spyOn(fs.promises, 'open');
    return [path, async () => (await open.mock.results[0].value).fd === -1];
  }

  /** Each gives a source with a line in it that does not end soon, and a function that says whether it is closed. */
  const SOURCES = {
    file: () => watchedFile(fileOf(Buffer.alloc(3 << 20, 'abcdefg\n'))),
    'Node.js stream'(stream = new PassThrough()) {
      stream.write('a\n');
      return [stream, () => stream.destroyed];
    },
    'web stream'(cancel = jest.fn()) {
      const stream = webStream([bytes('a\n')], cancel);
      return [stream, () => cancel.mock.calls.length === 1 && !stream.locked];
    },
    iterator(end = jest.fn()) {
      const iterator = { next: () => ({ value: bytes('a\n') }), return: end };
      return [{ [Symbol.iterator]: () => iterator }, () => end.mock.calls.length === 1];
    },
  };

  describe.each(Object.keys(SOURCES))('closes a %s', (name) => {
    test('on leaving the loop', async () => {
      const [source, isClosed] = SOURCES[name]();
      for await (const batch of lineBatches(source)) if (batch) break;
      expect(await isClosed()).toBe(true);
    });

    test('on an abort between batches', async () => {
      const [[source, isClosed], controller] = [SOURCES[name](), new AbortController()];
      const batches = lineBatches(source, { signal: controller.signal });
      await batches.next();
      controller.abort(reason);
      await expect(batches.next()).rejects.toBe(reason);
      expect(await isClosed()).toBe(true);
    });

    test('when onProgress throws', async () => {
      const [source, isClosed] = SOURCES[name]();
      const onProgress = () => {
        throw reason;
      };
      expect([(await read(source, { onProgress })).at(-1), await isClosed()]).toEqual(['Error: enough', true]);
    });
  });

  test('closes a file at its end', async () => {
    const [path, isClosed] = watchedFile(fileOf('a'));
    expect([await read(path), await isClosed()]).toEqual([['a'], true]);
  });

  async function abortWhileWaiting(source) {
    const controller = new AbortController();
    const onProgress = () => setImmediate(() => controller.abort(reason));
    expect(await read(source, { signal: controller.signal, onProgress })).toEqual(['a', 'Error: enough']);
  }

  test.each(['Node.js stream', 'web stream'])('an abort does not wait for a silent %s', async (name) => {
    const [source, isClosed] = SOURCES[name]();
    await abortWhileWaiting(source);
    expect(isClosed()).toBe(true);
  });

  describe('does not wait for the other branch of a cloned response', () => {
    // A response that is collected as garbage cancels its branch.
    const kept = [];

    function cloned(...chunks) {
      const response = new Response(webStream([bytes('a\n'), ...chunks], () => {}));
      kept.push(response, response.clone());
      return response.body;
    }

    test('on leaving the loop', async () => {
      const body = cloned();
      for await (const batch of lineBatches(body)) if (batch) break;
      expect([body.locked, (await body.getReader().read()).done]).toEqual([false, true]);
    });

    test('on an abort between batches', async () => {
      const controller = new AbortController();
      const options = { signal: controller.signal, onProgress: () => controller.abort(reason) };
      expect(await read(cloned(), options)).toEqual(['a', 'Error: enough']);
    });

    test.each([
      ['a long line', Buffer.alloc(LONGEST + 1), undefined, /^RangeError.*line 2 is longer/],
      ['damaged text', bytes('\xff\n'), 'gb18030', /^TypeError.*line 2 is not valid/],
      ['a wrong chunk', 'b', undefined, /^TypeError.*each chunk/],
    ])('to report %s', async (_, chunk, encoding, error) => {
      expect(await read(cloned(chunk), { encoding })).toEqual(['a', expect.stringMatching(error)]);
    });
  });

  describe('an iterator that is slow to end', () => {
    async function* endingWith(end, ...chunks) {
      try {
        yield* [bytes('a\n'), ...chunks];
      } finally {
        await end();
      }
    }
    const never = () => new Promise(() => {});

    test('is waited for on leaving the loop', async () => {
      let hasEnded = false;
      const end = () => new Promise(setImmediate).then(() => (hasEnded = true));
      for await (const batch of lineBatches(endingWith(end))) if (batch) break;
      expect(hasEnded).toBe(true);
    });

    test('does not hold up an abort', async () => {
      const [controller, end] = [new AbortController(), jest.fn(never)];
      const options = { signal: controller.signal, onProgress: () => controller.abort(reason) };
      expect(await read(endingWith(end), options)).toEqual(['a', 'Error: enough']);
      await new Promise(setImmediate);
      expect(end).toHaveBeenCalledTimes(1);
    });

    test('is waited for only until an abort, which hides no earlier error', async () => {
      const controller = new AbortController();
      const end = () => (setImmediate(() => controller.abort(reason)), never());
      const lines = await read(endingWith(end, 'b'), { signal: controller.signal });
      expect(lines).toEqual(['a', expect.stringMatching(/^TypeError.*each chunk/)]);
      expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
    });
  });

  test('a signal that is already aborted leaves the source alone', async () => {
    const [source, isClosed] = SOURCES.iterator();
    expect([await read(source, { signal: AbortSignal.abort(reason) }), isClosed()]).toEqual([['Error: enough'], false]);
  });

  test("a source's error passes through, and its unfinished line does not", async () => {
    async function* failing() {
      yield bytes('a\nb');
      throw reason;
    }
    expect(await read(failing())).toEqual(['a', 'Error: enough']);
  });

  (process.platform === 'win32' ? describe.skip : describe)('a named pipe', () => {
    let path, writer;
    beforeEach(() => {
      fs.rmSync((path = scratch('pipe')), { force: true });
      execFileSync('mkfifo', [path]);
      fs.writeSync((writer = fs.openSync(path, 'r+')), 'a\r');
    });

    test('gives lines as they come, and has no total', async () => {
      const onProgress = jest.fn().mockImplementationOnce(() => (fs.writeSync(writer, '\nb'), fs.closeSync(writer)));
      expect(await read(path, { onProgress })).toEqual(['a', 'b']);
      expect(onProgress).toHaveBeenLastCalledWith(4, undefined);
    });

    test('is closed on leaving the loop while its writer is silent', async () => {
      const [, isClosed] = watchedFile(path);
      for await (const batch of lineBatches(path)) if (batch) break;
      expect(await isClosed()).toBe(true);
      fs.closeSync(writer);
    });

    test('does not hold up an abort', () => abortWhileWaiting(path).finally(() => fs.closeSync(writer)));
  });
});

test.each([
  ...[undefined, null, 3, {}, new ArrayBuffer(1), new Uint16Array(0), ''].map((x) => [x, {}, /^TypeError.*a path/]),
  [['a'], {}, /^TypeError.*each chunk \(a stream must have no encoding/],
  [[new Uint16Array(1)], {}, /^TypeError.*a Uint8Array or an ArrayBuffer as each chunk/],
  [[10], {}, /^TypeError.*each chunk, got 10/],
  [new URL('data:,a'), {}, /^TypeError.*file/],
  ['no such file', {}, /ENOENT.*no such file'/],
  ['.', {}, /^TypeError.*not a regular file/],
  [[], 'utf8', /^TypeError.*an options object/],
  [[], { encodng: 'utf8' }, /^TypeError.*unknown option "encodng"/],
  [[], { encoding: 8 }, /^TypeError.*a string as encoding/],
  [[], { encoding: 'utf-32' }, /^RangeError.*TextDecoder.*"utf-32"/],
  [[], { signal: {} }, /^TypeError.*an AbortSignal/],
  [[], { onProgress: 1 }, /^TypeError.*a function/],
])('the arguments %p and %p are refused', async (source, options, error) => {
  expect(await read(source, options)).toEqual([expect.stringMatching(error)]);
});

test.each(['StringHashSet', 'StringIntHashMap', 'StringDictionary', 'IntIntHashMap'])(
  '%s takes no async iterable for options',
  (name) => {
    const Class = require('../..')[name];
    expect(() => new Class(lineBatches(Buffer.from('a')))).toThrow(
      /got an async iterable; go through it with for await/,
    );
    expect(() => new Class(Promise.resolve([]))).toThrow(/got a Promise; await it first/);
  },
);
