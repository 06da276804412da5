import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { z } from 'zod';
import { onChange } from './changes';
import { db, type Rows } from './database/db';
import { environment } from './environment';
import { BacklotError } from './errors';
import { processWide } from './process-wide';
import { rootSecret, secretFile } from './root-secret';
import { settings } from './settings';
import { deriveKey, deriveKeyFrom } from './signing';
import { announce, requireTransaction, transaction } from './transaction';

const wrapping = 'vault.wrapping';
const onDisk = 'vault.disk';

const vaultSettings = environment(
  'vault',
  z.object({ BACKLOT_PREVIOUS_SECRET: z.string().optional() }),
);

/** A retired key stays in memory: a row read just before it was resealed must still open. */
const keyring = processWide('vault', () => ({ keys: new Map<number, Buffer>(), currentId: 0 }));

function encrypt(key: Buffer, plain: Buffer, place: string): string {
  const iv = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', key, iv).setAAD(Buffer.from(place));
  const body = Buffer.concat([cipher.update(plain), cipher.final()]);
  return Buffer.concat([iv, cipher.getAuthTag(), body]).toString('base64url');
}

function decrypt(key: Buffer, encrypted: string, place: string): Buffer | undefined {
  const bytes = Buffer.from(encrypted, 'base64url');
  try {
    const iv = bytes.subarray(0, 12);
    const decipher = createDecipheriv('aes-256-gcm', key, iv, { authTagLength: 16 });
    decipher.setAAD(Buffer.from(place)).setAuthTag(bytes.subarray(12, 28));
    return Buffer.concat([decipher.update(bytes.subarray(28)), decipher.final()]);
  } catch {
    return undefined;
  }
}

type WrappedKey = Pick<Rows.VaultKey, 'id' | 'wrapped'>;

function unwrap(secret: string, { id, wrapped }: WrappedKey): Buffer | undefined {
  return decrypt(deriveKeyFrom(secret, wrapping), wrapped, `key ${id}`);
}

function wrap(key: Buffer, id: number): string {
  return encrypt(deriveKey(wrapping), key, `key ${id}`);
}

/** Whether a database with these keys was set up with this root secret. */
export function opensVault(secret: string, keys: readonly WrappedKey[]): boolean {
  return keys.every((key) => unwrap(secret, key));
}

function wrongSecret(): BacklotError {
  const source = settings().secret
    ? 'BACKLOT_SECRET'
    : `BACKLOT_SECRET is not set, and ${secretFile()}`;
  const detail = [
    `${source} is not the secret that this database was set up with.`,
    'Give every node and command that same BACKLOT_SECRET.',
    'To change it, start once with the old one in BACKLOT_PREVIOUS_SECRET.',
    'If it is lost, "backlot secrets reset" forgets the OAuth2 secrets and tokens that it protected.',
  ];
  return new BacklotError('internal', 'wrong_secret', detail.join(' '));
}

async function loadKeys(): Promise<void> {
  const ring = keyring();
  for (const { id, wrapped } of await db().vaultKey.findMany()) {
    const key = ring.keys.get(id) ?? unwrap(rootSecret(), { id, wrapped });
    if (!key) throw wrongSecret();
    ring.keys.set(id, key);
    ring.currentId = Math.max(ring.currentId, id);
  }
}

/** Makes the key that seals from the next transaction on. Its id is a revision, so never reused. */
export async function addVaultKey(): Promise<void> {
  const id = requireTransaction().revision;
  await db().vaultKey.create({ data: { id, wrapped: wrap(randomBytes(32), id) } });
  announce('vault', String(id));
}

async function rewrapFrom(previousSecret: string): Promise<void> {
  for (const { id, wrapped } of await db().vaultKey.findMany()) {
    const key = unwrap(previousSecret, { id, wrapped });
    if (key) await db().vaultKey.update({ where: { id }, data: { wrapped: wrap(key, id) } });
  }
}

export async function startVault(): Promise<void> {
  const previousSecret = vaultSettings().BACKLOT_PREVIOUS_SECRET;
  if (previousSecret) await transaction(() => rewrapFrom(previousSecret));
  onChange('vault', loadKeys);
  await loadKeys();
  if (keyring().currentId !== 0) return;
  await transaction(async () => {
    if ((await db().vaultKey.count()) === 0) await addVaultKey();
  });
  await loadKeys();
}

/** The id of the key that seals, with which each value sealed by it begins. */
export function currentKeyId(): number {
  return keyring().currentId;
}

/**
 * Encrypts a value as JSON. It opens only at the same `place`, the id of its row. A transaction
 * starts from up-to-date memory, so inside one the key cannot be one that a rotation has retired.
 */
export function seal(value: unknown, place: string): string {
  requireTransaction();
  const { keys, currentId } = keyring();
  const key = keys.get(currentId);
  if (!key) throw new Error('The vault is not started.');
  return `${currentId}.${encrypt(key, Buffer.from(JSON.stringify(value)), place)}`;
}

/** Encrypts a value for a file. The key needs no database, and a rotation does not retire it. */
export function sealForDisk(value: unknown, place: string): string {
  return encrypt(deriveKey(onDisk), Buffer.from(JSON.stringify(value)), place);
}

/** Gives nothing if the value is damaged, or was sealed under another root secret. */
export function unsealFromDisk<Value>(sealed: string, place: string): Value | undefined {
  for (const secret of [rootSecret(), vaultSettings().BACKLOT_PREVIOUS_SECRET]) {
    const plain = secret && decrypt(deriveKeyFrom(secret, onDisk), sealed, place);
    if (plain) return JSON.parse(plain.toString()) as Value;
  }
  return undefined;
}

export async function unseal<Value>(sealed: string, place: string): Promise<Value> {
  const [id, encrypted = ''] = sealed.split('.');
  const { keys } = keyring();
  // Another process has rotated, and the change feed has yet to say so.
  if (!keys.has(Number(id))) await loadKeys();
  const key = keys.get(Number(id));
  const plain = key && decrypt(key, encrypted, place);
  if (plain) return JSON.parse(plain.toString()) as Value;
  throw new BacklotError('internal', 'sealed_value_damaged', `The stored "${place}" is damaged.`);
}
