import type { ReactNode } from 'react';

/** The app's icon, for use beside its name. */
export function Logo({ size }: { size: number }): ReactNode {
  // eslint-disable-next-line @next/next/no-img-element -- next/image adds script to every page and nothing to an SVG.
  return <img src="/icon.svg" alt="" width={size} height={size} className="shrink-0 rounded-[22%]" />;
}
