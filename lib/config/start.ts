import { registerAuditView } from '@/lib/access/audit';
import { apiKeyRestorer, roleRestorer, userRestorer } from './access-restorers';
import { viewConfigEntry } from './history';
import { registerRestorer } from './restorers';

export function startConfig(): void {
  registerAuditView(viewConfigEntry);
  registerRestorer('user', userRestorer);
  registerRestorer('role', roleRestorer);
  registerRestorer('api-key', apiKeyRestorer);
}
