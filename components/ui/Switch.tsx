import { useId, type ComponentProps, type ReactNode } from 'react';

interface Props extends Omit<ComponentProps<'input'>, 'type'> {
  label: ReactNode;
  hint?: ReactNode;
}

/** A native checkbox drawn as a switch, so `checked`, `onChange` and `name` work as usual. */
export function Switch({ label, hint, className = '', ...props }: Props): ReactNode {
  const id = useId();
  return (
    <div className={`flex items-start justify-between gap-4 text-sm ${className}`}>
      <div className="min-w-0 pt-0.5">
        <label htmlFor={id} className="cursor-pointer font-medium">
          {label}
        </label>
        {hint && (
          <p id={`${id}-hint`} className="mt-0.5 text-muted">
            {hint}
          </p>
        )}
      </div>
      <span className="relative flex shrink-0 has-disabled:opacity-50">
        <input
          {...props}
          id={id}
          type="checkbox"
          role="switch"
          aria-describedby={hint ? `${id}-hint` : undefined}
          className="peer h-6 w-11 cursor-pointer appearance-none rounded-full bg-control checked:bg-accent disabled:cursor-not-allowed forced-colors:appearance-auto"
        />
        <span className="pointer-events-none absolute start-0.5 top-0.5 size-5 rounded-full bg-surface peer-checked:start-5.5 motion-safe:transition-[inset-inline-start] forced-colors:hidden" />
      </span>
    </div>
  );
}
