export type ErrorStatus = 400 | 401 | 403 | 404 | 409 | 413 | 429 | 503;

/** Every `error.code` that the API answers with, and its HTTP status. */
export const ERROR_STATUS = {
  invalid_json: 400,
  invalid_field: 400,
  unauthorized: 401,
  forbidden: 403,
  cross_origin: 403,
  not_found: 404,
  endpoint_taken: 409,
  device_removed: 409,
  idempotency_conflict: 409,
  too_large: 413,
  rate_limited: 429,
  not_configured: 503,
  unavailable: 503,
} as const satisfies Record<string, ErrorStatus>;

export type ErrorCode = keyof typeof ERROR_STATUS;

interface ErrorDetails {
  field?: string;
  retryAfterSeconds?: number;
  cause?: unknown;
}

/** A refusal that is safe to show to the caller. Routes answer with it, and `callApi` throws it again. */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  readonly code: ErrorCode;
  readonly field?: string;
  readonly retryAfterSeconds?: number;

  constructor(code: ErrorCode, message: string, { field, retryAfterSeconds, cause }: ErrorDetails = {}) {
    super(message, { cause });
    this.code = code;
    this.field = field;
    this.retryAfterSeconds = retryAfterSeconds;
  }

  get status(): ErrorStatus {
    return ERROR_STATUS[this.code];
  }
}
