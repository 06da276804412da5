import { accessSettings } from './access-settings';
import { createFirstAdministrator } from './first-administrator';
import { createFirstRoles } from './roles';

export async function startAccess(): Promise<void> {
  const { BACKLOT_ADMIN_EMAIL: email, BACKLOT_ADMIN_PASSWORD: password } = accessSettings();
  await createFirstRoles();
  if (email && password) await createFirstAdministrator({ email, password, name: 'Administrator' });
}
