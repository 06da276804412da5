import { megabyte } from '@/lib/platform/bytes';

export const maxFileBytes = 8 * megabyte;
export const maxImportBytes = 32 * megabyte;
export const maxFiles = 10_000;
export const maxDocuments = 10_000;
/** A dry run holds the write lock. */
export const maxDryRunSeconds = 60;
/** For someone limited to sites, who should not hold up the other sites for as long. */
export const maxSiteDryRunSeconds = 10;
export const maxDepth = 64;
export const maxAliases = 100;
/** In one file, once its aliases or PHP variables are expanded. */
export const maxValues = 250_000;
