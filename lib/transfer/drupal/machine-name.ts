import { createHash } from 'node:crypto';

const maxLength = 64;

/** The nearest machine name to a name that Drupal allowed. Most are the same. */
export function toMachineName(name: string): string {
  const plain = name
    .toLowerCase()
    .replace(/[^a-z0-9_-]/g, '_')
    .replace(/^[_-]+(?=[a-z0-9])/, '');
  if (plain.length <= maxLength) return plain;
  // Drupal's long names often differ only at their ends.
  const mark = createHash('sha256').update(plain).digest('hex').slice(0, 6);
  return `${plain.slice(0, maxLength - mark.length - 1)}_${mark}`;
}

/** A warning, if the name had to change. */
export function noteRenaming(name: string): string[] {
  return toMachineName(name) === name ? [] : [`Its name in Drupal was "${name.slice(0, 255)}".`];
}

/** One line that fits a label. */
export function toLabel(text: string, fallback: string): string {
  return (text || fallback).replace(/[\s\p{Cc}]+/gu, ' ').slice(0, 200);
}
