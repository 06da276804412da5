import { db } from '@/lib/platform/database/db';
import { messageOf } from '@/lib/platform/errors';
import { log } from '@/lib/platform/log';
import { processWide } from '@/lib/platform/process-wide';
import { contextToQuery } from '@/lib/realms/context';
import type { Address } from './address';

/** What this process last wrote for each style, so that a popular broken URL is not a write a hit. */
const written = processWide(
  'images.failures',
  () => new Map<string, { message: string; at: Date }>(),
);

const warn = (err: unknown) => log().warn({ err }, "Could not record a style's failure");

/** Keeps the cause for the style's page. There is a `fingerprint` when only drawing failed. */
export async function noteFailure(
  { style, subject, context }: Address,
  error: unknown,
  fingerprint: string | null = null,
): Promise<void> {
  const failure = {
    uri: subject.uri ?? '',
    entity: (subject.uri === null && subject.entity) || null,
    context: contextToQuery(context),
    message: messageOf(error).replaceAll('\0', '').slice(0, 2000),
    at: new Date(),
    fingerprint,
  };
  const last = written().get(style);
  if (last?.message === failure.message && Date.now() - last.at.getTime() < 1000) return;
  written().set(style, failure);
  await db()
    .styleFailure.upsert({ where: { style }, create: { style, ...failure }, update: failure })
    .catch(warn);
}

/** Removes a style's failure if it is the one described, whichever process recorded it. */
export async function withdrawFailure(
  where: { style: string } & ({ fingerprint: string } | { at: Date }),
): Promise<void> {
  const removed = await db().styleFailure.deleteMany({ where }).catch(warn);
  if (removed?.count) written().delete(where.style);
}
