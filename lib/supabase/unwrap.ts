import type { PostgrestError, PostgrestSingleResponse } from '@supabase/supabase-js';
import { ApiError, ERROR_STATUS, type ErrorCode } from '@/lib/http/api-error';

/** How the Data API and Postgres say that a function or a table is missing. */
const MISSING_SCHEMA_CODES = ['PGRST202', 'PGRST205', '42883', '42P01'];

/**
 * The data of a Supabase query, or an `ApiError`. A function that returns `json` has no generated type, so
 * name its shape: `unwrap<Preferences>(…)`.
 */
export function unwrap<Data>(query: PromiseLike<PostgrestSingleResponse<Data>>): Promise<Data>;
export function unwrap<Shape>(query: PromiseLike<PostgrestSingleResponse<unknown>>): Promise<Shape>;
export async function unwrap(query: PromiseLike<PostgrestSingleResponse<unknown>>): Promise<unknown> {
  const { data, error, status } = await query;
  if (error) throw toApiError(error, status);
  return data;
}

function toApiError({ code, message, hint, details }: PostgrestError, status: number): ApiError {
  // Raised on purpose, by private.refuse.
  if (code?.startsWith('PT') && hint in ERROR_STATUS) {
    return new ApiError(hint as ErrorCode, message, JSON.parse(details || '{}'));
  }
  // `details` stays out, because Postgres quotes whole rows there, endpoints and keys included.
  const cause = new Error(`${code || status}: ${message}`);
  if (MISSING_SCHEMA_CODES.includes(code)) {
    return new ApiError(
      'not_configured',
      'The database lacks migrations. Apply them as docs/deploy.md says.',
      {
        cause,
      },
    );
  }
  if (code === 'PGRST303') return new ApiError('unauthorized', 'The session has expired. Sign in again.');
  if (status === 401 || status === 403) {
    const fix = 'Check that SUPABASE_SECRET_KEY and the publishable key belong to this project.';
    return new ApiError('not_configured', `Supabase refused the server. ${fix}`, { cause });
  }
  return new ApiError('unavailable', 'The database could not be reached. Try again shortly.', { cause });
}
