import { Agent } from 'node:https';
import pLimit from 'p-limit';
import { sendNotification } from 'web-push';
import type { PushTarget } from '@/lib/web-push/request';
import { generateVapidKey } from '@/lib/web-push/vapid-keys';
import { costOf, type Cost } from '../cost';
import { serve } from '../remote';

const AT_A_TIME = 200;
const vapidDetails = { subject: 'mailto:bench@example.com', ...generateVapidKey() };

/** A push that fails is not tried again. The push service's tally shows how many arrived. */
const send = ({ endpoint, ...keys }: PushTarget, payload: string, agent?: Agent) =>
  sendNotification({ endpoint, keys }, payload, { vapidDetails, agent }).catch(() => {});

export const commands = {
  allAtOnce: (devices: PushTarget[], payload: string): Promise<Cost> =>
    costOf(() => Promise.all(devices.map((device) => send(device, payload)))),

  atItsBest(devices: PushTarget[], payload: string): Promise<Cost> {
    const agent = new Agent({ keepAlive: true, maxSockets: AT_A_TIME });
    return costOf(() => pLimit(AT_A_TIME).map(devices, (device) => send(device, payload, agent)));
  },
};

serve(commands);
