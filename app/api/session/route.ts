import { currentUser } from '@/lib/auth/current-user';
import { endSession } from '@/lib/auth/end-session';
import { ApiError } from '@/lib/http/api-error';

const headers = { 'Cache-Control': 'no-store' };

export async function GET(): Promise<Response> {
  try {
    return Response.json({ user: await currentUser() }, { headers });
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    // Nobody can be signed in to a deployment that has no Supabase yet.
    if (error.code === 'not_configured') return Response.json({ user: null }, { headers });
    const { code, message, status } = error;
    return Response.json({ success: false, error: { code, message } }, { status, headers });
  }
}

/** Signs this browser out. No other site can ask for it: a cross-origin DELETE needs CORS, which is never granted. */
export async function DELETE(): Promise<Response> {
  await endSession();
  return Response.json({ success: true }, { headers });
}
