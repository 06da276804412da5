import { normalizePattern } from '@/lib/bundles/mimetype-match';
import { BacklotError } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';
import { machineName } from '@/lib/platform/schemas';
import type { DisplayStyle } from './display-style';

const styles = processWide('bundles.displayStyles', () => new Map<string, DisplayStyle>());

function unusable(name: string, reason: string): BacklotError {
  const detail = `The display style "${name}" ${reason}`;
  return new BacklotError('invalid', 'invalid_display_style', detail);
}

function readPatterns(name: string, given: readonly string[]): string[] {
  return given.map((text) => {
    const pattern = normalizePattern(text);
    if (pattern) return pattern;
    throw unusable(name, `names "${text}", which is not a mimetype, "type/*" or "*".`);
  });
}

export function registerDisplayStyle(style: DisplayStyle): void {
  const { name } = style;
  const steps = name.split(':');
  if (steps.length < 2 || !steps.every((step) => machineName.safeParse(step).success)) {
    throw unusable(name, 'needs a lower-case name with its provider first, as in "model:viewer".');
  }
  if (style.mimetypes.length === 0) throw unusable(name, 'needs at least one mimetype.');
  const shadows = (a: DisplayStyle, b: DisplayStyle) =>
    a.name === b.name || (a.parameter !== undefined && b.name.startsWith(`${a.name}:`));
  if (allDisplayStyles().some((other) => shadows(other, style) || shadows(style, other))) {
    const detail = `Two display styles are named "${name}".`;
    throw new BacklotError('conflict', 'display_style_taken', detail);
  }
  styles().set(name, {
    ...style,
    mimetypes: readPatterns(name, style.mimetypes),
    except: readPatterns(name, style.except ?? []),
  });
}

export function allDisplayStyles(): DisplayStyle[] {
  return [...styles().values()];
}

/** Reads a name as bundles hold it. Whether the argument's document exists is not checked. */
export function findDisplayStyle(
  name: string,
): { style: DisplayStyle; argument: string } | undefined {
  const plain = styles().get(name);
  if (plain) return plain.parameter ? undefined : { style: plain, argument: '' };
  const divider = name.lastIndexOf(':');
  const style = styles().get(name.slice(0, divider));
  const argument = machineName.safeParse(name.slice(divider + 1)).data;
  return style?.parameter && argument ? { style, argument } : undefined;
}
