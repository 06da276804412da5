import { registerKind } from '@/lib/config/registry';
import { pixelLimit } from '@/lib/media/image-facts';
import { onChange } from '@/lib/platform/changes';
import { onShutdown, scheduleJob } from '@/lib/platform/jobs';
import { forgetCached, trimCache } from './derivatives/cache';
import { derivativesStored } from './derivatives/obtain';
import { imageLimits } from './limits';
import { mountSamples } from './sample';
import { flushTopic } from './styles/flush-style';
import { styleKind } from './styles/style-kind';

export async function startImages(): Promise<void> {
  imageLimits();
  pixelLimit();
  mountSamples();
  registerKind(styleKind);
  onChange(flushTopic, forgetCached);
  scheduleJob({ name: 'derivative-cache', everyMs: 60_000, run: trimCache });
  onShutdown(derivativesStored);
}
