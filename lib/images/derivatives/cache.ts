import { LRUCache } from 'lru-cache';
import { imageLimits } from '@/lib/images/limits';
import { megabyte } from '@/lib/platform/bytes';
import { db, type Prisma } from '@/lib/platform/database/db';
import { processWide } from '@/lib/platform/process-wide';
import { storage } from '@/lib/platform/storage/storage';

const state = processWide('images.cache', () => {
  const maxSize = Math.max(1, imageLimits().BACKLOT_REPEAT_CACHE_MB * megabyte);
  return {
    recent: new LRUCache<string, Buffer>({
      maxSize,
      maxEntrySize: Math.ceil(maxSize / 8),
      sizeCalculation: (bytes) => bytes.length + 200,
    }),
    /** Served since the index last heard. */
    used: new Set<string>(),
    addedBytes: 0,
  };
});

/** In place of the time of an entry's last use. */
const retired = 0;

const limitBytes = () => Math.floor(imageLimits().BACKLOT_CACHE_MB * megabyte);

export function cacheKey(style: string, fingerprint: string, encoding: string): string {
  return `derivatives/${style}/${fingerprint}.${encoding}`;
}

/** Counts a derivative as used, and gives it if it is in memory. */
export function recallCached(key: string): Buffer | undefined {
  const { recent, used } = state();
  if (used.size < 100_000) used.add(key);
  return recent.get(key);
}

export function keepInMemory(key: string, bytes: Buffer): void {
  state().recent.set(key, bytes);
}

export function forgetCached(): void {
  state().recent.clear();
}

/** Never asks the database, so cached images outlast its outages. */
export async function readCached(key: string): Promise<Buffer | undefined> {
  const known = recallCached(key);
  if (known) return known;
  const stored = await storage().read(key);
  if (stored) keepInMemory(key, stored);
  return stored ?? undefined;
}

export async function writeCached(
  key: string,
  owner: { style: string; uri: string; version: string },
  bytes: Buffer,
): Promise<void> {
  const row = { ...owner, bytes: bytes.length, usedAt: Date.now() };
  await db().derivative.upsert({ where: { key }, create: { key, ...row }, update: row });
  await storage().write(key, bytes);
  state().addedBytes += bytes.length;
  if (state().addedBytes > limitBytes() / 20) await trimCache();
}

async function remove(keys: string[]): Promise<void> {
  for (const key of keys) {
    state().recent.delete(key);
    await storage().remove(key);
  }
  await db().derivative.deleteMany({ where: { key: { in: keys } } });
}

export async function removeCached(where: Prisma.DerivativeWhereInput): Promise<void> {
  for (;;) {
    const rows = await db().derivative.findMany({ where, select: { key: true }, take: 500 });
    if (rows.length > 0) await remove(rows.map(({ key }) => key));
    if (rows.length < 500) return;
  }
}

/** Marks entries for the next trim to remove. Unlike removing them, it fits in a transaction. */
export async function retireCached(where: Prisma.DerivativeWhereInput): Promise<void> {
  await db().derivative.updateMany({ where, data: { usedAt: retired } });
}

export interface CacheUsage {
  derivatives: number;
  bytes: number;
  limitBytes: number;
}

/** Of one style, or of all. */
export async function cacheUsage(style?: string): Promise<CacheUsage> {
  const { _count, _sum } = await db().derivative.aggregate({
    where: { style },
    _count: true,
    _sum: { bytes: true },
  });
  return { derivatives: _count, bytes: _sum.bytes ?? 0, limitBytes: limitBytes() };
}

export async function recordUse(): Promise<void> {
  const now = Date.now();
  const keys = [...state().used];
  state().used.clear();
  while (keys.length > 0) {
    await db().derivative.updateMany({
      where: { key: { in: keys.splice(0, 500) }, usedAt: { gt: retired, lt: now - 1000 } },
      data: { usedAt: now },
    });
  }
}

export async function needsTrim(): Promise<boolean> {
  if (await db().derivative.findFirst({ where: { usedAt: retired } })) return true;
  return (await cacheUsage()).bytes > limitBytes() * 0.95;
}

/** Evicts the least recently used, far enough that the writes before the next trim still fit. */
export async function trimCache(): Promise<void> {
  state().addedBytes = 0;
  await recordUse();
  await removeCached({ usedAt: retired });
  let excess = (await cacheUsage()).bytes - limitBytes() * 0.95;
  while (excess > 0) {
    const oldest = await db().derivative.findMany({ orderBy: { usedAt: 'asc' }, take: 200 });
    if (oldest.length === 0) return;
    const keys: string[] = [];
    for (const { key, bytes } of oldest) {
      if (excess > 0) keys.push(key);
      excess -= bytes;
    }
    await remove(keys);
  }
}
