import type { ReactNode } from 'react';

/** Renders the `<code>` tag of a message. */
export function code(text: ReactNode): ReactNode {
  return <code className="rounded-sm bg-subtle px-1 py-0.5 text-xs text-foreground">{text}</code>;
}
