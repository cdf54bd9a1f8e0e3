import { requireUserCaller } from '@/lib/http/caller';
import { route } from '@/lib/http/route';
import { listTopics } from '@/lib/notifications/preferences';

export const GET = route(async (request) => {
  const { supabase } = await requireUserCaller(request);
  return { topics: await listTopics(supabase) };
});
