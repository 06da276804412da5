import { db } from '@/lib/platform/database/db';
import { messageOf } from '@/lib/platform/errors';
import { log } from '@/lib/platform/log';
import { processWide } from '@/lib/platform/process-wide';
import { contextToQuery } from '@/lib/realms/context';
import type { Address } from './address';

/** What this process last wrote for each style, so that a popular broken URL is not a write a hit. */
const written = processWide(
  'images.failures',
  () => new Map<string, { uri: string; context: string; message: string; at: Date }>(),
);

const warn = (err: unknown) => log().warn({ err }, "Could not record a style's failure");

/** Keeps the cause for the style's page. */
export async function noteFailure(address: Address, error: unknown): Promise<void> {
  const { style } = address;
  const failure = {
    uri: address.subject.uri ?? '',
    context: contextToQuery(address.context),
    message: messageOf(error).replaceAll('\0', '').slice(0, 2000),
    at: new Date(),
  };
  const last = written().get(style);
  if (last?.message === failure.message && Date.now() - last.at.getTime() < 1000) return;
  written().set(style, failure);
  await db()
    .styleFailure.upsert({ where: { style }, create: { style, ...failure }, update: failure })
    .catch(warn);
}

/** Withdraws the failure once the same request works. */
export async function noteSuccess({ style, subject, context }: Address): Promise<void> {
  const last = written().get(style);
  if (last?.uri !== (subject.uri ?? '') || last.context !== contextToQuery(context)) return;
  written().delete(style);
  await db()
    .styleFailure.deleteMany({ where: { style, uri: last.uri, context: last.context } })
    .catch(warn);
}
