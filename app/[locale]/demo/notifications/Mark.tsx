import { Check, X } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';

const STYLES = {
  passed: 'bg-success text-surface',
  failed: 'bg-danger text-surface',
  waiting: 'border-2 border-dashed border-control',
};

/** How one step went, in the checklist or in a send's progress. */
export function Mark({ result }: { result: keyof typeof STYLES }): ReactNode {
  const t = useTranslations('demo.checklist.results');
  return (
    <span
      role="img"
      aria-label={t(result)}
      className={`flex size-5 shrink-0 items-center justify-center rounded-full *:size-3 *:stroke-3 ${STYLES[result]}`}
    >
      {result === 'passed' && <Check />}
      {result === 'failed' && <X />}
    </span>
  );
}
