import { readBody } from '@/lib/http/body';
import { requireUserCaller } from '@/lib/http/caller';
import { route } from '@/lib/http/route';
import { markRead, markReadSchema } from '@/lib/notifications/inbox';

export const POST = route(async (request) => {
  const { supabase } = await requireUserCaller(request);
  return { success: true, unread: await markRead(supabase, await readBody(request, markReadSchema)) };
});
