import {
  ArrowLeftRight,
  Boxes,
  Braces,
  Cloud,
  FileText,
  FlaskConical,
  Globe,
  Grid3x3,
  House,
  Images,
  KeyRound,
  Layers,
  ListChecks,
  MonitorSmartphone,
  Plug,
  ScrollText,
  ShieldCheck,
  Users,
  WandSparkles,
  type LucideIcon,
} from 'lucide-react';
import { can, isAdministrator, type Grant } from '@/lib/access/actor';
import type { Requirement } from '@/lib/access/permissions';

type Audience = Requirement | 'administrator';

export interface Section {
  group: string;
  label: string;
  href: string;
  icon: LucideIcon;
  /** Decides only whether the link is shown. The page checks for itself. */
  permission: Audience;
}

const values: Requirement = ['variables.read', 'variables.edit', 'realms.manage'];
const bundles: Requirement = ['bundles.manage', 'media.read'];
const configuration: Requirement = [
  'styles.manage',
  'bundles.manage',
  'realms.manage',
  'oauth.manage',
];

const groups: Record<string, [string, string, LucideIcon, Audience][]> = {
  '': [['Home', '', House, 'signed-in']],
  Media: [
    ['Library', '/media', Images, ['media.read', 'media.manage']],
    ['Image styles', '/styles', WandSparkles, ['styles.manage', 'media.read']],
    ['Bundles', '/bundles', Boxes, bundles],
    ['Responsive sets', '/responsive-sets', MonitorSmartphone, bundles],
    ['Entities', '/entities', FileText, ['media.read', 'media.manage']],
    ['Sources', '/sources', Cloud, 'media.manage'],
  ],
  Settings: [
    ['Sites', '/sites', Globe, values],
    ['Variables', '/variables', Braces, values],
    ['Realms', '/realms', Layers, values],
    ['Matrix', '/matrix', Grid3x3, values],
    ['Playground', '/playground', FlaskConical, 'variables.read'],
  ],
  Integrations: [
    ['OAuth2 clients', '/oauth-clients', Plug, 'oauth.manage'],
    ['Import and export', '/transfer', ArrowLeftRight, configuration],
  ],
  Access: [
    ['Users', '/users', Users, 'users.manage'],
    ['Roles', '/roles', ShieldCheck, 'users.manage'],
    ['API keys', '/api-keys', KeyRound, 'users.manage'],
    ['Audit log', '/audit', ScrollText, 'audit.read'],
  ],
  System: [['Jobs', '/jobs', ListChecks, 'administrator']],
};

export const sections: Section[] = Object.entries(groups).flatMap(([group, members]) =>
  members.map(([label, path, icon, permission]) => ({
    ...{ group, label, icon, permission },
    href: `/admin${path}`,
  })),
);

export function isShownTo(actor: Grant, { permission }: Section): boolean {
  return permission === 'administrator' ? isAdministrator(actor) : can(actor, permission);
}

export function sectionAt(pathname: string): Section | undefined {
  const start = pathname.split('/').slice(0, 3).join('/');
  return sections.find(({ href }) => href === start);
}
