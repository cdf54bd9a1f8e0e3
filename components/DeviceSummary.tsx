import { Monitor, Smartphone } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { TimeAgo } from '@/components/ui/TimeAgo';
import type { Device } from '@/lib/notifications/replies';

/** A device's name and when it was last seen. `children` go beside the name. */
export function DeviceSummary({ device, children }: { device: Device; children?: ReactNode }): ReactNode {
  const t = useTranslations('devices');
  const Icon = /Android|iOS|iPhone|iPad/.test(device.name ?? '') ? Smartphone : Monitor;
  return (
    <div className="flex min-w-0 flex-1 items-center gap-3 text-sm">
      <span className="rounded-lg bg-subtle p-2 text-muted">
        <Icon aria-hidden className="size-5" />
      </span>
      <div className="min-w-0">
        <p className="flex flex-wrap items-center gap-x-2 font-medium">
          <bdi className="min-w-0">{device.name ?? t('unnamed')}</bdi>
          {children}
        </p>
        <p className="text-muted">
          {t.rich('lastSeen', { time: () => <TimeAgo time={device.lastSeenAt} /> })}
        </p>
      </div>
    </div>
  );
}
