import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { getConfig } from '@/lib/config/read-config';
import { contextInput } from '@/lib/images/derivative-url';
import { getEntity } from '@/lib/media/entities/read-entities';
import { canUseFile, readMedia, usableFile } from '@/lib/media/file-access';
import { findFileById } from '@/lib/media/find-file';
import { line } from '@/lib/platform/schemas';
import { assertContextInScope } from '@/lib/realms/context';
import { bundleKind } from './bundle-kind';
import { renderFile } from './render-file';
import type { EntityRendering, Rendering } from './rendering';

export const renderMedia = guarded({
  permission: readMedia,
  input: z.object({ id: line(200), bundle: line(200), context: contextInput }),
  async run(actor, { id, bundle, context }): Promise<Rendering> {
    assertContextInScope(actor, context);
    const { mimetypes } = getConfig(bundleKind, actor, bundle).data;
    return renderFile(mimetypes, (await usableFile(actor, id)).file, context);
  },
});

/**
 * An entity's files in order, with its own alts and titles, and in its own site. The context's site
 * says whose entity is meant. A file that the actor may not use is left out.
 */
export const renderEntity = guarded({
  permission: readMedia,
  input: z.object({ type: z.string(), id: z.string(), bundle: line(200), context: contextInput }),
  async run(actor, { type, id, bundle, context: asked }): Promise<EntityRendering> {
    assertContextInScope(actor, asked);
    const { mimetypes } = getConfig(bundleKind, actor, bundle).data;
    const { site, media } = await getEntity(actor, { type, id, site: asked.site });
    const context = site ? { site, ...asked } : asked;
    const items = await Promise.all(
      media.map(async (use) => {
        const file = await findFileById(use.mediaId);
        if (!file || !canUseFile(actor, file)) return [];
        return [{ field: use.field, ...(await renderFile(mimetypes, file, context, use)) }];
      }),
    );
    return { items: items.flat() };
  },
});
