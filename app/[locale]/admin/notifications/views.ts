export const VIEWS = ['overview', 'compose', 'history', 'lookup'] as const;

export type View = (typeof VIEWS)[number];

export const ADMIN_API = '/api/notifications/admin';

export function viewNamed(name: unknown): View {
  return VIEWS.find((view) => view === name) ?? 'overview';
}

/** Next follows `pushState`, so this changes the view with no request, and Back returns to the last one. */
export function showView(view: View): void {
  history.pushState(null, '', `?view=${view}`);
}
