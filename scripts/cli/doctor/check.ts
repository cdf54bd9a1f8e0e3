export interface Check {
  name: string;
  /** Only `fail` changes the exit code. `skip` means that an earlier failure hides the answer. */
  status: 'ok' | 'warn' | 'fail' | 'skip';
  detail: string;
  fix?: string;
}

export const ok = (name: string, detail: string): Check => ({ name, status: 'ok', detail });
export const skip = (name: string, detail: string): Check => ({ name, status: 'skip', detail });
export const warn = (name: string, detail: string, fix: string): Check => ({
  name,
  status: 'warn',
  detail,
  fix,
});
export const fail = (name: string, detail: string, fix: string): Check => ({
  name,
  status: 'fail',
  detail,
  fix,
});

/** A module's settings, or nothing where the check of the variables has already said what is wrong with them. */
export function ifConfigured<Settings>(read: () => Settings): Settings | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
