import { LOCALES } from '@/lib/i18n/locales';
import { expect, test } from './fixtures';
import { openLoaded, PAGES } from './pages';

test('the switcher keeps the page, turns it for Arabic, and is remembered', async ({ page }) => {
  const html = page.locator('html');
  await openLoaded(page, '/inbox?from=link#main');
  await expect(html).toHaveAttribute('dir', 'ltr');
  await expect(page.getByLabel('Language').getByRole('option')).toHaveText(Object.values(LOCALES));

  await page.getByLabel('Language').selectOption('ar');
  await expect(page).toHaveURL('/ar/inbox?from=link#main');
  await expect(html).toHaveAttribute('dir', 'rtl');

  await page.goto('/');
  await expect(html).toHaveAttribute('lang', 'ar');
  await page.goto('/es');
  await expect(html).toHaveAttribute('lang', 'es');
});

test.describe('in a browser set to Mexican Spanish', () => {
  test.use({ locale: 'es-MX' });

  test('a bare path answers in Spanish with no redirect, errors and links too', async ({ page }) => {
    await page.goto('/sign-in');
    await expect(page).toHaveURL('/sign-in');
    await page.locator('[name=email]').fill('nobody@example.com');
    await page.locator('[name=password]').fill('not the password');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('main').getByRole('alert')).toContainText('contraseña');
    await expect(page.getByRole('navigation').getByRole('link').first()).toHaveAttribute('href', /^\/es\//);
  });
});

test('an unknown page is a 404 in its language, with a way home', async ({ page, allowConsoleErrors }) => {
  allowConsoleErrors(/status of 404/);
  for (const path of ['/es/no/such/page', '/es/people/jane.doe']) {
    expect((await page.goto(path))?.status()).toBe(404);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Página no encontrada');
    await expect(page.getByRole('main').getByRole('link')).toHaveAttribute('href', '/es');
  }
  expect((await page.request.get('/no-such-file.png')).status()).toBe(404);
});

test('every page has its title and heading in Arabic', async ({ context, admin, signIn }) => {
  await signIn(admin);
  for (const path of PAGES) {
    const html = await (await context.request.get(`/ar${path}`)).text();
    expect(html, path).toMatch(/<title>[^<]*\p{Script=Arabic}/u);
    expect(html, path).toMatch(/<h1[^>]*>[^<]*\p{Script=Arabic}/u);
  }
});
