import type { Metadata, Viewport } from 'next';
import { getLocale } from 'next-intl/server';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { brand } from '@/lib/brand';
import { ClientMessages } from '@/lib/i18n/ClientMessages';
import { textDirection } from '@/lib/i18n/language-tag';
import '../globals.css';

export const metadata: Metadata = { title: { default: brand.name, template: `%s · ${brand.name}` } };

export const viewport: Viewport = {
  themeColor: Object.entries(brand.colors).map(([scheme, { background }]) => ({
    media: `(prefers-color-scheme: ${scheme})`,
    color: background,
  })),
};

const brandVariables = Object.fromEntries(
  Object.entries(brand.colors).flatMap(([scheme, colors]) =>
    Object.entries(colors).map(([name, color]) => [`--brand-${scheme}-${name}`, color]),
  ),
);

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  // Each response has its own script nonce, so no page can be rendered at build time.
  await connection();
  const locale = await getLocale();
  return (
    <html lang={locale} dir={textDirection(locale)} style={brandVariables}>
      <body className="flex min-h-dvh flex-col">
        <ClientMessages namespaces={['ui', 'errors']}>
          <main id="main" className="mx-auto w-full max-w-6xl flex-1 px-4 py-8 sm:px-6 sm:py-10">
            {children}
          </main>
        </ClientMessages>
      </body>
    </html>
  );
}
