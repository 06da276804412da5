import type { Length } from '@/lib/images/geometry';
import type { FieldHint } from './field-hint';

export const sizeHints: FieldHint[] = [
  { name: 'width', label: 'Width', kind: 'length' },
  { name: 'height', label: 'Height', kind: 'length' },
];

export const cropAnchorHint: FieldHint = {
  name: 'anchor',
  label: 'Keep',
  kind: 'anchor',
  automatic: true,
  default: 'center-center',
};

export const placementHints: FieldHint[] = [
  {
    name: 'anchor',
    label: 'Anchor',
    kind: 'anchor',
    default: 'center-center',
    help: 'The offsets move inward from here.',
  },
  { name: 'x', label: 'Horizontal offset', kind: 'length', signed: true, default: 0 },
  { name: 'y', label: 'Vertical offset', kind: 'length', signed: true, default: 0 },
];

export function percentHint(name: string, label: string, fallback?: number, min = 0): FieldHint {
  return { name, label, kind: 'number', min, max: 100, unit: '%', slider: true, default: fallback };
}

export function describeSize({ width, height }: { width?: Length; height?: Length }): string {
  if (width !== undefined && height !== undefined) return `${width}×${height}`;
  const side = width ?? height;
  return `${side}${typeof side === 'number' ? ' px' : ''} ${width === undefined ? 'high' : 'wide'}`;
}

export function describeAnchor(anchor = 'center-center'): string {
  if (anchor === 'focal') return 'focal point';
  const words = anchor.split('-').filter((word) => word !== 'center');
  return words.reverse().join(' ') || 'centre';
}

export function describeFile(uri: string): string {
  return uri.slice(uri.lastIndexOf('/') + 1);
}

/** Joins the parts of a summary that apply. */
export function listed(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(', ');
}
