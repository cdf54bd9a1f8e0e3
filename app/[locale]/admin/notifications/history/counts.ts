import type { DeliveryGroup, DeviceCounts, NotificationStatus } from '@/lib/notifications/replies';

export function audienceOf({ sent, failed, pending, skipped }: DeviceCounts): number {
  return sent + failed + pending + skipped;
}

export function devicesIn(groups: DeliveryGroup[]): number {
  return groups.reduce((sum, group) => sum + group.count, 0);
}

/**
 * The state, with two more told apart. "Sending" would mislead for a night of quiet hours, and "Done" where
 * no device was reached.
 */
export function stageOf(status: NotificationStatus): NotificationStatus['state'] | 'waiting' | 'undelivered' {
  const { state, sent, pending, waits } = status;
  if (state === 'sending' && pending > 0 && pending === devicesIn(waits)) return 'waiting';
  return state === 'done' && sent === 0 ? 'undelivered' : state;
}
