import PQueue from 'p-queue';
import { snapshot } from '@/lib/config/snapshot';
import { styleKind } from '@/lib/images/styles/style-kind';
import { takesStyles, type MediaFile } from '@/lib/media/media-file';
import { processWide } from '@/lib/platform/process-wide';
import { renderFileAhead } from './render-file';

const uploads = processWide('images.uploadsAhead', () => ({
  line: new PQueue({ concurrency: 1 }),
  stop: new AbortController(),
}));

/** Renders a new or replaced file in each style that asks for it, one image at a time. */
export async function renderUpload(file: MediaFile): Promise<void> {
  if (!takesStyles(file) || file.expiresAt) return;
  const { line, stop } = uploads();
  const styles = [...snapshot(styleKind).values()].filter(({ data }) => data.renderAhead);
  await line.addAll(
    styles.map(({ name }) => async () => {
      if (!stop.signal.aborted) await renderFileAhead(name, file, stop.signal);
    }),
  );
}

export function uploadsRendered(): Promise<void> {
  return uploads().line.onIdle();
}

/** What is left waiting is rendered at its first request. */
export function stopRenderingUploads(): Promise<void> {
  uploads().stop.abort();
  return uploadsRendered();
}
