// The state behind usePushNotifications. There is one per page, so that two components never disagree.
import { refreshSession } from '@/lib/auth/use-session';
import { readDeviceState, watchDeviceState, type DeviceState } from './device-state';
import { PushError, type PushErrorCode } from './push-error';
import { fetchPublicKey } from './server';

export interface PushState {
  device?: DeviceState;
  busy: boolean;
  error?: PushError;
}

export const INITIAL_STATE: PushState = { busy: false };

const listeners = new Set<() => void>();
let state = INITIAL_STATE;
let stopWatching: (() => void) | undefined;

export function getPushState(): PushState {
  return state;
}

export function onPushState(listener: () => void): () => void {
  if (listeners.size === 0) start();
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    if (listeners.size > 0) return;
    stopWatching?.();
    state = INITIAL_STATE;
  };
}

/** Runs a change that the user asked for, and resolves to whether it worked. */
export async function attempt(change: () => Promise<unknown>, otherwise: PushErrorCode): Promise<boolean> {
  update({ busy: true, error: undefined });
  const error = await change().then(
    () => undefined,
    (cause) => (cause instanceof PushError ? cause : new PushError(otherwise, cause)),
  );
  if (error?.code === 'signed-out') await refreshSession();
  update({ busy: false, error, device: await readDeviceState() });
  return !error;
}

function start(): void {
  stopWatching = watchDeviceState((device) => {
    // Another tab, or a repair, got done what failed here.
    const isResolved = !state.device?.enrolled && device.enrolled && state.error?.code !== 'not-configured';
    update(isResolved ? { device, error: undefined } : { device });
  });
  // Better to say so now than after the user has been asked for permission.
  fetchPublicKey().catch((error: PushError) => error.code === 'not-configured' && update({ error }));
}

function update(change: Partial<PushState>): void {
  state = { ...state, ...change };
  for (const listener of listeners) listener();
}
