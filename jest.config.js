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
  // Tests in test/once/ choose their own backends, or need none.
  projects: [project('native', []), project('typescript', ['/test/once/'])],
};
