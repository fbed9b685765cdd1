const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const { readFileSync, renameSync, writeFileSync } = require('node:fs');
const { request } = require('node:http');
const { createInterface } = require('node:readline');
const { text } = require('node:stream/consumers');
const { StringStringHashMap } = require('../..');
const { mix } = require('../support/invariants');
const { node, ROOT, scratchFolder } = require('../support/process');

const scratch = scratchFolder();

describe('count-sequences', () => {
  const run = (path) => node(['examples/count-sequences.js', path]);

  test('counts across chunk boundaries', () => {
    const period = Buffer.alloc(1001).map((_, i) => mix(i + 1));
    writeFileSync(scratch('data'), Buffer.concat([Buffer.alloc(9_000_000, period), Buffer.alloc(20_000, 'a')]));
    const { stdout, status } = run(scratch('data'));
    // 1001 in the repeating part, 7 where it meets the letters, and the letters.
    expect(stdout).toMatch(
      /distinct +1,009 of 9,019,993 sequences\n +6161616161616161 +aaaaaaaa +19,993\n(.* 8,992\n){2}(.* 8,991\n){7}time/,
    );
    expect([status, stdout.includes(`backend   ${globalThis.BACKEND}`)]).toEqual([0, true]);
  });

  test('a short file has no sequences', () => {
    writeFileSync(scratch('short'), 'abc');
    expect(run(scratch('short')).stdout).toMatch(/distinct +0 of 0/);
  });

  test.each(['missing', '.'])('the path %s gets a one-line error', (name) => {
    expect(run(scratch(name))).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^Cannot count .*\n$/),
    });
  });
});

describe('count-lines', () => {
  const SCRIPT = 'examples/count-lines.js';
  const run = (contents) => (writeFileSync(scratch('lines'), contents), node([SCRIPT, scratch('lines')]));
  const rows = (stdout) => stdout.split('\n').map((line) => line.trim());
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  const TEXT = 'é😀\nb\n\né😀\nb\né😀\n';
  const COUNTS = ['3 distinct of 6 lines', '3  é😀', '2  b', '1', ''];

  test.each([
    ['LF', TEXT],
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['CR', TEXT.replaceAll('\n', '\r')],
    ['a byte-order mark', `\ufeff${TEXT}`],
    ['no last newline', TEXT.slice(0, -1)],
    ['UTF-16LE', utf16(`\ufeff${TEXT}`)],
    ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16()],
  ])('%s', (_, contents) => {
    expect(rows(run(contents).stdout)).toEqual(COUNTS);
  });

  test('standard input, also when it is empty or comes a byte at a time', async () => {
    const piped = (input) => spawnSync(process.execPath, [SCRIPT], { cwd: ROOT, env: process.env, input }).stdout;
    expect([rows(`${piped(TEXT)}`), `${piped('')}`]).toEqual([COUNTS, '0 distinct of 0 lines\n']);

    const child = spawn(process.execPath, [SCRIPT, '-'], { cwd: ROOT, env: process.env });
    const [output, closed] = [child.stdout.toArray(), once(child, 'close')];
    for (const [i, byte] of utf16(`\ufeff${TEXT}`).entries()) {
      child.stdin.write(Buffer.of(byte));
      await new Promise((resolve) => setTimeout(resolve, i === 0 ? 500 : 5));
    }
    child.stdin.end();
    expect([rows(`${Buffer.concat(await output)}`), await closed]).toEqual([COUNTS, [0, null]]);
  });

  test.each(['utf8', 'utf16le'])('lines, characters and CRLFs across chunks of %s', (encoding) => {
    const long = `${'x'.repeat(199)}😀${'x'.repeat(2_500_000)}`;
    const text = `\ufeff${'😀a\r\n'.repeat(1_100_000)}${long}\n${long}\r\n${long}y`;
    const shown = `${'x'.repeat(199)}😀…`;
    expect(rows(run(Buffer.from(text, encoding)).stdout)).toEqual([
      '3 distinct of 1,100,003 lines',
      '1,100,000  😀a',
      `2  ${shown}`,
      `1  ${shown}`,
      '',
    ]);
  });

  test('--encoding', () => {
    const file = scratch('latin');
    writeFileSync(file, 'café\n', 'latin1');
    for (const args of [
      ['--encoding', 'latin1', file],
      [file, '--encoding=latin1'],
    ])
      expect(rows(node([SCRIPT, ...args]).stdout)[1]).toBe('1  café');
    expect(node([SCRIPT, file, '--encoding']).status).toBe(2);
    expect(node([SCRIPT, file, '--encoding', 'ansi']).stderr).toMatch(/^Cannot count .*encoding must be .*"ansi"\n$/);
  });

  test('a line cannot drive the terminal', () => {
    expect(rows(run('\x1b[2J\x07\fa\x7f\x9b\u202e\b\n').stdout)[1]).toBe(
      '1  \\u{1b}[2J\\u{7}\\u{c}a\\u{7f}\\u{9b}\\u{202e}\\u{8}',
    );
    expect(node([SCRIPT, '\x9b2J']).stderr).toBe('Cannot count "\\u{9b}2J": no such file\n');
  });

  test.each([
    ['line 600,001 is not UTF-8', () => Buffer.from(`${'a\n'.repeat(600_000)}café\n`, 'latin1')],
    ['line 1 has a NUL byte.*--encoding utf-16le', () => utf16('a\nb\n')],
    ['line 1 is not valid utf-16le', () => utf16('\ufeffab').subarray(0, -1)],
    ['is UTF-32', () => Buffer.from(Uint32Array.of(0xfeff, 97).buffer)],
    ['line 2 is longer than the 16777215 bytes', () => `a\n${'x'.repeat(2 ** 24)}\n`],
    ['line 1 is longer than the 16777215 bytes', () => 'x'.repeat(2 ** 25)],
  ])('says "%s"', (cause, contents) => {
    const { status, stdout, stderr } = run(contents());
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(`^Cannot count .*${cause}.*\n$`)]);
  });
});

