import { registerAuditView } from '@/lib/access/audit';
import { registerKind } from '@/lib/config/registry';
import { scheduleJob } from '@/lib/platform/jobs';
import { registerFileCheck } from '@/lib/realms/file-values';
import { viewMediaEntry } from './audit-view';
import { requireUseUri } from './file-access';
import { remoteWrappers } from './remote/remote-wrapper';
import { sourceKind } from './remote/source-kind';
import { mediaSettings } from './settings';
import { registerSiteHoldings } from './site-holdings';
import { sweepMedia, sweepRemoteCopies } from './sweep';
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
  scheduleJob({ name: 'sweep-media', everyMs: 60_000, exclusive: true, run: sweepMedia });
  scheduleJob({
    name: 'sweep-remote-copies',
    everyMs: 6 * 60 * 60_000,
    exclusive: true,
    run: sweepRemoteCopies,
  });
}
