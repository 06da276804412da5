import type { Permission } from '@/lib/access/permissions';

/** Whoever may render media may see the bundles and sets that do it. */
export const bundleReaders: Permission[] = ['bundles.manage', 'media.read', 'media.manage'];
