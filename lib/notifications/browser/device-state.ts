import { onChange } from './changes';
import { readOptIn, type OptIn } from './choice';
import type { BrowserProblem } from './push-error';
import { currentSubscription } from './push-service';
import { browserProblem } from './support';

/** What this browser knows without the server. */
export interface DeviceState {
  problem?: BrowserProblem;
  permission?: NotificationPermission;
  /** Set only while the browser still holds the subscription that the server accepted. */
  enrolled?: OptIn;
}

export async function readDeviceState(): Promise<DeviceState> {
  const problem = browserProblem();
  if (problem) return { problem };
  const { permission } = Notification;
  const enrolled = permission === 'granted' ? await stillEnrolled().catch(() => undefined) : undefined;
  return { permission, enrolled };
}

/** Calls `listener` now, and whenever the state may have changed. Returns a function that stops it. */
export function watchDeviceState(listener: (state: DeviceState) => void): () => void {
  const watching = new AbortController();
  const { signal } = watching;
  let latest: Promise<DeviceState>;
  const refresh = async () => {
    const reading = (latest = readDeviceState());
    const state = await reading;
    if (reading === latest && !signal.aborted) listener(state);
  };

  void refresh();
  signal.addEventListener('abort', onChange('subscription', refresh));
  // Safari reports no change of permission, so look again when the user comes back from the settings.
  window.addEventListener('focus', refresh, { signal });
  document.addEventListener('visibilitychange', refresh, { signal });
  navigator.permissions?.query({ name: 'notifications' }).then(
    (permission) => permission.addEventListener('change', refresh, { signal }),
    () => undefined,
  );
  return () => watching.abort();
}

/** Undefined until a worker is registered. It doesn't wait for one. */
export async function existingPushManager(): Promise<PushManager | undefined> {
  return browserProblem() ? undefined : (await navigator.serviceWorker.getRegistration())?.pushManager;
}

async function stillEnrolled(): Promise<OptIn | undefined> {
  const [optIn, manager] = await Promise.all([readOptIn(), existingPushManager()]);
  const held = optIn && manager && (await currentSubscription(manager));
  return held && held.endpoint === optIn.subscription.endpoint ? optIn : undefined;
}
