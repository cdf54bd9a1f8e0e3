const TIMEOUT_MS = 15_000;

export interface Reply {
  /** 0 when nothing answered. */
  status: number;
  headers: Headers;
  json?: unknown;
  /** The start of a sentence about what happened. */
  summary: string;
}

/** Follows no redirect, because a browser follows none for the worker and pg_net none for the cron route. */
export async function request(url: string, headers: Record<string, string> = {}): Promise<Reply> {
  try {
    const response = await fetch(url, {
      headers,
      redirect: 'manual',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const location = response.headers.get('location');
    return {
      status: response.status,
      headers: response.headers,
      json: await response.json().catch(() => undefined),
      summary: `${url} answers ${response.status}${location ? ` to ${location}` : ''}`,
    };
  } catch (error) {
    const { name, cause } = error as Error & { cause?: NodeJS.ErrnoException };
    return { status: 0, headers: new Headers(), summary: `${url} ends in ${cause?.code ?? name}` };
  }
}
