import { registerAuditView } from '@/lib/access/audit';
import { registerKind } from '@/lib/config/registry';
import { registerRestorer } from '@/lib/config/history/restorers';
import { scheduleJob } from '@/lib/platform/job-queue/schedule';
import { registerFileCheck } from '@/lib/realms/file-values';
import { viewMediaEntry } from './audit-view';
import { entityRestorer } from './entities/restore-entity';
import { requireUseUri } from './file-access';
import { remoteWrappers } from './remote/remote-wrapper';
import { sourceKind } from './remote/source-kind';
import { fileRestorer } from './restore-file';
import { mediaSettings } from './settings';
import { registerSiteHoldings } from './site-holdings';
import { mediaSweep, remoteCopySweep } from './sweep';
import { registerStreamWrapper, setConfiguredWrappers } from './wrappers/registry';
import { providerWrappers, uploadWrappers } from './wrappers/stored';

export function startMedia(): void {
  mediaSettings();
  for (const wrapper of [...uploadWrappers(), ...providerWrappers()])
    registerStreamWrapper(wrapper);
  registerKind(sourceKind);
  setConfiguredWrappers(remoteWrappers);
  registerSiteHoldings();
  registerFileCheck(requireUseUri);
  registerAuditView(viewMediaEntry);
  registerRestorer('file', fileRestorer);
  registerRestorer('entity', entityRestorer);
  scheduleJob(mediaSweep);
  scheduleJob(remoteCopySweep);
}
