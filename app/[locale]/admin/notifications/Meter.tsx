import { useFormatter } from 'next-intl';
import type { ReactNode } from 'react';

interface Props {
  label: ReactNode;
  count: number;
  of: number;
}

/** A count with its share of a whole, as a row of a `<dl>`. */
export function Meter({ label, count, of }: Props): ReactNode {
  const format = useFormatter();
  const share = of > 0 ? Math.min(count / of, 1) : 0;
  return (
    <div className="relative flex items-baseline justify-between gap-3 pb-3.5 text-sm">
      <dt className="min-w-0 truncate">{label}</dt>
      <dd className="flex items-baseline gap-2 tabular-nums">
        <span className="font-medium">{format.number(count)}</span>
        <span className="min-w-11 text-end text-xs text-muted">
          {format.number(share, { style: 'percent', maximumFractionDigits: 1 })}
        </span>
        <span aria-hidden className="absolute inset-x-0 bottom-0 h-2 overflow-hidden rounded-full bg-subtle">
          <span className="block h-full rounded-full bg-accent" style={{ width: `${share * 100}%` }} />
        </span>
      </dd>
    </div>
  );
}
