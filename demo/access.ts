import type { Actor } from '@/lib/access/actor';
import { createApiKey } from '@/lib/access/api-keys';
import { generatePassword } from '@/lib/access/passwords';
import { saveRole } from '@/lib/access/roles';
import { actorOfSignIn, signIn } from '@/lib/access/sign-in';
import { createUser } from '@/lib/access/users';

export interface Account {
  name: string;
  email: string;
  password: string;
}

/** Creates a user and signs them in, so that what they go on to do is theirs in the audit log. */
export async function addAccount(
  actor: Actor,
  user: { name: string; email: string; role: string; sites?: string[] },
): Promise<Account & { actor: Actor }> {
  const account = { ...user, password: generatePassword() };
  await createUser(actor, account);
  const signedIn = await actorOfSignIn(await signIn(account, 'demo'));
  if (!signedIn) throw new Error(`${user.email} could not sign in.`);
  return { ...account, actor: signedIn };
}

/** Gives the site manager's account. */
export async function seedAccess(actor: Actor): Promise<Account> {
  await saveRole(actor, {
    name: 'designer',
    label: 'Designer',
    permissions: ['styles.manage', 'bundles.manage', 'media.read', 'variables.read'],
  });
  await addAccount(actor, { name: 'Designer', email: 'design@example.org', role: 'designer' });
  for (const site of ['blog', 'shop']) {
    await createApiKey(actor, {
      label: `The ${site}'s front end`,
      permissions: ['media.read', 'variables.read', 'oauth.tokens'],
      sites: [site],
      oauthClients: ['crm'],
    });
  }
  const manager = { name: 'Blog manager', email: 'blog@example.org', role: 'site_manager' };
  return addAccount(actor, { ...manager, sites: ['blog'] });
}
