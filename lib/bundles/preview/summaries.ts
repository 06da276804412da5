import type { Actor } from '@/lib/access/actor';
import { bundleKind } from '@/lib/bundles/bundle-kind';
import type { Bundle } from '@/lib/bundles/bundle-schema';
import type { Candidate } from '@/lib/bundles/rendering';
import { responsiveSetKind } from '@/lib/bundles/responsive-set-kind';
import type { ResponsiveSet } from '@/lib/bundles/responsive-set-schema';
import type { ConfigEntry } from '@/lib/config/kind';
import { listConfig } from '@/lib/config/read-config';
import { previewOn } from './preview-bundle';
import type { PreviewItem } from './preview-schema';
import { usualTypes, type PreviewType } from './preview-types';
import { sampleFile } from './samples';

export interface BundleSummary {
  entry: ConfigEntry<Bundle>;
  items: PreviewItem[];
}

export interface SetSummary {
  entry: ConfigEntry<ResponsiveSet>;
  candidates: Candidate[];
  error: string | null;
}

async function sampleOf({ label, mimetypes }: PreviewType) {
  return { label, file: await sampleFile(mimetypes[0]) };
}

/** Every bundle on the same few samples of ours, so that they can be compared. */
export async function summarizeBundles(actor: Actor): Promise<BundleSummary[]> {
  const entries = listConfig(bundleKind, actor);
  const { photo, youtube, video, pdf, archive } = usualTypes;
  const samples = await Promise.all([photo, youtube, video, pdf, archive].map(sampleOf));
  return Promise.all(
    entries.map(async (entry) => ({
      entry,
      items: await Promise.all(samples.map((each) => previewOn(entry.data.mimetypes, each))),
    })),
  );
}

/** Every responsive set on our sample image. */
export async function summarizeSets(actor: Actor): Promise<SetSummary[]> {
  const entries = listConfig(responsiveSetKind, actor);
  const sample = await sampleOf(usualTypes.photo);
  return Promise.all(
    entries.map(async (entry) => {
      const { output, error } = await previewOn({ '*': `image:responsive:${entry.name}` }, sample);
      return { entry, candidates: output?.data.candidates ?? [], error };
    }),
  );
}
