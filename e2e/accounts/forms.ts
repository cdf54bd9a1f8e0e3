import type { Locator, Page } from '@playwright/test';

/** Fills the fields that are given, and presses the form's button. */
export async function submit(
  page: Page,
  button: string,
  { email, password }: { email?: string; password?: string },
): Promise<void> {
  if (email !== undefined) await page.getByLabel('Email').fill(email);
  if (password !== undefined) await page.getByLabel('Password', { exact: true }).fill(password);
  await page.getByRole('main').getByRole('button', { name: button }).click();
}

export const problem = (page: Page): Locator => page.getByRole('main').getByRole('alert');

export const header = (page: Page): Locator => page.getByRole('banner');
