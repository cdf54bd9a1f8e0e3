import { useCallback, useEffect, useEffectEvent, useState } from 'react';
import { ApiError } from './api-error';
import { callApi } from './call-api';

interface Options<Reply> {
  /** Makes it a POST. A change of its content asks again. */
  body?: unknown;
  /** How long to wait after an answer or a failure before asking again. A hidden tab doesn't ask. */
  refreshMs?: (latest: Reply | undefined) => number;
}

export interface Resource<Reply> {
  /** The latest answer to this request. A refresh that can't reach the server leaves it in place. */
  data?: Reply;
  error?: unknown;
  reload: () => void;
}

/** Reads one of the app's routes, or nothing while `path` is null. A late answer to an old request is dropped. */
export function useApi<Reply>(
  path: string | null,
  { body, refreshMs }: Options<Reply> = {},
): Resource<Reply> {
  const request = JSON.stringify([path, body]);
  const [result, setResult] = useState<{ request: string; data?: Reply; error?: unknown }>();
  const [reloads, setReloads] = useState(0);
  const ask = useEffectEvent((from: string) => callApi<Reply>(from, { body }));
  const pauseAfter = useEffectEvent((latest: Reply | undefined) => refreshMs?.(latest));

  useEffect(() => {
    if (path === null) return;
    const watching = new AbortController();
    const { signal } = watching;
    let timer: ReturnType<typeof setTimeout> | undefined;

    const load = async () => {
      const outcome: { data?: Reply; error?: unknown } = await ask(path).then(
        (data) => ({ data }),
        (error) => ({ error }),
      );
      if (signal.aborted) return;
      // What was read must not stay on screen once the session or the right to see it has ended.
      const isRefused = outcome.error instanceof ApiError && [401, 403].includes(outcome.error.status);
      setResult((last) => ({
        request,
        data: last?.request === request && !isRefused ? last.data : undefined,
        ...outcome,
      }));
      const pauseMs = pauseAfter(outcome.data);
      if (pauseMs !== undefined) timer = setTimeout(loadWhenVisible, pauseMs);
    };
    const loadWhenVisible = () => {
      if (document.hidden) document.addEventListener('visibilitychange', load, { once: true, signal });
      else void load();
    };

    void load();
    return () => {
      watching.abort();
      clearTimeout(timer);
    };
  }, [path, request, reloads]);

  const reload = useCallback(() => setReloads((count) => count + 1), []);
  return result?.request === request ? { data: result.data, error: result.error, reload } : { reload };
}
