import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { SetupForm } from '@/components/access/setup-form';
import { Entrance } from '@/components/shell/entrance';
import { Alert } from '@/components/ui/alert';
import { isSetupToken, needsSetup } from '@/lib/access/first-administrator';
import { readQuery, type PageProps } from '@/lib/http/page';
import { completeSetupAction } from './actions';

export default async function SetupPage(props: PageProps): Promise<ReactNode> {
  const { token } = await readQuery(props);
  if (!(await needsSetup())) redirect('/login');
  if (!token || !isSetupToken(token)) {
    return (
      <Entrance
        title="Open the set-up link"
        description="Backlot has no users yet. The server printed a one-time link when it started: open that to create the first administrator."
      >
        {token && <Alert tone="danger">This link is wrong or cut short. Copy all of it.</Alert>}
      </Entrance>
    );
  }
  return (
    <Entrance title="Welcome to Backlot" description="Create the first administrator to begin.">
      <SetupForm token={token} complete={completeSetupAction} />
    </Entrance>
  );
}
