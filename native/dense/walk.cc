// The kernels that walk a dense table's entries in order.
