import { readEntityName, type Entity } from '@/lib/media/entities/entity';
import { findEntity, referencesTo } from '@/lib/media/entities/find-entity';
import { isOwnAsset } from '@/lib/media/file-url';
import { findFileByUri } from '@/lib/media/find-file';
import { fileNotFound, statUri } from '@/lib/media/read-uri';
import { resolveUri } from '@/lib/media/wrappers/registry';
import { notFound } from '@/lib/platform/errors';
import { languageChain, valuesFor, type RealmContext } from '@/lib/realms/context';
import type { Scene } from './effects/effect';
import { toImageSource } from './image-source';

/** What a style runs on: a file, or else nothing but perhaps an entity, by its `entityName`. */
export type Subject = { uri: string } | { uri: null; entity?: string };

async function requireEntity(name: string): Promise<Entity> {
  const entity = await findEntity(readEntityName(name));
  if (!entity) throw notFound('entity', name);
  return entity;
}

/** Gathers what effects may ask about, from memory. It checks no permission. */
export async function loadScene(subject: Subject, context: RealmContext): Promise<Scene> {
  const setting = { context, languages: languageChain(context), variables: valuesFor(context) };
  if (subject.uri === null) {
    const entity = subject.entity ? await requireEntity(subject.entity) : null;
    return { ...setting, source: null, file: null, references: [], entity };
  }
  const content = await statUri(subject.uri);
  const file = (await findFileByUri(content.uri)) ?? null;
  const source = await toImageSource(content, file);
  const references = file ? await referencesTo(file.id, context.site) : [];
  return { ...setting, source, file, references, entity: references[0]?.entity ?? null };
}

/** As `loadScene`, for a URL. A folder or a source still holds a file that the library has deleted. */
export async function loadServedScene(subject: Subject, context: RealmContext): Promise<Scene> {
  if (subject.uri !== null) {
    const { uri } = resolveUri(subject.uri);
    if (!isOwnAsset(uri) && !(await findFileByUri(uri))) throw fileNotFound(uri);
  }
  return loadScene(subject, context);
}
