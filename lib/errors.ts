/** A traversal or a save went on after the table changed under it. */
export class ConcurrentModificationError extends Error {
  /** The class name. */
  override readonly name = 'ConcurrentModificationError';
  /** Stable across releases. */
  readonly code = 'ERR_CONCURRENT_MODIFICATION';
}

/** An entry that was asked for does not exist. */
export class NoSuchElementError extends Error {
  /** The class name. */
  override readonly name = 'NoSuchElementError';
  /** Stable across releases. */
  readonly code = 'ERR_NO_SUCH_ELEMENT';
}

/** This view or kind of table does not offer the call. */
export class UnsupportedOperationError extends Error {
  /** The class name. */
  override readonly name = 'UnsupportedOperationError';
  /** Stable across releases. */
  readonly code = 'ERR_UNSUPPORTED_OPERATION';
}

/** The call is valid, but not in the state that the table or cursor is in. */
export class IllegalStateError extends Error {
  /** The class name. */
  override readonly name = 'IllegalStateError';
  /** Stable across releases. */
  readonly code = 'ERR_ILLEGAL_STATE';
}

/** Saved bytes or a shared handle cannot be opened. */
export class FormatError extends Error {
  /** The class name. */
  override readonly name = 'FormatError';
  /** Stable across releases. */
  readonly code = 'ERR_FORMAT';
}
