/** Limits and the sizes that people read count alike, so that a size can be held against a limit. */
export const megabyte = 1024 * 1024;

const units = ['bytes', 'KB', 'MB', 'GB', 'TB'];

/** "812 bytes", "1.53 KB", "2 GB". The number is written as the first known of `locales` does. */
export function formatBytes(bytes: number, locales: readonly string[] = []): string {
  // From 999.5 of a unit, three digits would round up to four.
  const power = units.findLastIndex(
    (_, index) => index === 0 || bytes >= 999.5 * 1024 ** (index - 1),
  );
  const amount = bytes / 1024 ** power;
  const digits = amount < 1 ? { maximumFractionDigits: 2 } : { maximumSignificantDigits: 3 };
  const unit = bytes === 1 ? 'byte' : units[power];
  return `${amount.toLocaleString([...locales, 'en'], digits)} ${unit}`;
}
