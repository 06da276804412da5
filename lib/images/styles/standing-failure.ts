import { withdrawFailure } from '@/lib/images/derivatives/failures';
import { fingerprintOf } from '@/lib/images/fingerprint';
import { planStyle } from '@/lib/images/plan';
import { loadServedScene, type Subject } from '@/lib/images/scene';
import { db, type Rows } from '@/lib/platform/database/db';
import { isBacklotError } from '@/lib/platform/errors';
import { contextFromQuery, findSite } from '@/lib/realms/context';
import { findStyle, requireStyle } from './style-kind';

/** Plans the request again. One whose site, file or entity is gone no longer fails by the style. */
async function stillFails(failure: Rows.StyleFailure): Promise<boolean> {
  const { style, uri, entity, fingerprint } = failure;
  const subject: Subject = uri ? { uri } : { uri: null, entity: entity ?? undefined };
  const context = contextFromQuery(new URLSearchParams(failure.context));
  if (context.site && !findSite(context.site)) return false;
  try {
    const scene = await loadServedScene(subject, context);
    const plan = await planStyle(requireStyle(style), scene, { findStyle });
    return fingerprintOf(plan) === fingerprint;
  } catch (error) {
    if (!isBacklotError(error)) throw error;
    return error.kind !== 'not_found';
  }
}

/**
 * A style's latest failed request, unless its cause has gone since. An upload, a variable or an
 * included style can mend a style without anyone asking for that image again.
 */
export async function findStandingFailure(style: string): Promise<Rows.StyleFailure | null> {
  const failure = await db().styleFailure.findUnique({ where: { style } });
  if (!failure || (await stillFails(failure))) return failure;
  await withdrawFailure({ style, at: failure.at });
  return null;
}
