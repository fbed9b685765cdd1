// With "native", loading the package throws unless the addon loads.
process.env.PRIMHASH_BACKEND = globalThis.BACKEND;
