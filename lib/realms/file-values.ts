import type { Actor } from '@/lib/access/actor';
import type { Reference } from '@/lib/config/kind';
import { processWide } from '@/lib/platform/process-wide';
import type { Json } from '@/lib/platform/schemas';
import type { ValueRule } from './variable-types';

/** Throws if the actor may not use the file. A URI that holds nothing yet should pass. */
export type FileCheck = (actor: Actor, uri: string) => void | Promise<void>;

const checks = processWide('realms.fileChecks', (): FileCheck[] => []);

/**
 * A style can draw the file that a variable names into a public image, so naming one takes the
 * right to read it. Files belong to a later part, which hands in that check.
 */
export function registerFileCheck(check: FileCheck): void {
  checks().push(check);
}

function uriOf(rule: ValueRule | undefined, value: Json): string | undefined {
  return rule?.type === 'file' && typeof value === 'string' && value ? value : undefined;
}

export async function requireUsableFile(
  actor: Actor,
  rule: ValueRule | undefined,
  value: Json,
): Promise<void> {
  const uri = uriOf(rule, value);
  if (uri) for (const check of checks()) await check(actor, uri);
}

/** Lets the library say which settings use a file. */
export function fileReferences(
  rule: ValueRule | undefined,
  value: Json,
  path: string,
): Reference[] {
  const uri = uriOf(rule, value);
  return uri ? [{ kind: 'file', name: uri, path, optional: true }] : [];
}
