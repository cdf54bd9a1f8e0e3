import { watch } from 'node:fs';
import { script, startNode, type Child, type Variables } from '../child';

const SETTLE_MS = 300;

/** Runs the queue worker. With `reload`, a change under lib/ restarts it, so it sends with the code the app has. */
export function startLocalWorker(env: Variables, { reload }: { reload: boolean }): () => Promise<void> {
  function start(): Child {
    const child = startNode(script('scripts/worker.ts'), { env });
    void child.exited.then((code) => {
      if (code === 0 || child.process.killed || child.process.signalCode === 'SIGINT') return;
      console.error(
        'The queue worker stopped, so scheduled sends and retries wait. Fix the error and restart.',
      );
    });
    return child;
  }

  let worker = Promise.resolve(start());
  let timer: NodeJS.Timeout | undefined;
  function restartSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(() => (worker = worker.then((old) => old.stop()).then(start)), SETTLE_MS);
  }
  const watcher = reload
    ? watch('lib', { recursive: true }, restartSoon).on('error', console.error)
    : undefined;

  return async () => {
    watcher?.close();
    clearTimeout(timer);
    await (await worker).stop();
  };
}
