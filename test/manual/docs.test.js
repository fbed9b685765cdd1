// The manual's code must run and print what its comments say, and its links must lead somewhere.
const { spawnSync } = require('node:child_process');
const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { linkPackage, ROOT, scratchFolder } = require('../support/process');

const scratch = scratchFolder();
for (const name of ['primhash', 'apache-arrow', 'keyv']) linkPackage(scratch(), name);

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);
const matchesIn = (page, pattern) =>
  Array.from(readFileSync(join(ROOT, page), 'utf8').matchAll(pattern), (match) => match[1]);

test.each(pages.flatMap((page) => matchesIn(page, /^```js\n([^]*?)^```/gm).map((code) => [page, code])))(
  'code in %s',
  (_, input) => {
    const stdout = Array.from(input.matchAll(/console\.log\(.*\); \/\/ (.*\n)/g), (match) => match[1]).join('');
    const options = { input, cwd: scratch(), env: { ...process.env }, encoding: 'utf8' };
    expect(stdout).not.toBe('');
    expect(spawnSync(process.execPath, ['--input-type=module'], options)).toMatchObject({
      stdout,
      stderr: '',
      status: 0,
    });
  },
);

test('links between pages', () => {
  const anchorsOf = (page) =>
    matchesIn(page, /^#+ (.*)/gm).map((title) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    matchesIn(page, /\]\((?!https:)([^)]+)\)/g).filter((link) => {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
    }),
  );
  expect(broken).toEqual([]);
});

test('the README lists every page in its Manual section', () => {
  const [manual] = matchesIn('README.md', /^## Manual\n([^]*)/gm);
  expect(pages.filter((page) => page !== 'README.md' && !manual.includes(`](${page})`))).toEqual([]);
});
