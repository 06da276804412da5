import { accessSettings } from './access-settings';
import { viewAccountEntry } from './account-audit';
import { registerAuditView } from './audit';
import { createFirstAdministrator } from './first-administrator';
import { createFirstRoles } from './roles';

export async function startAccess(): Promise<void> {
  const { BACKLOT_ADMIN_EMAIL: email, BACKLOT_ADMIN_PASSWORD: password } = accessSettings();
  registerAuditView(viewAccountEntry);
  await createFirstRoles();
  if (email && password) await createFirstAdministrator({ email, password, name: 'Administrator' });
}
