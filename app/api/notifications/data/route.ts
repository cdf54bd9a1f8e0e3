import { requireUserCaller } from '@/lib/http/caller';
import { route } from '@/lib/http/route';
import { unwrap } from '@/lib/supabase/unwrap';

export const DELETE = route(async (request) => {
  const { supabase } = await requireUserCaller(request);
  await unwrap(supabase.rpc('erase_my_data'));
  return { success: true };
});
