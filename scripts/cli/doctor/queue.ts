import { plural } from '../report';
import { fail, ok, warn, type Check } from './check';

/** From `queue_health`. */
export interface QueueHealth {
  depth: number;
  due: number;
  oldestDueAt: string | null;
  setAside: number;
  lastDrainAt: string | null;
}

/** The minute cron may miss a turn without anything being wrong. */
const MAX_SILENCE_SECONDS = 180;
const MAX_LAG_SECONDS = 300;

const duration = (seconds: number): string =>
  seconds < 120 ? plural(seconds, 'second') : plural(Math.round(seconds / 60), 'minute');

/** `now` is the database's, since this machine's clock may be off. */
export function checkQueue(queue: QueueHealth, now: string): Check[] {
  const secondsSince = (time: string): number =>
    Math.max(0, Math.round((Date.parse(now) - Date.parse(time)) / 1000));
  const checks = [
    checkLag(queue, queue.oldestDueAt ? secondsSince(queue.oldestDueAt) : 0),
    checkDraining(queue.lastDrainAt ? secondsSince(queue.lastDrainAt) : undefined),
  ];
  if (queue.setAside > 0) {
    const fix = 'Look for the errors in the logs, then clear the jobs: delete from pgmq.a_push_jobs;';
    checks.push(warn('set aside', `${plural(queue.setAside, 'job')} kept crashing the sender.`, fix));
  }
  return checks;
}

function checkLag({ depth, due }: QueueHealth, lag: number): Check {
  const detail = `${plural(depth, 'job')} queued, ${due} due${due ? `, the oldest for ${duration(lag)}` : ''}.`;
  if (lag <= MAX_LAG_SECONDS) return ok('queue lag', detail);
  return fail(
    'queue lag',
    detail,
    'Run `npm run worker` to catch up, and look for a paused push service in the console.',
  );
}

function checkDraining(silence: number | undefined): Check {
  const detail =
    silence === undefined
      ? 'Nothing has ever drained the queue'
      : `The last drain was ${duration(silence)} ago`;
  if (silence !== undefined && silence <= MAX_SILENCE_SECONDS) return ok('draining', `${detail}.`);
  return fail(
    'draining',
    `${detail}, so scheduled sends and retries wait.`,
    "Keep `npm run worker` running, or run this once in SQL: select private.schedule_drain('<app URL>', '<CRON_SECRET>');",
  );
}
