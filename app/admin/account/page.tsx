import { SiteBadges } from '@/components/access/limit-field';
import { PasswordForm } from '@/components/access/password-form';
import { Page } from '@/components/shell/page';
import { Card, Facts } from '@/components/ui/card';
import { permissionDescriptions } from '@/lib/access/permissions';
import { getOwnAccount } from '@/lib/access/sign-in';
import { adminPage } from '@/lib/http/page';
import { changePasswordAction } from './actions';

export default adminPage('signed-in', async ({ actor }) => {
  const account = await getOwnAccount(actor);
  const abilities = (
    <ul className="marker:text-muted list-disc space-y-1 pl-4">
      {actor.permissions.map((permission) => (
        <li key={permission}>{permissionDescriptions[permission]}</li>
      ))}
    </ul>
  );
  return (
    <Page title="Your account" width="narrow">
      <Card title={account.name} description={account.email}>
        <Facts
          facts={{
            Role: account.roleLabel,
            Sites: <SiteBadges sites={account.sites} />,
            'You can': actor.permissions.length > 0 ? abilities : 'Only sign in',
          }}
        />
      </Card>
      <Card title="Password" description="Changing it signs you out everywhere else.">
        <PasswordForm email={account.email} change={changePasswordAction} />
      </Card>
    </Page>
  );
});
