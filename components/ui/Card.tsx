import { useId, type ComponentProps, type ReactNode } from 'react';

interface Props extends Omit<ComponentProps<'section'>, 'title'> {
  /** An `h2` that also names the card for screen readers. */
  title?: ReactNode;
  description?: ReactNode;
  /** Shown opposite the title. */
  action?: ReactNode;
}

export function Card({ title, description, action, className = '', children, ...props }: Props): ReactNode {
  const titleId = useId();
  return (
    <section
      aria-labelledby={title ? titleId : undefined}
      className={`min-w-0 rounded-2xl border bg-surface p-5 shadow-xs sm:p-6 ${className}`}
      {...props}
    >
      {title && (
        <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-3 not-last:mb-5">
          <div className="min-w-0 flex-1 basis-40">
            <h2 id={titleId} className="text-lg font-semibold tracking-tight">
              {title}
            </h2>
            {description && <p className="mt-1 text-sm text-muted">{description}</p>}
          </div>
          {action}
        </div>
      )}
      {children}
    </section>
  );
}
