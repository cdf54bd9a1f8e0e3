import { useId, type ComponentProps, type ReactNode } from 'react';

interface Labelled {
  label: ReactNode;
  hint?: ReactNode;
  error?: ReactNode;
  /** Goes on the wrapper, for layout. Every other prop goes on the control. */
  className?: string;
}

// iOS zooms in on a control whose text is under 16 px.
const CONTROL =
  'block min-h-11 w-full min-w-0 rounded-lg border border-control bg-surface px-3 py-2 text-base placeholder:text-muted focus-visible:-outline-offset-1 disabled:opacity-50 aria-invalid:border-danger sm:text-sm';

function useField<Props extends Labelled & { id?: string }>({
  label,
  hint,
  error,
  className,
  ...rest
}: Props) {
  const generatedId = useId();
  const id = rest.id ?? generatedId;
  const control = {
    className: CONTROL,
    'aria-invalid': error ? true : undefined,
    'aria-describedby': [hint && `${id}-hint`, error && `${id}-error`].filter(Boolean).join(' ') || undefined,
    ...rest,
    id,
  };
  const wrap = (element: ReactNode) => (
    <div className={`min-w-0 space-y-1.5 text-sm ${className ?? ''}`}>
      <label htmlFor={id} className="block font-medium">
        {label}
      </label>
      {element}
      {hint && (
        <p id={`${id}-hint`} className="text-muted">
          {hint}
        </p>
      )}
      {error && (
        <p id={`${id}-error`} role="alert" className="text-danger">
          {error}
        </p>
      )}
    </div>
  );
  return { control, wrap };
}

export function Input(props: Labelled & ComponentProps<'input'>): ReactNode {
  const { control, wrap } = useField(props);
  return wrap(<input {...control} />);
}

export function Textarea(props: Labelled & ComponentProps<'textarea'>): ReactNode {
  const { control, wrap } = useField(props);
  return wrap(<textarea rows={3} {...control} />);
}

export function Select(props: Labelled & ComponentProps<'select'>): ReactNode {
  const { control, wrap } = useField(props);
  return wrap(<select {...control} />);
}
