import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { DeliveryGroup } from '@/lib/notifications/replies';
import { code } from './code';

const OPERATORS = {
  Google: /(^|\.)google(apis)?\.com$/,
  Mozilla: /\.mozilla\.com$/,
  Apple: /\.apple\.com$/,
  Microsoft: /\.windows\.com$/,
};

/** Who runs a push service, or else its host. */
export function serviceName(host: string): string {
  return Object.entries(OPERATORS).find(([, hosts]) => hosts.test(host))?.[0] ?? host;
}

/** What a reason means and what to do about it, then the push service's own words. */
export function Explanation(props: Pick<DeliveryGroup, 'reason' | 'httpStatus' | 'detail'>): ReactNode {
  const t = useTranslations('console.reasons');
  const answer = [props.httpStatus && `HTTP ${props.httpStatus}`, props.detail].filter(Boolean).join(' · ');
  return (
    <>
      <p className="text-muted">{t.rich(`${props.reason}.text`, { code })}</p>
      {answer && <p className="mt-1">{code(answer)}</p>}
    </>
  );
}
