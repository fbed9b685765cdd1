// Hashing for processors with AVX2, chosen at run time.
