import { MonitorSmartphone } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { DeviceSummary } from '@/components/DeviceSummary';
import { Badge } from '@/components/ui/Badge';
import { Button } from '@/components/ui/Button';
import { Card } from '@/components/ui/Card';
import { EmptyState } from '@/components/ui/EmptyState';
import { FailedState } from '@/components/ui/FailedState';
import { Loaded } from '@/components/ui/Loaded';
import { ApiError } from '@/lib/http/api-error';
import { callApi } from '@/lib/http/call-api';
import { useAction } from '@/lib/http/use-action';
import type { Resource } from '@/lib/http/use-api';
import type { Device } from '@/lib/notifications/replies';
import { usePushNotifications } from '@/lib/notifications/use-push-notifications';

export function Devices({ devices }: { devices: Resource<{ devices: Device[] }> }): ReactNode {
  const t = useTranslations('settings.devices');
  return (
    <Card title={t('title')} description={t('description')}>
      <Loaded from={devices}>
        {({ devices: all }) =>
          all.length === 0 ? (
            <EmptyState icon={<MonitorSmartphone aria-hidden />} title={t('empty')}>
              {t('emptyHint')}
            </EmptyState>
          ) : (
            <ul className="-my-3 divide-y">
              {all.map((device) => (
                <DeviceRow key={device.id} device={device} onRemoved={devices.reload} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </Card>
  );
}

function DeviceRow({ device, onRemoved }: { device: Device; onRemoved: () => void }): ReactNode {
  const t = useTranslations();
  const { deviceId, unsubscribe } = usePushNotifications();
  const removal = useAction();
  const isThisOne = device.id === deviceId;

  async function remove() {
    await callApi('/api/notifications/subscriptions', { method: 'DELETE', body: { id: device.id } }).catch(
      (error) => {
        // It was removed from another device meanwhile, which is what was asked for.
        if (!(error instanceof ApiError && error.code === 'not_found')) throw error;
      },
    );
    if (isThisOne) await unsubscribe();
    onRemoved();
  }

  return (
    <li className="space-y-3 py-3">
      <div className="flex items-center gap-3">
        <DeviceSummary device={device}>
          {isThisOne && <Badge tone="accent">{t('settings.devices.thisOne')}</Badge>}
        </DeviceSummary>
        <Button
          variant="secondary"
          size="sm"
          busy={removal.busy}
          aria-label={t('settings.devices.removeNamed', { name: device.name ?? t('devices.unnamed') })}
          // The second half of a double click would land on the row that moved up.
          onClick={(event) => event.detail <= 1 && removal.run(remove)}
        >
          {t('settings.devices.remove')}
        </Button>
      </div>
      {removal.error !== undefined && <FailedState error={removal.error} />}
    </li>
  );
}
