const VARIANTS = {
  primary: 'bg-accent text-on-accent shadow-xs hover:bg-accent/90',
  secondary: 'border border-control/50 bg-surface shadow-xs hover:bg-subtle',
  ghost: 'text-muted hover:bg-subtle hover:text-foreground',
  danger: 'border border-danger/50 bg-surface text-danger hover:bg-danger/10',
};

const SIZES = { sm: 'min-h-9 px-3 py-1', md: 'min-h-11 px-4 py-2' };

export interface ButtonStyle {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
}

/** A button's look, for a link: `<Link className={buttonClass()}>`. */
export function buttonClass({ variant = 'primary', size = 'md' }: ButtonStyle = {}): string {
  return `inline-flex cursor-pointer items-center justify-center gap-2 rounded-lg text-sm font-medium disabled:cursor-not-allowed disabled:opacity-50 aria-disabled:cursor-progress aria-disabled:opacity-70 [&_svg]:size-4 [&_svg]:shrink-0 ${VARIANTS[variant]} ${SIZES[size]}`;
}
