// Checks the ranges of a batch of keys made of bytes.
