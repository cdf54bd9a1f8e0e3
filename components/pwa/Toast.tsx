import type { ReactNode } from 'react';

interface Props {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}

export function Toast({ title, actions, children }: Props): ReactNode {
  return (
    <aside
      aria-label={title}
      className="pointer-events-auto mb-4 flex w-full max-w-lg flex-wrap items-center gap-x-4 gap-y-3 rounded-2xl border border-control bg-surface px-4 py-3 text-sm shadow-xl"
    >
      <div className="min-w-0 flex-1 basis-56">
        <p className="font-semibold">{title}</p>
        <div className="mt-0.5 text-muted">{children}</div>
      </div>
      {actions && <div className="ms-auto flex gap-2">{actions}</div>}
    </aside>
  );
}
