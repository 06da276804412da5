import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { LoginForm } from '@/components/access/login-form';
import { Entrance } from '@/components/shell/entrance';
import { Code } from '@/components/ui/badge';
import { needsSetup } from '@/lib/access/first-administrator';
import { readQuery, type PageProps } from '@/lib/http/page';
import { actorOfCookie } from '@/lib/http/session-cookie';

/** Only an admin page, so that a link to this one cannot send anyone elsewhere. */
function destination(returnTo = ''): string {
  return /^\/admin([/?][\x21-\x7e]*)?$/.test(returnTo) && !/\.\.|%2e|\\/i.test(returnTo)
    ? returnTo
    : '/admin';
}

export default async function LoginPage(props: PageProps): Promise<ReactNode> {
  const returnTo = destination((await readQuery(props)).returnTo);
  if (await actorOfCookie(await headers())) redirect(returnTo);
  if (await needsSetup()) redirect('/setup');
  return (
    <Entrance title="Sign in">
      <LoginForm returnTo={returnTo} />
      <details className="text-muted text-xs">
        <summary>Locked out?</summary>
        <p className="mt-2">
          An administrator can set a new password for you. On the server,{' '}
          <Code>backlot user reset-password</Code> does the same.
        </p>
      </details>
    </Entrance>
  );
}
