import { z } from 'zod';

/** A backup is a gzipped tar file: the manifest, the database, the secret, then `files/…`. */
export const entryNames = {
  manifest: 'backlot-backup.json',
  database: 'backlot.db',
  secret: 'secret',
};

export const manifestSchema = z.object({
  format: z.literal(1),
  createdAt: z.iso.datetime(),
  files: z.number(),
});

export type Manifest = z.infer<typeof manifestSchema>;

/** The time in a form that every file system takes as a name. */
export function timeForName(): string {
  return new Date().toISOString().replace(/\.\d+|:/g, '');
}