describe('caching-server', () => {
  const SCRIPT = 'examples/caching-server.js';
  let server, closed;

  /** Starts it on a free port. `ask` sends a path as it is, where `fetch` would escape it. */
  async function start(...args) {
    server = spawn(process.execPath, [SCRIPT, '0', ...args], { cwd: ROOT, env: process.env });
    closed = once(server, 'close');
    const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    expect(line).toMatch(/^Listening on http:\/\/127\.0\.0\.1:\d+$/);
    const port = line.split(':').at(-1);
    async function ask(path, method = 'GET') {
      const [response] = await once(request({ host: '127.0.0.1', port, path, method, agent: false }).end(), 'response');
      const { statusCode: status, headers } = response;
      return { status, headers, cache: headers['x-cache'], body: await text(response) };
    }
    return { port, ask };
  }

  afterEach(async () => {
    server?.kill();
    await closed;
  });

  test('a page misses and then hits, and the stats count both', async () => {
    const { ask } = await start();
    const first = await ask('/a');
    expect(first).toMatchObject({
      status: 200,
      cache: 'miss',
      body: expect.stringMatching(/^Page \/a\nDigest \w+\n$/),
    });
    expect(await ask('/a')).toMatchObject({ status: 200, cache: 'hit', body: first.body });
    expect(await ask('/a', 'HEAD')).toMatchObject({ status: 200, cache: 'hit', body: '' });
    expect(await ask('/a?b')).toMatchObject({ cache: 'miss', body: expect.stringContaining('Page /a?b\n') });
    expect(await ask('/a', 'POST')).toMatchObject({ status: 405, cache: undefined });
    const { headers, body } = await ask('/stats');
    expect([headers['content-type'], JSON.parse(body)]).toMatchObject([
      'application/json',
      { hits: 2, misses: 2, size: 2 },
    ]);
  });

  test('a page is made again after its ttl', async () => {
    const { ask } = await start('1');
    await ask('/a');
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect((await ask('/a')).cache).toBe('miss');
    expect(JSON.parse((await ask('/stats')).body).expirations).toBe(1);
  });

  test('markup and bad escapes in a path stay text', async () => {
    const { ask } = await start();
    const path = '/<b>bold</b>%0d%0a%zz';
    for (const cache of ['miss', 'hit'])
      expect(await ask(path)).toMatchObject({
        cache,
        headers: { 'content-type': 'text/plain; charset=utf-8', 'x-content-type-options': 'nosniff' },
        body: expect.stringContaining(`Page ${path}\n`),
      });
  });

  test('a port in use gets a one-line error', async () => {
    const { port } = await start();
    expect(node([SCRIPT, port])).toMatchObject({ status: 1, stderr: expect.stringMatching(/^Cannot serve: .*\n$/) });
  });

  test.each(['http', '65536', '0 0', '0 soon', '0 1 2'])('the arguments "%s" get the usage', (args) => {
    expect(node([SCRIPT, ...args.split(' ')])).toMatchObject({ status: 2, stderr: expect.stringMatching(/^Usage: /) });
  });
});

