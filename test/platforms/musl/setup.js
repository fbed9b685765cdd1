// Runs before each test file, so that none passes without reaching the musl binary.
const { loadAddon } = require('../../support/process');

const { callsForwarded } = loadAddon();
const before = callsForwarded();

// The tests expect the instruction sets of this processor. Every path to an addon leads to the proxy.
Object.defineProperty(process, 'arch', { value: process.env.MUSL_ARCH });

afterAll(() => expect(callsForwarded()).toBeGreaterThan(before));
