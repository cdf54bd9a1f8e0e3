export const MIN_PASSWORD_LENGTH = 8;

/** Supabase hashes with bcrypt, which reads no further. */
export const MAX_PASSWORD_BYTES = 72;
