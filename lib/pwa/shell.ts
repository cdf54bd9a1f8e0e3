/**
 * The pages that open offline, precached in every language. Their HTML must be the same for everyone: load
 * what is private from the browser, as /inbox does.
 */
export const SHELL_PAGES = ['/', '/offline', '/inbox', '/demo/notifications'];
