import { useId, type ReactNode } from 'react';

interface Props<Value extends string> {
  label: string;
  options: { value: Value; label: string; lang?: string }[];
  value: Value;
  onChange: (value: Value) => void;
}

/** A row of choices. They are radio buttons underneath, so the arrow keys move between them. */
export function Segments<Value extends string>({ label, options, value, onChange }: Props<Value>): ReactNode {
  const name = useId();
  return (
    <div role="radiogroup" aria-label={label} className="flex w-fit flex-wrap gap-1 rounded-lg bg-subtle p-1">
      {options.map((option) => (
        <label
          key={option.value}
          lang={option.lang}
          className="relative rounded-md px-3 py-1.5 text-sm font-medium text-muted has-checked:bg-surface has-checked:text-foreground has-checked:shadow-xs forced-colors:has-checked:underline"
        >
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            onChange={() => onChange(option.value)}
            className="absolute inset-0 size-full cursor-pointer appearance-none rounded-md"
          />
          {option.label}
        </label>
      ))}
    </div>
  );
}
