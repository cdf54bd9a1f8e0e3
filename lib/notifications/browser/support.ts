import type { BrowserProblem } from './push-error';

/** Why this browser can't take pushes, or undefined when it can. */
export function browserProblem(): BrowserProblem | undefined {
  if (typeof window === 'undefined') return 'unsupported';
  // Plain HTTP and an iOS tab both hide the APIs, and both have a fix, so neither is "unsupported".
  if (!window.isSecureContext) return 'insecure';
  if (navigator.serviceWorker && window.PushManager && window.Notification) return undefined;
  return isIosTab() ? 'ios-not-installed' : 'unsupported';
}

function isIosTab(): boolean {
  const { userAgent, maxTouchPoints } = navigator;
  // An iPad calls itself a Mac, but no Mac has a touch screen.
  const isIos = /iPhone|iPad|iPod/.test(userAgent) || (userAgent.includes('Macintosh') && maxTouchPoints > 1);
  return isIos && !matchMedia('(display-mode: standalone)').matches;
}
