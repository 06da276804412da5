import { registerFolder } from '@/lib/media/wrappers/folders';
import { packagePath } from '@/lib/platform/package-root';

/** Our own picture, for previews before anything is uploaded. */
export const sampleUri = 'module://backlot/sample.jpg';

export function mountSamples(): void {
  registerFolder('module://backlot', packagePath('assets', 'images'));
}
