import { isDeepStrictEqual } from 'node:util';
import { exposedFile } from '@/lib/config/impact';
import type { ConfigChange, Reference } from '@/lib/config/kind';
import { readColor } from '@/lib/images/color';
import { fieldsOfKind, isEnabled } from '@/lib/images/effects/effect-data';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { hasVariable } from '@/lib/images/effects/field-schemas';
import { categoryOf } from '@/lib/media/category';
import { findFileByUri } from '@/lib/media/find-file';
import { takesStyles } from '@/lib/media/media-file';
import { schemeOf } from '@/lib/media/uri';
import { canonicalUri, isPrivateUri } from '@/lib/media/wrappers/registry';
import { isUploadScheme } from '@/lib/media/wrappers/stored';
import { db } from '@/lib/platform/database/db';
import type { Finding } from '@/lib/platform/impact';
import type { Style } from './style-schema';

const drawn = ['file', 'font', 'color'] as const;

interface Use {
  kind: (typeof drawn)[number];
  field: string;
  value: string;
}

function usesOf(effect: EffectData | undefined): Use[] {
  if (!effect || !isEnabled(effect)) return [];
  return drawn.flatMap((kind) => fieldsOfKind(effect, kind).map((use) => ({ ...use, kind })));
}

/** Only what the library can tell: an impact is assessed in a transaction, where no source is asked. */
async function cannotDraw({ kind, value }: Use): Promise<boolean> {
  if (kind === 'color') return readColor(value) === undefined;
  const uri = canonicalUri(value);
  // A font may also be named by its family.
  if (!uri) return kind === 'file' || value === '';
  const file = await findFileByUri(uri);
  if (!file) return isUploadScheme(schemeOf(uri));
  return kind === 'file' ? !takesStyles(file) : categoryOf(file.mimetype) !== 'font';
}

const isPrivate = ({ kind, value }: Use): boolean =>
  kind === 'file' && canonicalUri(value) !== undefined && isPrivateUri(value);

/** What a variable's value does to a style that has the variable in a colour, file or font field. */
export async function checkValue(
  { effects }: Style,
  { name, path = '' }: Reference,
  given: unknown,
): Promise<'breaks' | 'exposes' | undefined> {
  const [, index, field = ''] = path.split('.');
  const effect = effects[Number(index)];
  const found = usesOf(effect).find(
    (use) => use.field === field && use.value.includes(`[var:${name}]`),
  );
  const value = found?.value.replaceAll(`[var:${name}]`, () => String(given ?? '')).trim() ?? '';
  // An empty variable adds nothing to a list.
  if (!found || hasVariable(value) || (value === '' && Array.isArray(effect?.[field])))
    return undefined;
  const use = { ...found, value };
  if (await cannotDraw(use)) return 'breaks';
  return isPrivate(use) ? 'exposes' : undefined;
}

/** The files and fonts that an edit names and that the style did not name before. */
function newUses(before: Style | null, after: Style): Use[] {
  const known = new Set(before?.effects.flatMap(usesOf).map(({ value }) => value));
  return after.effects
    .flatMap(usesOf)
    .filter(({ value }) => !known.has(value) && !hasVariable(value));
}

export async function effectOfEdit(
  before: Style,
  after: Style,
): Promise<'alters' | 'breaks' | undefined> {
  if (isDeepStrictEqual(before.effects, after.effects)) return undefined;
  for (const use of newUses(before, after)) if (await cannotDraw(use)) return 'breaks';
  return 'alters';
}

/** The cache knows which images have been asked for in a style, and so which are on pages. */
export async function impactOfStyle({
  name,
  before,
  after,
}: ConfigChange<Style>): Promise<Finding[]> {
  const exposed = after ? newUses(before, after).filter(isPrivate) : [];
  const findings = [...new Set(exposed.map(({ value }) => value))].map(exposedFile);
  const effect = before && (after ? await effectOfEdit(before, after) : 'breaks');
  if (!effect) return findings;
  const [{ count = 0 } = {}] = await db().$queryRaw<{ count?: bigint | number }[]>`
    SELECT COUNT(DISTINCT "uri") AS "count" FROM "Derivative" WHERE "style" = ${name}`;
  const outcome = effect === 'alters' ? 'drawn anew' : 'no longer served in this style';
  const served = { kind: 'derivative', noun: 'image', count: Number(count), examples: [] };
  return [...findings, { ...served, effect, outcome }];
}
