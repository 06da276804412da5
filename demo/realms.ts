import { createRequire } from 'node:module';
import { createCanvas, GlobalFonts, Path2D } from '@napi-rs/canvas';
import type { Actor } from '@/lib/access/actor';
import { saveConfig } from '@/lib/config/save-config';
import { addFile } from '@/lib/media/add-file';
import { layerAddress } from '@/lib/realms/keys';
import { siteKind } from '@/lib/realms/kinds/site';
import { variableKind } from '@/lib/realms/kinds/variable';
import { saveRealm } from '@/lib/realms/save-realm';
import type { LayerDocument, Site, Variable } from '@/lib/realms/schemas';
import { saveLayer } from '@/lib/realms/write-layers';

const sites: Record<string, Site> = {
  blog: {
    label: 'Blog',
    hosts: ['blog.example.org'],
    defaultLanguage: 'en',
    languages: ['en', 'es'],
  },
  shop: {
    label: 'Shop',
    hosts: ['shop.example.org', '*.shop.example.org'],
    defaultLanguage: 'es',
    languages: ['es', 'en'],
  },
};

const variables: Record<string, Variable> = {
  site_name: { label: 'Site name', group: 'Identity', type: 'string', default: 'Example' },
  tagline: { label: 'Tagline', group: 'Identity', type: 'string', default: 'Out in the open' },
  logo: {
    label: 'Logo',
    group: 'Identity',
    type: 'file',
    default: 'public://brand/logo.png',
    description: 'Image styles draw it as the watermark.',
  },
  brand_color: { label: 'Brand colour', group: 'Appearance', type: 'color', default: '#334155' },
  theme: {
    label: 'Theme',
    group: 'Appearance',
    type: 'select',
    default: 'system',
    options: [
      { value: 'system', label: 'Follow the device' },
      { value: 'light', label: 'Light' },
      { value: 'dark', label: 'Dark' },
    ],
  },
  items_per_page: { label: 'Items per page', group: 'Content', type: 'number', default: 10 },
  comments_enabled: { label: 'Comments', group: 'Content', type: 'boolean', default: true },
  currency: {
    label: 'Currency',
    group: 'Content',
    type: 'select',
    default: 'USD',
    options: ['USD', 'EUR', 'MXN'],
  },
  footer_text: { label: 'Footer', group: 'Content', type: 'text', default: 'All rights reserved.' },
  main_menu: {
    label: 'Main menu',
    group: 'Content',
    type: 'json',
    default: [{ title: 'Home', href: '/' }],
  },
  contact_email: {
    label: 'Contact address',
    group: 'Support',
    type: 'email',
    default: 'hello@example.org',
  },
  support_url: {
    label: 'Help pages',
    group: 'Support',
    type: 'url',
    default: 'https://example.org/help',
  },
};

const layers: Record<string, LayerDocument> = {
  'language/es': {
    label: 'Spanish',
    values: {
      tagline: 'Al aire libre',
      footer_text: 'Todos los derechos reservados.',
      support_url: 'https://example.org/es/ayuda',
    },
  },
  'country/spain': { label: 'Spain', values: { currency: 'EUR' } },
  'country/mexico': {
    label: 'Mexico',
    values: { currency: 'MXN', contact_email: 'mexico@example.org' },
  },
  'site/blog': {
    values: {
      site_name: 'Field Notes',
      tagline: 'Stories from the trail',
      logo: 'public://brand/blog.png',
      brand_color: '#0f766e',
    },
  },
  'site/shop': {
    values: {
      site_name: 'Trail Supply',
      logo: 'public://brand/shop.png',
      brand_color: '#c2410c',
      theme: 'light',
      items_per_page: 24,
      comments_enabled: false,
      currency: 'EUR',
      contact_email: 'orders@example.org',
      main_menu: [
        { title: 'Tents', href: '/tents' },
        { title: 'Packs', href: '/packs' },
      ],
    },
  },
  'site_language/blog:es': {
    values: { site_name: 'Notas de campo', tagline: 'Historias del camino' },
  },
  'site_language/shop:es': { values: { site_name: 'Equipo de montaña' } },
};

/** White on transparent, with a shadow, so that it works as a watermark on any photo. */
function drawWordmark(text: string, family: string, file: string): Uint8Array {
  GlobalFonts.registerFromPath(createRequire(import.meta.url).resolve(file), family);
  const canvas = createCanvas(480, 120);
  const pen = canvas.getContext('2d');
  Object.assign(pen, { fillStyle: '#fff', shadowColor: '#000a', shadowBlur: 8 });
  pen.fill(new Path2D('M12 96 48 24 68 60 80 42 108 96Z'));
  pen.font = `64px "${family}"`;
  pen.fillText(text, 124, 86, 344);
  return canvas.toBuffer('image/png');
}

const logos = [
  ['logo', null, 'Example', 'inter/700Bold/Inter'],
  ['blog', 'blog', 'Field Notes', 'playfair-display/700Bold/PlayfairDisplay'],
  ['shop', 'shop', 'TRAIL SUPPLY', 'oswald/700Bold/Oswald'],
] as const;

/** The sites, their logos and their settings. The other parts' samples build on these. */
export async function seedRealms(actor: Actor): Promise<void> {
  for (const [name, data] of Object.entries(sites)) {
    await saveConfig(siteKind, actor, { name, data });
  }
  for (const [name, site, text, font] of logos) {
    const content = drawWordmark(text, `${name} logo`, `@expo-google-fonts/${font}_700Bold.ttf`);
    await addFile(actor, { content, uri: `public://brand/${name}.png`, site, alt: text });
  }
  for (const [name, data] of Object.entries(variables)) {
    await saveConfig(variableKind, actor, { name, data });
  }
  await saveRealm(actor, {
    name: 'country',
    data: { label: 'Country', weight: 150, variables: ['currency', 'contact_email'] },
  });
  for (const [name, layer] of Object.entries(layers)) {
    await saveLayer(actor, { ...layerAddress(name), ...layer });
  }
}
