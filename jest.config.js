// Every test runs against the built package, once on each backend.
'use strict';

/** @param {string} backend @param {string[]} ignored */
const project = (backend, ignored) => ({
  displayName: backend,
  roots: ['<rootDir>/test'],
  testPathIgnorePatterns: ignored,
  transform: {},
  globals: { BACKEND: backend },
  setupFiles: ['<rootDir>/test/support/backend.js'],
});

module.exports = {
  testTimeout: 180_000,
  // The tests of the kernels use both backends at once, and those of the package need neither, so they run only once.
  projects: [project('native', []), project('typescript', ['/test/kernels/', '/test/package/'])],
};
