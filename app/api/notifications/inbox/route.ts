import { readQuery } from '@/lib/http/body';
import { requireUserCaller } from '@/lib/http/caller';
import { route } from '@/lib/http/route';
import { inboxQuerySchema, readInbox } from '@/lib/notifications/inbox';

export const GET = route(async (request) => {
  const { supabase } = await requireUserCaller(request);
  return readInbox(supabase, readQuery(request, inboxQuerySchema));
});
