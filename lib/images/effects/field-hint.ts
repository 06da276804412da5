import type { Json } from '@/lib/platform/schemas';

/** How the editor shows one field of an effect. Plain data, so that it can go to the browser. */
export type FieldHint = {
  name: string;
  label: string;
  help?: string;
  /** What applies while the field is absent. */
  default?: Json;
  /** Shown only while another field, or its default, has one of these values. */
  showWhen?: { field: string; oneOf: Json[] };
} & FieldControl;

/** Before an effect is planned, `[var:name]` is replaced in `color`, `file` and `font` fields. */
export type FieldControl =
  | { kind: 'number'; min?: number; max?: number; step?: number; unit?: string; slider?: boolean }
  /** A number of pixels, or a string such as `"25%"`. */
  | { kind: 'length'; signed?: boolean }
  /** Any CSS colour, `transparent` included. */
  | { kind: 'color' }
  /** The nine anchors; with `automatic`, also `focal` and `smart`. */
  | { kind: 'anchor'; automatic?: boolean }
  | { kind: 'select'; options: { value: string; label: string }[] }
  | { kind: 'boolean' }
  /** An image's URI. */
  | { kind: 'file' }
  /** With `multiple` the value is a list. */
  | { kind: 'font'; multiple?: boolean }
  /** Another style's name. Backlot refuses cycles, and follows it when that style is replaced. */
  | { kind: 'style' }
  /** The name of a crop that is drawn on files. */
  | { kind: 'crop' }
  | { kind: 'text'; multiline?: boolean; tokens?: boolean }
  | { kind: 'code'; language: 'javascript' | 'css' | 'json' };

export const effectGroups = {
  size: 'Size and shape',
  color: 'Colour and detail',
  layer: 'Layers',
  text: 'Text',
  output: 'Output',
  flow: 'Other styles',
  extension: 'Extensions',
} as const;

export type EffectGroup = keyof typeof effectGroups;

/** One entry of a style's list, as it is stored and sent. */
export interface EffectData {
  type: string;
  /** `false` switches the effect off; absent is on. */
  enabled?: boolean;
  [field: string]: Json | undefined;
}

/** What the editor needs to offer an effect and build its form. */
export interface EffectDescription {
  type: string;
  label: string;
  description: string;
  group: EffectGroup;
  fields: FieldHint[];
  /** The fields of a newly added effect. */
  initial: Record<string, Json | undefined>;
  /** False for an effect that only an import creates. */
  addable: boolean;
}
