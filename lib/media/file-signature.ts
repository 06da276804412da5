import { db } from '@/lib/platform/database/db';
import { sign, signatureLength } from '@/lib/platform/signing';
import { findFileByUri } from './find-file';
import type { MediaFile } from './media-file';
import { mediaSettings } from './settings';

// A URI can be given to another file, so an expiring URL also signs the id of its file.

/** A signature of the values and the file's id, followed by that id. */
export function signForFile(
  fileId: string | undefined,
  purpose: string,
  ...values: (string | number)[]
): string {
  return fileId ? sign(purpose, ...values, fileId) + fileId : sign(purpose, ...values);
}

/** The id that a signature claims. Only a comparison with `signForFile` shows that it is true. */
export function fileIdIn(signature: string): string | undefined {
  return signature.slice(signatureLength) || undefined;
}

/** The first release signed no id. Its URLs open only the files that it can have made them for. */
async function fitsLegacySignature(file: MediaFile, expires: number): Promise<boolean> {
  if (!(await db().legacySignedFile.findUnique({ where: { fileId: file.id } }))) return false;
  // An expiry was rounded down by at most a twelfth of the lifetime.
  const lifetime = mediaSettings().signedUrlSeconds;
  const signedBy = expires - lifetime + Math.ceil(lifetime / 12);
  if (Date.parse(file.createdAt) <= signedBy * 1000) return true;
  // The lifetime may have been shorter then, so the age counts only if the URI had another file.
  const where = { kind: 'file', name: file.uri, action: { in: ['deleted', 'expired'] } };
  return !(await db().auditEntry.findFirst({ where, select: { id: true } }));
}

/** Whether a URI still holds the file that a valid, expiring signature was made for. */
export async function holdsSignedFile(
  uri: string,
  fileId: string | undefined,
  expires: number,
): Promise<boolean> {
  const file = await findFileByUri(uri);
  if (fileId) return file?.id === fileId;
  return !file || fitsLegacySignature(file, expires);
}
