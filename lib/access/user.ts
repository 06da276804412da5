import { z } from 'zod';
import type { Rows } from '@/lib/platform/database/db';
import type { Actor } from './actor';
import { readLimit } from './grants';
import { toRole } from './roles';

export const email = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .regex(/^[^\s@\p{Cc}]+@[^\s@\p{Cc}]+$/u, 'Must be an email address.');

export const userSchema = z.object({
  id: z.string(),
  email: z.string(),
  name: z.string(),
  role: z.string(),
  sites: z.array(z.string()).nullable(),
  disabled: z.boolean(),
  version: z.number(),
  lastSignInAt: z.string().nullable(),
});

export type User = z.infer<typeof userSchema>;
export type UserRow = Rows.User & { role: Rows.Role };

export function toUser(row: Rows.User): User {
  const { id, email, name, disabled, version } = row;
  return {
    ...{ id, email, name, disabled, version },
    role: row.roleName,
    sites: readLimit(row.sites),
    lastSignInAt: row.lastSignInAt?.toISOString() ?? null,
  };
}

export function actorOfUser(row: UserRow): Actor {
  return {
    type: 'user',
    id: row.id,
    label: row.email,
    permissions: toRole(row.role).permissions,
    sites: readLimit(row.sites),
    oauthClients: null,
  };
}
