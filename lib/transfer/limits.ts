import { megabyte } from '@/lib/platform/bytes';

export const maxFileBytes = 8 * megabyte;
export const maxImportBytes = 32 * megabyte;
export const maxFiles = 10_000;
export const maxDocuments = 10_000;
export const maxDepth = 64;
export const maxAliases = 100;
/** In one file, once its aliases or PHP variables are expanded. */
export const maxValues = 250_000;
