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

/** What a reason means, and what to do about it. */
export function Explanation({ reason }: Pick<DeliveryGroup, 'reason'>): ReactNode {
  const t = useTranslations('console.reasons');
  return <p className="text-muted">{t.rich(`${reason}.text`, { code })}</p>;
}

/** The push service's own words, if it said any. */
export function ServiceAnswer({
  httpStatus,
  detail,
}: Pick<DeliveryGroup, 'httpStatus' | 'detail'>): ReactNode {
  const answer = [httpStatus && `HTTP ${httpStatus}`, detail].filter(Boolean).join(' · ');
  return answer && <span className="min-w-0">{code(answer)}</span>;
}
