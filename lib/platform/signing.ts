import { createHash, createHmac, hkdfSync, timingSafeEqual } from 'node:crypto';
import { processWide } from './process-wide';
import { rootSecret } from './root-secret';

const keys = processWide('derivedKeys', () => new Map<string, Buffer>());

export function deriveKeyFrom(secret: string, purpose: string): Buffer {
  return Buffer.from(hkdfSync('sha256', secret, 'backlot', purpose, 32));
}

/** A 256-bit key from the root secret. Each purpose has its own, so none can stand in for another. */
export function deriveKey(purpose: string): Buffer {
  let key = keys().get(purpose);
  if (!key) {
    key = deriveKeyFrom(rootSecret(), purpose);
    keys().set(purpose, key);
  }
  return key;
}

export const signatureLength = 22;

/** A URL-safe, 132-bit signature of the values, whose boundaries are signed too. */
export function sign(purpose: string, ...values: (string | number)[]): string {
  const mac = createHmac('sha256', deriveKey(purpose)).update(JSON.stringify(values.map(String)));
  return mac.digest('base64url').slice(0, signatureLength);
}

/** Compares in constant time. */
export function sameSecret(given: string, expected: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(expected));
}
