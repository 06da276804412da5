import { createContext, use } from 'react';
import type { Option } from '@/components/ui/input';
import type { EffectData, EffectDescription } from '@/lib/images/effects/field-hint';
import type { TokenList } from '@/lib/images/text/source/list-tokens';

/** What the server knows about this installation, and every effect's form may need. */
export interface Catalogue {
  effects: EffectDescription[];
  /** The other styles, for `include`. */
  styles: Option[];
  textEffects: string[];
}

export interface EditorScope extends Catalogue {
  /** Undefined while it loads. */
  tokens: TokenList | undefined;
  mayScript: boolean;
  saved: readonly EffectData[];
}

export const EditorScopeContext = createContext<EditorScope | null>(null);

export function useEditorScope(): EditorScope {
  const scope = use(EditorScopeContext);
  if (!scope) throw new Error('useEditorScope works only inside the style editor.');
  return scope;
}

/** An effect that the config file no longer has still needs a row, so that it can be removed. */
export function describeEffect({ effects }: Catalogue, type: string): EffectDescription {
  const description = 'The config file no longer has this effect. Remove it.';
  const missing = { type, label: type, description, fields: [], initial: {}, addable: false };
  return effects.find((each) => each.type === type) ?? { ...missing, group: 'extension' };
}

export const scriptPermission = 'This needs the permission styles.dynamic_text.';

/** An upload reloads every query under `files`, and may bring a font or watermark that was missing. */
export function keyFollowingFiles(...key: unknown[]): unknown[] {
  return ['files', ...key];
}
