import type { ComponentProps, ReactNode } from 'react';

const TONES = {
  info: { box: 'border-accent/25 bg-accent/6', title: 'text-accent' },
  success: { box: 'border-success/25 bg-success/6', title: 'text-success' },
  warning: { box: 'border-warning/30 bg-warning/6', title: 'text-warning' },
  danger: { box: 'border-danger/25 bg-danger/6', title: 'text-danger' },
};

interface Props extends Omit<ComponentProps<'div'>, 'title'> {
  tone?: keyof typeof TONES;
  title?: ReactNode;
  action?: ReactNode;
}

export function Notice({
  tone = 'info',
  title,
  action,
  className = '',
  children,
  ...props
}: Props): ReactNode {
  return (
    <div
      role={tone === 'danger' ? 'alert' : 'status'}
      className={`flex flex-wrap items-center gap-x-4 gap-y-3 rounded-xl border px-4 py-3 text-sm ${TONES[tone].box} ${className}`}
      {...props}
    >
      <div className="min-w-0 flex-1 basis-48">
        {title && <p className={`font-semibold not-last:mb-1 ${TONES[tone].title}`}>{title}</p>}
        {children && <div>{children}</div>}
      </div>
      {action}
    </div>
  );
}
