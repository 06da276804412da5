import type { ImportResult } from './import-result';

/** A document that a file asks for, not yet checked or saved. */
export interface Draft {
  kind: string;
  name: string;
  data: unknown;
  file: string;
  warnings: string[];
}

/** What reading gives: a draft, or the reason that there is none. */
export type Finding = Draft | ImportResult;

export function isDraft(finding: Finding): finding is Draft {
  return 'data' in finding;
}
