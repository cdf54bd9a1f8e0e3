import { useRef, useState } from 'react';

export interface Action {
  /** Does nothing while earlier work is running, so a double click acts once. Never rejects. */
  run: (work: () => Promise<unknown>) => Promise<void>;
  busy: boolean;
  /** What the last work threw. */
  error?: unknown;
}

/** The state of something that a click starts. */
export function useAction(): Action {
  // State would still read as idle in a second click that comes before the next render.
  const running = useRef(false);
  const [state, setState] = useState<Omit<Action, 'run'>>({ busy: false });

  async function run(work: () => Promise<unknown>) {
    if (running.current) return;
    running.current = true;
    setState({ busy: true });
    try {
      await work();
      setState({ busy: false });
    } catch (error) {
      setState({ busy: false, error });
    } finally {
      running.current = false;
    }
  }

  return { ...state, run };
}
