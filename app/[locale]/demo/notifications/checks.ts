import type { Session } from '@/lib/auth/use-session';
import type { PushNotifications } from '@/lib/notifications/use-push-notifications';

export interface Facts extends Pick<PushNotifications, 'status' | 'permission' | 'isSubscribed' | 'error'> {
  session: Session['status'];
  worker: 'checking' | 'active' | 'workerFailed';
}

/** Each note that a step can show, and what it means for the step. */
export const RESULTS = {
  secure: 'passed',
  active: 'passed',
  granted: 'passed',
  subscribed: 'passed',
  saved: 'passed',
  checking: 'waiting',
  default: 'waiting',
  none: 'waiting',
  notSaved: 'waiting',
  signedOut: 'waiting',
  insecure: 'failed',
  unavailable: 'failed',
  workerFailed: 'failed',
  denied: 'failed',
  noPushService: 'failed',
  notConfigured: 'failed',
  unreachable: 'failed',
  saveFailed: 'failed',
} as const;

type Note = keyof typeof RESULTS;

export const STEPS = ['origin', 'worker', 'permission', 'subscription', 'server'] as const;

export const CHECKS: Record<(typeof STEPS)[number], (facts: Facts) => Note> = {
  origin: ({ status }) => (status === 'loading' ? 'checking' : status === 'insecure' ? 'insecure' : 'secure'),
  worker: ({ worker, isSubscribed, error }) =>
    isSubscribed ? 'active' : error?.code === 'worker-failed' ? 'workerFailed' : worker,
  permission: ({ status, permission }) => permission ?? (status === 'loading' ? 'checking' : 'unavailable'),
  subscription({ isSubscribed, error }) {
    if (error?.code === 'push-service-unreachable') return 'noPushService';
    return isSubscribed ? 'subscribed' : 'none';
  },
  server({ session, isSubscribed, error }) {
    if (error?.code === 'not-configured') return 'notConfigured';
    if (error?.code === 'save-failed') return 'saveFailed';
    if (error?.code === 'server-unreachable' || session === 'unreachable') return 'unreachable';
    if (session === 'loading') return 'checking';
    if (session === 'signed-out') return 'signedOut';
    return isSubscribed ? 'saved' : 'notSaved';
  },
};
