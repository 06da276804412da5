import { z } from 'zod';
import { requireChangeSite } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { listUsers, updateUser } from '@/lib/access/users';
import { invalid, notFound } from '@/lib/platform/errors';
import { line, machineName } from '@/lib/platform/schemas';

/** Adds a site to a user's limit or takes it out, and leaves their other sites alone. */
export const setMembership = guarded({
  permission: 'users.manage',
  input: z.strictObject({ site: machineName, user: line(100), member: z.boolean() }),
  async run(actor, { site, user: id, member }): Promise<void> {
    requireChangeSite(actor, site);
    const user = (await listUsers(actor)).find((each) => each.id === id);
    if (!user) throw notFound('user', id);
    if (user.sites === null) throw invalid('user', `${user.email} has access to every site.`);
    const others = user.sites.filter((name) => name !== site);
    const sites = member ? [...others, site] : others;
    await updateUser(actor, { id, sites, version: user.version });
  },
});
