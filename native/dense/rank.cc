// Finds the entries with the largest or the smallest values.
