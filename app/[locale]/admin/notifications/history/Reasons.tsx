import { useFormatter, useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/Badge';
import type { DeliveryGroup } from '@/lib/notifications/replies';
import { Explanation, ServiceAnswer, serviceName } from '../Explanation';
import { devicesIn } from './counts';

interface Props {
  title: string;
  tone: 'danger' | 'warning' | 'neutral';
  groups: DeliveryGroup[];
}

/** Each reason once, with what to do, and under it each push service's share and answer. */
export function Reasons({ title, tone, groups }: Props): ReactNode {
  const t = useTranslations('console.reasons');
  const format = useFormatter();
  if (groups.length === 0) return null;

  // The push service plays no part in a topic that is off, or in quiet hours.
  const isAboutService = (group: DeliveryGroup) =>
    group.service !== '' && (tone === 'danger' || group.httpStatus !== null || group.detail !== null);

  return (
    <div>
      <h4 className="mb-3 font-semibold">{title}</h4>
      <ul className="space-y-4">
        {[...new Set(groups.map((group) => group.reason))].map((reason) => {
          const shares = groups.filter((group) => group.reason === reason);
          return (
            <li key={reason} className="space-y-1">
              <p className="flex items-center gap-2 font-medium">
                <Badge tone={tone}>{format.number(devicesIn(shares))}</Badge>
                {t(`${reason}.title`)}
              </p>
              <Explanation reason={reason} />
              {shares.filter(isAboutService).map((share, index) => (
                <p key={index} className="flex flex-wrap items-baseline gap-x-2 border-s-2 ps-3">
                  <bdi className="min-w-0">{serviceName(share.service)}</bdi>
                  <span className="text-muted tabular-nums">× {format.number(share.count)}</span>
                  <ServiceAnswer {...share} />
                </p>
              ))}
            </li>
          );
        })}
      </ul>
    </div>
  );
}
