import { registerAuditView } from '@/lib/access/audit';
import { apiKeyRestorer, roleRestorer, userRestorer } from './history/access-restorers';
import { viewConfigEntry } from './history/list-history';
import { registerRestorer } from './history/restorers';

export function startConfig(): void {
  registerAuditView(viewConfigEntry);
  registerRestorer('user', userRestorer);
  registerRestorer('role', roleRestorer);
  registerRestorer('api-key', apiKeyRestorer);
}
