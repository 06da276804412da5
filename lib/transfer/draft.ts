import type { ConfigKind } from '@/lib/config/kind';
import { snapshot } from '@/lib/config/snapshot';
import type { ImportResult } from './import-result';

/** A document that a file asks for, not yet checked or saved. */
export interface Draft {
  kind: string;
  name: string;
  data: unknown;
  /** For a draft that adds to a document: its data on top of what is stored when it is saved. */
  over?: (stored: unknown) => unknown;
  file: string;
  warnings: string[];
}

/** The data of a draft that keeps part of the stored document, as that stands at the save. */
export function addedTo<Doc>(
  kind: ConfigKind<Doc>,
  name: string,
  add: (stored: Doc | undefined) => unknown,
): Pick<Draft, 'kind' | 'name' | 'data' | 'over'> {
  const data = add(snapshot(kind).get(name)?.data);
  return { kind: kind.kind, name, data, over: (stored) => add(stored as Doc | undefined) };
}

/** What reading gives: a draft, or the reason that there is none. */
export type Finding = Draft | ImportResult;

export function isDraft(finding: Finding): finding is Draft {
  return 'data' in finding;
}
