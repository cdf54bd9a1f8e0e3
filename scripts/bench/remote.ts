import { fork } from 'node:child_process';
import { on, once } from 'node:events';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each command has its own arguments
type Commands = Record<string, (...args: any[]) => unknown>;

export interface Remote<Served extends Commands> {
  call<Name extends keyof Served>(
    name: Name,
    ...args: Parameters<Served[Name]>
  ): Promise<Awaited<ReturnType<Served[Name]>>>;
  stop(): Promise<void>;
}

/** Starts a file of processes/, so that its memory and CPU time are its own. */
export async function startRemote<Served extends Commands>(
  name: string,
  env: Record<string, string> = {},
): Promise<Remote<Served>> {
  const child = fork(new URL(`processes/${name}.ts`, import.meta.url), {
    env: { ...process.env, NO_PROXY: '*', no_proxy: '*', ...env },
    // The drain logs a line for each batch.
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  const exited = once(child, 'exit');
  let calls = 0;

  async function replyTo(id: number) {
    for await (const [reply] of on(child, 'message', { close: ['exit'] })) {
      if (reply.id === id) return reply.result;
    }
    throw new Error(`The process ${name} ended without an answer.`);
  }

  await replyTo(0);
  return {
    call(command, ...args) {
      child.send({ id: ++calls, command, args });
      return replyTo(calls);
    },
    async stop() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}

/** The other end of `startRemote`. A command that throws ends the process, and with it the benchmark. */
export function serve(commands: Commands): void {
  process.on('message', async ({ id, command, args }: { id: number; command: string; args: unknown[] }) => {
    process.send?.({ id, result: await commands[command]?.(...args) });
  });
  process.on('disconnect', () => process.exit());
  process.send?.({ id: 0 });
}
