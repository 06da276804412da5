import { currentBrowsers, encodingFor } from '@/lib/images/output-format';
import type { Plan } from '@/lib/images/plan';
import { estimateMemory } from '@/lib/images/render/memory-estimate';
import { renderQueue } from '@/lib/images/render/queue';
import { render } from '@/lib/images/render/render';
import { imageMimetypes, sniffImageFormat } from '@/lib/media/image-facts';
import type { PreviewImage } from './preview-schema';

export function toPreviewImage(plan: Plan, bytes: Buffer): PreviewImage {
  const format = sniffImageFormat(bytes) ?? 'png';
  const dataUrl = `data:${imageMimetypes[format]};base64,${bytes.toString('base64')}`;
  return { dataUrl, ...plan.size, frames: plan.frames, format, bytes: bytes.length };
}

/** Renders for someone who is editing: ahead of visitors, and past the cache. */
export async function renderPreview(plan: Plan): Promise<PreviewImage> {
  const encoding = encodingFor(plan, currentBrowsers);
  const bytes = await renderQueue().run(estimateMemory(plan, encoding), 'preview', () =>
    render(plan, encoding, true),
  );
  return toPreviewImage(plan, bytes);
}
