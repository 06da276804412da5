import { onShutdown } from '@/lib/platform/jobs';
import { mountBundledFonts } from './fonts/mount-bundled-fonts';
import { endIdleSandboxes } from './script/run-script';
import { startStoringResults } from './script/stored-results';

export function startText(): void {
  mountBundledFonts();
  startStoringResults();
  onShutdown(endIdleSandboxes);
}
