import { log } from '@/lib/platform/log';
import { applyConfig } from './config-file/apply-config';
import { findDefaultProblems } from './config-file/check-defaults';
import { findConfigFile, loadConfigFile } from './config-file/load-config-file';
import { drupalKeys } from './drupal/drupal-keys';

export async function startTransfer(): Promise<void> {
  drupalKeys();
  const file = findConfigFile();
  if (!file) return;
  applyConfig(await loadConfigFile(file), file);
  for (const problem of await findDefaultProblems()) log().warn(problem);
}