describe('cluster-server', () => {
  const SCRIPT = 'examples/cluster-server.js';
  const save = (path, entries) => new StringStringHashMap(entries).save(path, { mappable: true });
  let server, closed;

  async function start(path) {
    server = spawn(process.execPath, [SCRIPT, path, '0'], { cwd: ROOT, env: process.env });
    closed = once(server, 'close');
    const lines = createInterface(server.stdout)[Symbol.asyncIterator]();
    const nextLine = async () => (await lines.next()).value;
    const first = await nextLine();
    expect(first).toMatch(/^Listening on http:\/\/127\.0\.0\.1:\d+$/);
    const port = first.split(':').at(-1);
    async function ask(path, method = 'GET') {
      const [response] = await once(request({ host: '127.0.0.1', port, path, method, agent: false }).end(), 'response');
      return { status: response.statusCode, worker: response.headers['x-worker'], body: await text(response) };
    }
    /** The body that each of the two workers gives, by its process. */
    async function askBoth(path) {
      const bodies = new Map();
      while (bodies.size < 2)
        for (const { worker, body } of await Promise.all([ask(path), ask(path)])) bodies.set(worker, body);
      return bodies;
    }
    return { port, ask, askBoth, reports: async () => [await nextLine(), await nextLine()] };
  }

  // The output closes only when the workers have ended too.
  afterEach(async () => {
    server?.kill();
    await closed;
  });

  test('answers look-ups, and refuses other requests', async () => {
    await save(scratch('look-ups'), [['thé vert', '3.50']]);
    const { ask, port } = await start(scratch('look-ups'));
    expect(await ask('/th%C3%A9%20vert?x')).toMatchObject({ status: 200, body: '3.50\n' });
    const refused = await Promise.all([ask('/jam'), ask('/%zz'), ask('/jam', 'POST')]);
    expect(refused.map(({ status }) => status)).toEqual([404, 400, 405]);
    expect(node([SCRIPT, scratch('look-ups'), port, '1'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^Cannot serve: .*EADDRINUSE.*\n$/),
    });
  });

  (process.platform === 'win32' ? test.skip : test)(
    'switches to a good replacement, but not to a bad one',
    async () => {
      const path = scratch('prices');
      await save(path, [['tea', 'old price']]);
      const { askBoth, reports } = await start(path);

      await save(scratch('damaged'), [['tea', 'bad price']]);
      writeFileSync(
        scratch('damaged'),
        readFileSync(scratch('damaged'), 'latin1').replace('bad price', 'mad price'),
        'latin1',
      );
      renameSync(scratch('damaged'), path);
      expect(await reports()).toEqual(Array(2).fill(expect.stringMatching(/keeps the old file: .*checksum/)));
      expect([...(await askBoth('/tea')).values()]).toEqual(['old price\n', 'old price\n']);

      await save(path, [['tea', 'new price']]);
      expect(await reports()).toEqual(Array(2).fill(expect.stringContaining('switched')));
      const bodies = await askBoth('/tea');
      expect([...bodies.values()]).toEqual(['new price\n', 'new price\n']);
      if (process.platform !== 'linux' || globalThis.BACKEND !== 'native') return;
      for (const pid of bodies.keys()) {
        const mappings = readFileSync(`/proc/${pid}/maps`, 'utf8').split('\n');
        expect(mappings.filter((line) => line.includes(path)).map((line) => line.endsWith('(deleted)'))).toEqual([
          false,
        ]);
      }
    },
  );

  test('a missing file gets a one-line error', () => {
    expect(node([SCRIPT, scratch('absent'), '0'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^Cannot serve: ENOENT.*\n$/),
    });
  });

  test.each([[[]], [['file', '65536']], [['file', '0', '0']]])('the arguments %p get the usage', (args) => {
    expect(node([SCRIPT, ...args])).toMatchObject({ status: 2, stderr: expect.stringMatching(/^Usage: /) });
  });
});

test.each([
  ['shared-snapshot', 'total 1237500\n'],
  ['shared-counters', 'page 7: 400 of 40000 hits\n'],
  [
    'arrow',
    'By customer, joined with their names\n  0 bakery 6.5\n  4 (unknown) 8\n  7 garage 15\n  9 florist 1\n' +
      'By customer and year\n  7 2024 10\n  0 2024 6.5\n  7 2025 5\n  9 2025 1\n' +
      'By city\n  Oslo 102.5\n  Zürich 23\n  東京 4\n',
  ],
])('%s', (name, stdout) => {
  expect(node([`examples/${name}.js`])).toMatchObject({ status: 0, stdout });
});
