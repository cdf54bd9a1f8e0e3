import { text } from 'node:stream/consumers';
import { script, startNode, type Variables } from '../child';
import { BLANK_VARIABLES } from '../environment';

export interface CliRun {
  code: number;
  stdout: string;
  stderr: string;
}

/** For tests: runs the CLI as a process that knows of no project and no local stack but those in `env`. */
export async function runCli(args: string[], env: Variables = {}, input = ''): Promise<CliRun> {
  const variables = {
    ...BLANK_VARIABLES,
    LOCAL_STACK_DIR: '.local/none',
    HTTPS_PROXY: '',
    https_proxy: '',
    ...env,
  };
  const child = startNode([...script('scripts/cli/main.ts'), ...args], { env: variables, stdio: 'pipe' });
  child.process.stdin?.end(input);
  const [stdout, stderr] = await Promise.all([text(child.process.stdout!), text(child.process.stderr!)]);
  return { code: await child.exited, stdout, stderr };
}
