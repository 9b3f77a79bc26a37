/** The stable reason for a failure. docs/errors.md explains each. */
export type ErrorCode =
  | 'INVALID_OPTION'
  | 'INVALID_QUERY'
  | 'QUERY_LIMIT'
  | 'UNKNOWN_FIELD'
  | 'INVALID_RECORD'
  | 'DUPLICATE_ID'
  | 'UNKNOWN_ID'
  | 'MISSING_STAGE'
  | 'VECTOR_DIMENSION'
  | 'INDEX_NOT_FOUND'
  | 'MISSING_BLOCK'
  | 'CORRUPT_DATA'
  | 'UNSUPPORTED_FORMAT'
  | 'OFFLINE'
  | 'NETWORK'
  | 'STORAGE'
  | 'WORKER'
  | 'CLOSED'
  | 'INPUT_NOT_FOUND'
  | 'NO_CONTENT'
  | 'INVALID_INPUT'
  | 'INPUT_LIMIT'
  | 'OUTPUT'
  | 'SERVER'
  | 'INVALID_REQUEST'
  | 'UNAUTHORIZED'
  | 'FORBIDDEN';

/** Every failure that Thumbindex reports. Its message is the problem followed by the remedy. */
export class ThumbindexError extends Error {
  override readonly name = 'ThumbindexError';

  constructor(
    readonly code: ErrorCode,
    /** What went wrong, as a sentence. */
    readonly problem: string,
    /** What to do about it, as a sentence. */
    readonly remedy: string,
    /** The offending value. */
    readonly value?: unknown,
    options?: ErrorOptions,
  ) {
    super(`${problem} ${remedy}`, options);
  }
}
