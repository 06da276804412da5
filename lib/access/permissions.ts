/** Every permission, with what it lets a person do. */
export const permissionDescriptions = {
  'styles.manage': 'Create, change and delete image styles',
  'styles.dynamic_text': 'Write scripts that compute text on images',
  'media.read': 'Browse files, and get their URLs and renderings',
  'media.manage': 'Upload, change and delete files and entities',
  'media.private':
    'See and add private files; with all sites, also set the addresses of remote sources',
  'bundles.manage': 'Create, change and delete bundles',
  'realms.manage': 'Define variables, realms and sites',
  'variables.read': 'Read the values of variables',
  'variables.edit': 'Override the values of variables; with all sites, also define and delete them',
  'oauth.manage':
    'Manage OAuth2 connections and credentials; with all sites, also register clients',
  'oauth.tokens': 'Get access tokens',
  'users.manage': 'Manage users, roles and API keys',
  'audit.read': 'Read the audit log',
  'metrics.read': 'Read the Prometheus metrics',
} as const;

export type Permission = keyof typeof permissionDescriptions;

export const allPermissions = Object.keys(permissionDescriptions) as Permission[];

/** One permission, any one of several, or none beyond being signed in. */
export type Requirement = Permission | readonly Permission[] | 'signed-in';
