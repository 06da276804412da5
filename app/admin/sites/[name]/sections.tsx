import type { ReactNode } from 'react';
import { changeLayerAction } from '@/app/admin/realms/actions';
import { setMembershipAction } from '@/app/admin/sites/actions';
import { createUserAction } from '@/app/admin/users/actions';
import { languageName } from '@/components/realms/language-name';
import { SettingsCard } from '@/components/realms/layer/settings-card';
import { LanguageSwitcher } from '@/components/realms/site/language-switcher';
import { SiteMembers } from '@/components/realms/site/site-members';
import { can, type Actor } from '@/lib/access/actor';
import { covers } from '@/lib/access/grants';
import { listRoles } from '@/lib/access/roles';
import { listSiteMembers } from '@/lib/access/site-members';
import { listUsers } from '@/lib/access/users';
import { getLayerSettings } from '@/lib/realms/layer-settings';
import { layerHref } from '@/lib/realms/links';
import { getSiteLayers } from '@/lib/realms/overview/sites';

export async function settingsSection(
  actor: Actor,
  site: string,
  language?: string,
): Promise<ReactNode> {
  const address = language
    ? { realm: 'site_language', key: `${site}:${language}` }
    : { realm: 'site', key: site };
  const layer = await getLayerSettings(actor, address);
  const { own, languages, others } = await getSiteLayers(actor, { site });
  if (language && !languages.some(({ tag }) => tag === language)) {
    languages.push({ tag: language, overrides: 0 });
  }
  const tabs = [
    { name: `site/${site}`, label: 'All languages', overrides: own },
    ...languages.map(({ tag, overrides }) => ({
      name: `site_language/${site}:${tag}`,
      label: languageName(tag) ?? tag,
      overrides,
    })),
    ...others.slice(0, 10).map((other) => ({ ...other, label: other.name })),
  ].map(({ name, ...tab }) => ({
    ...tab,
    href: layerHref(name),
    current: name === `${layer.realm}/${layer.key}`,
  }));
  const description = language
    ? `What this site overrides in ${languageName(language) ?? language} alone.`
    : 'What this site overrides. The rest is inherited.';
  return (
    <SettingsCard
      {...{ actor, layer, description }}
      change={changeLayerAction}
      switcher={<LanguageSwitcher tabs={tabs} />}
    />
  );
}

export async function membersSection(actor: Actor, site: string): Promise<ReactNode> {
  const members = await listSiteMembers(actor, site);
  if (!can(actor, 'users.manage')) return <SiteMembers site={site} members={members} />;
  const controls = {
    roles: (await listRoles(actor))
      .filter(({ permissions }) =>
        covers(actor, { permissions, sites: [site], oauthClients: null }),
      )
      .map(({ name, label }) => ({ value: name, label })),
    candidates: (await listUsers(actor))
      .filter(({ sites }) => sites && !sites.includes(site))
      .map(({ id, email, disabled }) => ({
        value: id,
        label: disabled ? `${email} (disabled)` : email,
      })),
    createUser: createUserAction,
    setMembership: setMembershipAction,
  };
  return <SiteMembers {...{ site, members, controls }} />;
}
