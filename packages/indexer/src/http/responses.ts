import { type ErrorCode, ThumbindexError } from '@thumbindex/core';

/** The failures that are the request's fault. Any other is the server's. */
const STATUS: Partial<Record<ErrorCode, number>> = {
  INVALID_REQUEST: 400,
  INVALID_OPTION: 400,
  INVALID_QUERY: 400,
  QUERY_LIMIT: 400,
  UNKNOWN_FIELD: 400,
  INVALID_RECORD: 400,
  VECTOR_DIMENSION: 400,
  INVALID_INPUT: 400,
  NO_CONTENT: 400,
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  UNKNOWN_ID: 404,
  DUPLICATE_ID: 409,
  INPUT_LIMIT: 413,
};

export function json(body: unknown, status: number = 200, headers: Record<string, string> = {}): Response {
  return new Response(JSON.stringify(body), {
    status,
    headers: {
      'content-type': 'application/json; charset=utf-8',
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
      ...headers,
    },
  });
}

export function invalidRequest(problem: string, remedy: string): ThumbindexError {
  return new ThumbindexError('INVALID_REQUEST', problem, remedy);
}

export function errorJson(
  { code, problem, remedy }: ThumbindexError,
  status: number,
  headers?: Record<string, string>,
): Response {
  return json({ error: { code, message: problem, remedy } }, status, headers);
}

/** The details of a fault on the server name its files, so they go to `onError` and not to the caller. */
export function errorResponse(error: unknown, onError: (error: unknown) => void): Response {
  const known = error instanceof ThumbindexError ? error : undefined;
  const status = known && STATUS[known.code];
  if (known && status) return errorJson(known, status, status === 401 ? { 'www-authenticate': 'Bearer' } : {});
  onError(error);
  return errorJson(
    new ThumbindexError(known?.code ?? 'SERVER', 'The server could not do this.', 'Its log says why.'),
    500,
  );
}
