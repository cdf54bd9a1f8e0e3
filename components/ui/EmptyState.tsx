import type { ReactNode } from 'react';

interface Props {
  icon?: ReactNode;
  title: ReactNode;
  /** Set when the state is the whole page, so that its title is the page's heading. */
  wholePage?: boolean;
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({ icon, title, wholePage, action, children }: Props): ReactNode {
  return (
    <div
      className={`mx-auto flex max-w-md flex-col items-center text-center ${wholePage ? 'py-16' : 'py-10'}`}
    >
      {icon && <div className="mb-4 rounded-full bg-subtle p-3 text-muted [&_svg]:size-6">{icon}</div>}
      {wholePage ? (
        <h1 className="mb-1 text-2xl font-semibold tracking-tight">{title}</h1>
      ) : (
        <p className="font-medium">{title}</p>
      )}
      {children && (
        <div className={`mt-1 text-balance text-muted ${wholePage ? '' : 'text-sm'}`}>{children}</div>
      )}
      {action && <div className="mt-5 flex flex-wrap justify-center gap-3">{action}</div>}
    </div>
  );
}
