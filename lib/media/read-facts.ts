import { snapshot } from '@/lib/config/snapshot';
import { baseName } from './file-name';
import type { ContentFacts } from './file-row';
import { findUri } from './read-uri';
import { factsOf } from './remote/remote-copy';
import { revalidate } from './remote/remote-wrapper';
import { sourceKind } from './remote/source-kind';
import { unusable } from './unusable';
import { inspect, withStaged } from './upload/stage-content';
import { schemeOf } from './uri';
import { isRegisteredScheme } from './wrappers/registry';

/** Looks afresh at a file whose content is kept elsewhere: in a folder, a source or an extension. */
export async function readFacts(uri: string, site: string | null): Promise<ContentFacts> {
  const scheme = schemeOf(uri);
  const source = isRegisteredScheme(scheme) ? undefined : snapshot(sourceKind).get(scheme)?.data;
  if (source) {
    const copy = await revalidate({ source, uri, site });
    if (!copy) throw unusable('uri', `The source "${source.label}" has no file ${uri}.`);
    return factsOf(copy);
  }
  const content = await findUri(uri);
  if (!content) throw unusable('uri', `There is no file ${uri}.`);
  return withStaged(await content.stream(), (staged) => inspect(staged, baseName(uri)));
}
