const { writeFileSync } = require('node:fs');
const { mix } = require('./support/invariants');
const { node, scratchFolder } = require('./support/process');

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

test.each([
  ['shared-snapshot', 'total 1237500\n'],
  ['shared-counters', 'page 7: 400 of 40000 hits\n'],
  ['arrow', '0 bakery 6.5\n4 (unknown) 8\n7 garage 15\n9 florist 1\n'],
])('%s', (name, stdout) => {
  expect(node([`examples/${name}.js`])).toMatchObject({ status: 0, stdout });
});
