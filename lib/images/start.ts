import { registerKind } from '@/lib/config/registry';
import { onFileStored } from '@/lib/media/file-events';
import { fileTopic } from '@/lib/media/find-file';
import { pixelLimit } from '@/lib/media/image-facts';
import { onChange } from '@/lib/platform/changes';
import { registerJob } from '@/lib/platform/job-queue/job-type';
import { scheduleJob } from '@/lib/platform/job-queue/schedule';
import { onShutdown, repeatInProcess } from '@/lib/platform/jobs';
import { renderLibraryJob, resumeRuns } from './ahead/render-library';
import { enqueueUpload, renderUploadJob } from './ahead/render-uploads';
import { forgetCached, needsTrim, recordUse, trimCache } from './derivatives/cache';
import { derivativesStored } from './derivatives/obtain';
import { noteChangedFiles, retireOrphans } from './derivatives/orphans';
import { imageLimits } from './limits';
import { mountSamples } from './sample';
import { flushTopic } from './styles/flush-style';
import { styleKind } from './styles/style-kind';
import { startText } from './text/start-text';

export async function startImages(): Promise<void> {
  imageLimits();
  pixelLimit();
  mountSamples();
  startText();
  registerKind(styleKind);

  onChange(flushTopic, forgetCached);
  onChange(fileTopic, noteChangedFiles);
  // Only this process knows which derivatives it has served, and which files it saw change.
  repeatInProcess({
    name: 'derivative-index',
    everyMs: 60_000,
    run: () => retireOrphans().then(recordUse),
  });
  scheduleJob({
    name: 'derivative-cache',
    label: 'Trim the derivative cache',
    everyMs: 60_000,
    isNeeded: needsTrim,
    run: trimCache,
  });
  onShutdown(derivativesStored);

  registerJob(renderUploadJob);
  onFileStored(enqueueUpload);
  registerJob(renderLibraryJob);
  await resumeRuns();
}
