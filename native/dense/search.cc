// The kernels that look keys up in a dense table, add them and remove them.
