import { expect, test } from 'vitest';
import { getNotification, sendNotification } from '@/lib/notifications/send';
import { Deployment, received, stallAfter } from './deployment';
import { startWorker } from './worker-process';

test('four drainers racing over 5,000 devices send to each once', { timeout: 120_000 }, async () => {
  const app = await Deployment.start();
  const { devices } = await app.addService(5000);
  const workers = await Promise.all(Array.from({ length: 4 }, () => startWorker()));

  const { id } = await sendNotification('all', { title: 'Sale' });
  await app.untilDone(id);

  expect(received(devices)).toEqual({ Sale: 5000 });
  expect(await getNotification(id)).toMatchObject({ sent: 5000, failed: 0, pending: 0, skipped: 0 });
  expect(workers.filter(({ events }) => events.includes('batch')).length).toBeGreaterThan(1);
});

test('SIGKILL in mid-broadcast loses nothing, and repeats only the batches in flight', async () => {
  const app = await Deployment.start();
  const { service, devices } = await app.addService(2000);
  const { stalled } = stallAfter(service, 600);
  const { id } = await sendNotification('all', { title: 'Sale' });
  const worker = await startWorker();
  await stalled();
  await expect.poll(() => worker.events).toContain('batch');

  await worker.kill('SIGKILL');
  const inFlight = await app.usersWhere('job_id in (select msg_id from pgmq.q_push_jobs where read_ct > 0)');
  service.respondNormally();
  await app.finish(id);

  const { atRisk = [], safe = [] } = Object.groupBy(devices, ({ userId }) =>
    inFlight.has(userId) ? 'atRisk' : 'safe',
  );
  expect(received(safe)).toEqual({ Sale: safe.length });
  expect(received(atRisk)).toHaveProperty(['Sale, Sale']);
  expect(['Sale', 'Sale, Sale']).toEqual(expect.arrayContaining(Object.keys(received(atRisk))));
  expect(atRisk.length).toBeLessThanOrEqual(1000);
  expect(await getNotification(id)).toMatchObject({ sent: 2000, failed: 0 });
});

test('on SIGTERM the worker finishes the batches in hand, takes no more, and nothing is repeated', async () => {
  const app = await Deployment.start();
  const { service, devices } = await app.addService(1500);
  const { stalled, release } = stallAfter(service, 10);
  const { id } = await sendNotification('all', { title: 'Sale' });
  const worker = await startWorker();
  await stalled();

  const exitCode = worker.kill('SIGTERM');
  release();
  expect(await exitCode).toBe(0);

  const reached = devices.filter(({ pushes }) => pushes.length > 0).map(({ userId }) => userId);
  expect(await app.usersWhere("status = 'sent'")).toEqual(new Set(reached));
  expect(reached.length).toBeLessThan(1500);
  expect(await app.stack.sql`select from pgmq.q_push_jobs where read_ct > 0`).toHaveLength(0);
  await app.finish(id);
  expect(received(devices)).toEqual({ Sale: 1500 });
});

test('a job that five drainers died on is set aside and shown, and the queue moves on', async () => {
  const app = await Deployment.start();
  const doomed = await app.addService(101);
  doomed.service.respondWith({ fault: 'hang' });
  const { id } = await sendNotification('all', { title: 'Doomed' });
  for (let crashes = 1; crashes <= 5; crashes++) {
    const worker = await startWorker();
    await expect.poll(() => doomed.devices.every(({ attempts }) => attempts.length === crashes)).toBe(true);
    await worker.kill('SIGKILL');
    await app.skipWaits();
  }

  doomed.service.respondNormally();
  const next = await sendNotification('all', { title: 'Next' });
  await app.finish(next.id);

  expect(received(doomed.devices)).toEqual({ Next: 101 });
  expect(await getNotification(id)).toMatchObject({ failed: 101, pending: 0 });
  expect((await app.usersWhere("reason = 'set_aside'")).size).toBe(101);
  expect((await app.stack.admin.rpc('queue_health')).data).toMatchObject({ setAside: 1, depth: 0 });
});
