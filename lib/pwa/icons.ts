/** The sizes that `npm run icons` draws and the manifest lists. */
export const ICON_SIZES = [96, 128, 144, 192, 256, 384, 512];
export const MASKABLE_SIZES = [192, 512];

/** The windows that `npm run screenshots` photographs, for the browser's install dialog. */
export const SCREENSHOTS = {
  wide: { width: 1280, height: 800, scale: 1 },
  narrow: { width: 390, height: 800, scale: 2 },
} as const;

export function iconPath(kind: 'icon' | 'maskable' | 'badge', size: number): string {
  return `/icons/${kind}-${size}x${size}.png`;
}
