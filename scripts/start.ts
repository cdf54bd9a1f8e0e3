// `next start`, with the env files read first: Next itself reads only UTF-8.
import { command, startNode } from './child';
import { loadEnvFiles } from './environment';

loadEnvFiles('production');
const server = startNode([command('next'), 'start', ...process.argv.slice(2)]);
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => server.process.kill('SIGTERM'));
process.exitCode = await server.exited;
