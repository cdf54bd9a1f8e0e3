let installed = false;

/**
 * Lite prints each database error whole and has no switch for it. That is thirty lines for an ordinary 404 or
 * 429, and Postgres may quote a row in them, with its endpoint and keys.
 */
export function shortenDatabaseErrors(): void {
  if (installed) return;
  installed = true;
  const print = console.error;
  console.error = (...args) => {
    const [error] = args;
    if (!(error instanceof Error && 'severity' in error && 'code' in error)) print(...args);
    // PT codes are refusals that our own functions raise, and the caller is told of them.
    else if (!String(error.code).startsWith('PT')) print(`Database error ${error.code}: ${error.message}`);
  };
}
