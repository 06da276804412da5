import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { bundleKind } from '@/lib/bundles/bundle-kind';
import { renderMedia } from '@/lib/bundles/render-media';
import { responsiveSetKind } from '@/lib/bundles/responsive-set-kind';
import { saveConfig } from '@/lib/config/save-config';
import { styleKind } from '@/lib/images/styles/style-kind';
import { addFile } from '@/lib/media/add-file';
import { addLink } from '@/lib/media/add-link';
import { admin } from '@/test/support/instance';

export function putBundle(name, mimetypes, actor = admin) {
  return saveConfig(bundleKind, actor, { name, data: { label: name, mimetypes } });
}

export function putSet(name, fields) {
  return saveConfig(responsiveSetKind, admin, { name, data: { label: name, ...fields } });
}

export function putStyle(name, ...effects) {
  return saveConfig(styleKind, admin, { name, data: { label: name, effects } });
}

export async function addPhoto({ width = 1200, height = 800, format = 'jpeg', ...fields } = {}) {
  const create = { width, height, channels: 3, background: 'teal' } as const;
  const content = await sharp({ create }).toFormat(format).toBuffer();
  return addFile(admin, { content, filename: `photo.${format}`, ...fields });
}

export function addSample(extension, fields = {}) {
  const filename = `sample.${extension}`;
  const content = readFileSync(`assets/samples/${filename}`);
  return addFile(admin, { content, filename, ...fields });
}

export async function addUrl(url, fields = {}) {
  return (await addLink(admin, { url, ...fields })).file;
}

/** A file through a throw-away bundle of these rules, or of this one display style. */
export async function shown(file, rules, context = {}) {
  await putBundle('trial', typeof rules === 'string' ? { '*': rules } : rules);
  return renderMedia(admin, { id: file.id, bundle: 'trial', context });
}
