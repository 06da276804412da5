import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import PQueue from 'p-queue';
import { z } from 'zod';
import { processWide } from '@/lib/platform/process-wide';

export const newPassword = z.string().min(10).max(500);

/** One of OWASP's equivalent scrypt settings, chosen for its modest 32 MB a hash. */
const cost = { N: 2 ** 15, r: 8, p: 3 };

// Hashes share four threads with file reads and sharp; a burst of sign-ins must not take them all.
const hashing = processWide('passwordHashing', () => new PQueue({ concurrency: 1 }));

function derive(password: string, salt: Buffer, options: typeof cost): Promise<Buffer> {
  const maxmem = 256 * options.N * options.r;
  return hashing().add(
    () =>
      new Promise<Buffer>((resolve, reject) => {
        // Keyboards differ in how they compose accents.
        scrypt(password.normalize('NFKC'), salt, 32, { ...options, maxmem }, (error, key) =>
          error ? reject(error) : resolve(key),
        );
      }),
  );
}

function encode(salt: Buffer, key: Buffer): string {
  return ['scrypt', cost.N, cost.r, cost.p, salt.toString('base64'), key.toString('base64')].join(
    '$',
  );
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  return encode(salt, await derive(password, salt, cost));
}

/** A hash whose password nobody knows. It takes no time, so it can be made in a transaction. */
export function unknownPasswordHash(): string {
  return encode(randomBytes(16), randomBytes(32));
}

/** Takes as long without a hash as with one, so that timing does not tell which accounts exist. */
export async function verifyPassword(password: string, hash: string | undefined): Promise<boolean> {
  if (hash === undefined) return hashPassword(password).then(() => false);
  const [, N, r, p, salt = '', key = ''] = hash.split('$');
  const options = { N: Number(N), r: Number(r), p: Number(p) };
  const derived = await derive(password, Buffer.from(salt, 'base64'), options);
  return timingSafeEqual(derived, Buffer.from(key, 'base64'));
}

export function generatePassword(): string {
  return randomBytes(15).toString('base64url');
}
