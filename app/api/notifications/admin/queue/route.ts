import { requireAdminCaller } from '@/lib/http/caller';
import { route } from '@/lib/http/route';
import { readQueueHealth } from '@/lib/notifications/console/figures';

export const GET = route(async (request) => {
  await requireAdminCaller(request);
  return readQueueHealth();
});
