import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { readMedia, usableFile } from '@/lib/media/file-access';
import { findFileByUri } from '@/lib/media/find-file';
import { imageMimetypes } from '@/lib/media/image-facts';
import { resolveUri } from '@/lib/media/wrappers/registry';
import { line } from '@/lib/platform/schemas';
import { settings } from '@/lib/platform/settings';
import { assertContextInScope, contextFromQuery, type RealmContext } from '@/lib/realms/context';
import { addressOf, toPath } from './derivatives/address';
import { planDerivative, type PlannedDerivative } from './derivatives/plan-derivative';
import type { Subject } from './scene';
import { requireSubjectAccess } from './styles/authorize-style';

export const derivativeSchema = z.object({
  url: z.string(),
  width: z.number(),
  height: z.number(),
  mimetype: z.string().nullable().describe('Null when the `Accept` header decides.'),
});

export type Derivative = z.infer<typeof derivativeSchema>;

export function toDerivative({ address, plan, fingerprint }: PlannedDerivative): Derivative {
  return {
    url: settings().url + toPath(address, plan.format, fingerprint),
    ...plan.size,
    mimetype: plan.format === 'auto' ? null : imageMimetypes[plan.format],
  };
}

async function describe(
  style: string,
  subject: Subject,
  context: RealmContext,
  file?: { id: string },
) {
  return toDerivative(await planDerivative(addressOf(style, subject, context, file)));
}

/** A derivative's signed URL and size, without rendering. The caller checks access to the file. */
export async function derivativeOf(
  style: string,
  file: string | { id: string; uri: string },
  context: RealmContext = {},
): Promise<Derivative> {
  const { uri } = resolveUri(typeof file === 'string' ? file : file.uri);
  const listed = typeof file === 'string' ? await findFileByUri(uri) : file;
  return describe(style, { uri }, context, listed);
}

/** Realms by name, or `host`. Anything else is dropped. */
export const contextInput = z
  .record(z.string(), z.unknown())
  .default({})
  .transform((given) => contextFromQuery(given));

export const getDerivative = guarded({
  permission: readMedia,
  input: z.object({ id: line(200), style: line(200), context: contextInput }),
  async run(actor, { id, style, context }): Promise<Derivative> {
    assertContextInScope(actor, context);
    const { file } = await usableFile(actor, id);
    return derivativeOf(style, file, context);
  },
});

/** The image that a style gives with no source, such as a social card for an entity. */
export const getSourcelessDerivative = guarded({
  permission: [...readMedia, 'styles.manage'],
  input: z.object({ style: line(200), entity: line(1000).optional(), context: contextInput }),
  async run(actor, { style, entity, context }): Promise<Derivative> {
    assertContextInScope(actor, context);
    const asked = { uri: null, entity: entity || undefined };
    return describe(style, await requireSubjectAccess(actor, asked, context), context);
  },
});
