import { registerKind } from '@/lib/config/registry';
import { onFileStored } from '@/lib/media/file-events';
import { fileTopic } from '@/lib/media/find-file';
import { pixelLimit } from '@/lib/media/image-facts';
import { onChange } from '@/lib/platform/changes';
import { onShutdown, scheduleJob } from '@/lib/platform/jobs';
import { advanceRuns, expectRuns, runTopic } from './ahead/advance-runs';
import { renderUpload, stopRenderingUploads } from './ahead/render-uploads';
import { forgetCached, trimCache } from './derivatives/cache';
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
  scheduleJob({
    name: 'derivative-cache',
    everyMs: 60_000,
    run: () => retireOrphans().then(trimCache),
  });
  onShutdown(derivativesStored);

  onFileStored(renderUpload);
  onChange(runTopic, expectRuns);
  scheduleJob({ name: 'render-ahead', everyMs: 500, run: advanceRuns });
  onShutdown(stopRenderingUploads);
}
