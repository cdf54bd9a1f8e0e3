'use client';

import type { ComponentProps, ReactNode } from 'react';
import { buttonClass, type ButtonStyle } from './button-class';
import { Spinner } from './Spinner';

interface Props extends ComponentProps<'button'>, ButtonStyle {
  /** Shows a spinner and ignores clicks. Unlike `disabled`, it keeps the keyboard's focus. */
  busy?: boolean;
}

export function Button({
  variant,
  size,
  busy,
  className = '',
  onClick,
  children,
  ...props
}: Props): ReactNode {
  return (
    <button
      type="button"
      aria-disabled={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      className={`${buttonClass({ variant, size })} ${className}`}
      {...props}
    >
      {busy && <Spinner />}
      {children}
    </button>
  );
}
