import { globSync } from 'node:fs';
import path from 'node:path';
import { expect, type Page } from '@playwright/test';

/** Every page without a parameter in its path, read from app/, so that a new one is checked with no list to edit. */
export const PAGES = globSync('**/page.tsx', { cwd: 'app/[locale]' })
  .map((file) => file.split(path.sep).slice(0, -1))
  .filter((folders) => !folders.some((folder) => folder.startsWith('[')))
  .map((folders) => `/${folders.filter((folder) => !folder.startsWith('(')).join('/')}`)
  .sort();

/** Opens a page, and waits until it knows who is signed in and shows no spinner. */
export async function openLoaded(page: Page, url: string): Promise<void> {
  await page.goto(url);
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  await expect(page.locator('[aria-busy=true], [class*=animate-]:visible')).toHaveCount(0);
}
