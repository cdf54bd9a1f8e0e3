import type { Report } from '../report';
import { sendDirectly } from './direct';
import type { SendOptions } from './options';
import { sendThroughQueue } from './queued';

export function send(options: SendOptions): Promise<Report> {
  return options.subscription ? sendDirectly(options.subscription, options) : sendThroughQueue(options);
}
