// Builds dist/: the entries that entries.js describes, and the declarations.
'use strict';
const { spawnSync } = require('node:child_process');
const { rmSync } = require('node:fs');
const { join } = require('node:path');
const { writeEntries } = require('./entries');
const { generate } = require('./generate');

const root = join(__dirname, '..');

const classNames = generate();
rmSync(join(root, 'dist'), { recursive: true, force: true });

writeEntries(classNames).then(() => {
  process.exitCode =
    spawnSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', root], { stdio: 'inherit' }).status ?? 1;
});
