import type { Locator, Page } from '@playwright/test';

export const entry = (page: Page, title: string): Locator =>
  page.getByRole('article', { name: title, exact: true });

export const titles = (page: Page): Locator => page.getByRole('article').getByRole('heading');

export const unreadMarks = (page: Page): Locator => page.getByRole('img', { name: 'Unread' });

/** The header's link, whose name holds the unread count. */
export const inboxTab = (page: Page): Locator =>
  page.getByRole('navigation').getByRole('link', { name: /^Inbox/ });
