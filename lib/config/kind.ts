import type { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import type { Requirement } from '@/lib/access/permissions';
import type { Finding } from '@/lib/platform/impact';
import type { HistoryRules } from './history/rules';

/** `default` comes from code, `overridden` is a default that was edited, `custom` was made here. */
export type ConfigState = 'default' | 'overridden' | 'custom';

export interface ConfigEntry<Doc> {
  name: string;
  /** Shared by every reader in the process: never change it in place. */
  data: Doc;
  /** 0 for a default. An edit names the version that it started from. */
  version: number;
  state: ConfigState;
  updatedAt: string | null;
  updatedBy: string | null;
}

/** Something that a document needs: other configuration, or a `file` by its URI. */
export interface Reference {
  kind: string;
  name: string;
  /** The field that holds the reference. */
  path?: string;
  /** The document may be saved while the target is missing. */
  optional?: boolean;
  /** The document may read the target, which cannot be known. The name `*` stands for all of the kind. */
  uncertain?: boolean;
  /** `replaceReference` cannot rewrite it, as in a script. */
  fixed?: boolean;
}

type ReferrerEffect = 'alters' | 'breaks' | undefined;

export interface ConfigChange<Doc> {
  actor: Actor;
  name: string;
  /** Null when the document is being created. */
  before: Doc | null;
  /** Null when it is being deleted; the default when it is being reverted. */
  after: Doc | null;
  /** Set by `applyChange` when an earlier version comes back, as by Undo. */
  isRestored?: boolean;
  /** Of a deletion: the document that takes its place wherever it is used. */
  replacement?: string;
  /** Of a deletion: the OAuth2 grants that go with it are to be revoked at their providers. */
  revoke?: boolean;
  /** Its maker chose each field that it changes, as by Reset or Undo, and replaces no whole document. */
  isByField?: boolean;
  /** The audit entry of the deletion, of this document or of another, that this change undoes. */
  undoesDeletion?: number;
}

/**
 * A sort of named configuration. Declaring one gives it storage, an in-memory snapshot, defaults,
 * stale-edit detection, history, undo, impact, dry runs, usage tracking, export and REST routes.
 */
export interface ConfigKind<Doc = unknown> {
  /** Stored with each document, so it can never change. */
  kind: string;
  /** As in "There is no image style …". */
  noun: string;
  /** Must accept its own output, and hold no secret. It may be a getter. */
  schema: z.ZodType<Doc>;
  /** By default a machine name. It may normalise. */
  nameSchema?: z.ZodType<string>;
  /** The ready-made documents, as input for the schema. */
  builtIn?: Record<string, unknown>;
  readPermission: Requirement;
  managePermission: Requirement;
  /** The document's page. */
  href(name: string): string;
  /** What people call a document, where that is not its label. */
  title?(name: string, data: Doc | undefined): string;
  /** The site that a document belongs to. Shared ones can be changed only with access to all sites. */
  siteOf?(name: string): string | null;
  /** The site in whose audit log a document's changes stand, where that is not `siteOf`. */
  auditSiteOf?(name: string): string;
  /** Narrows who may read or change a document, beyond the permission and the site. */
  visibleTo?(actor: Actor, name: string): boolean;
  references?(data: Doc, name: string): Reference[];
  /** References are cached. If they depend on more than the document, an object that changes with that. */
  referencesVaryWith?(): object;
  /** Gives `data` with its references to `from` pointing at `to`, for deleting with a replacement. */
  replaceReference?(data: Doc, from: Reference, to: string): Doc;
  /** Why `candidate` cannot take the place of `deleted`, if it cannot. */
  replacementProblem?(deleted: Doc, candidate: Doc): string | undefined;
  /** What an edit does to the documents that refer to it. By default, all but a new label alters them. */
  effectOnReferrers?(before: Doc, after: Doc): ReferrerEffect | Promise<ReferrerEffect>;
  /** Whether a new value of the variable that `reference` names breaks the document, or shows what is private. */
  checkValue?(
    data: Doc,
    reference: Reference,
    value: unknown,
  ): Promise<'breaks' | 'exposes' | undefined>;
  /** What a deletion does outside Backlot, where it cannot be counted. */
  deletionNote?: string;
  history?: HistoryRules<Doc>;
  /** Throws to refuse. Runs for every save, import, restore, revert and delete, and their dry runs. */
  check?(change: ConfigChange<Doc>): void | Promise<void>;
  /**
   * What the change does beyond its own fields, its `cascade` and the documents that refer to it,
   * which are reported without asking. It runs before the write, and only reads.
   */
  impact?(change: ConfigChange<Doc>): readonly Finding[] | Promise<readonly Finding[]>;
  /** Changes other configuration to match, with `applyChange`. It runs after the write. */
  cascade?(change: ConfigChange<Doc>): void | Promise<void>;
  /** Writes what is not configuration, last and in the same transaction. A dry run skips it. */
  afterWrite?(change: ConfigChange<Doc>): void | Promise<void>;
}
