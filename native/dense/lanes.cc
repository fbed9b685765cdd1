// Hashing in the vectors that every processor of an architecture has.
