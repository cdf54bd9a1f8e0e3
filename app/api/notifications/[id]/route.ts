import { identifyCaller, isOperator } from '@/lib/http/caller';
import { route } from '@/lib/http/route';
import {
  cancelNotification,
  notFound,
  readStatus,
  toNotificationStatus,
  type StoredStatus,
} from '@/lib/notifications/status';

type Context = RouteContext<'/api/notifications/[id]'>;

export const GET = route<Context>(async (request, context) =>
  toNotificationStatus(await ownSend(request, context)),
);

export const DELETE = route<Context>(async (request, context) =>
  cancelNotification((await ownSend(request, context)).id),
);

/** Someone else's send looks like none, so that ids can't be probed. */
async function ownSend(request: Request, { params }: Context): Promise<StoredStatus> {
  const caller = await identifyCaller(request);
  const status = await readStatus((await params).id);
  const isSender = caller.kind === 'user' && caller.id === status.senderId;
  if (isSender || (await isOperator(caller))) return status;
  throw notFound();
}
