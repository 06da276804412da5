/** The nearest machine name to a name that Drupal allowed. Most are the same. */
export function toMachineName(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^a-z0-9_-]/g, '_')
    .replace(/^[_-]+(?=[a-z0-9])/, '')
    .slice(0, 64);
}

/** A warning, if the name had to change. */
export function noteRenaming(name: string): string[] {
  return toMachineName(name) === name ? [] : [`Its name in Drupal was "${name.slice(0, 100)}".`];
}

/** One line that fits a label. */
export function toLabel(text: string, fallback: string): string {
  return (text || fallback).replace(/[\s\p{Cc}]+/gu, ' ').slice(0, 200);
}
