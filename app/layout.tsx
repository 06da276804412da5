import type { Metadata } from 'next';
import { cookies } from 'next/headers';
import type { ReactNode } from 'react';
import { Providers } from '@/components/shell/providers';
import './globals.css';

export const metadata: Metadata = { robots: { index: false } };

export default async function RootLayout(props: { children: ReactNode }): Promise<ReactNode> {
  // Reading a cookie also has every page rendered per request, which its script nonce needs.
  const chosen = (await cookies()).get('backlot.theme')?.value;
  return (
    <html lang="en" data-theme={chosen === 'light' || chosen === 'dark' ? chosen : 'system'}>
      <body>
        <Providers>{props.children}</Providers>
      </body>
    </html>
  );
}
