import type { Actor } from '@/lib/access/actor';
import { bundleKind } from '@/lib/bundles/bundle-kind';
import { responsiveSetKind } from '@/lib/bundles/responsive-set-kind';
import { saveConfig } from '@/lib/config/save-config';
import { styleKind } from '@/lib/images/styles/style-kind';

const webp = { type: 'convert', format: 'webp' };

function cropped(shape: string, width: number, height: number) {
  const effects = [{ type: 'scale_and_crop', width, height, anchor: 'focal' }, webp];
  return { label: `${shape} ${width}`, effects };
}

const styles = {
  wide_640: cropped('Wide', 640, 360),
  wide_1280: cropped('Wide', 1280, 720),
  wide_1920: cropped('Wide', 1920, 1080),
  square_800: cropped('Square', 800, 800),
};

const wide = ['wide_640', 'wide_1280', 'wide_1920'];

const sets = {
  article: { label: 'Article image', styles: wide, sizes: '(min-width: 800px) 720px, 100vw' },
  banner: {
    label: 'Banner, square on phones',
    styles: wide,
    sources: [{ media: '(max-width: 600px)', styles: ['square_800'] }],
  },
};

const bundles = {
  article: {
    label: 'Article body',
    mimetypes: {
      'image/*': 'image:responsive:article',
      'image/svg+xml': 'image:original',
      'video/x-youtube': 'youtube:lightbox',
      'video/x-vimeo': 'vimeo:lightbox',
      'video/*': 'video:player',
      'audio/*': 'audio:player',
      '*': 'file:link',
    },
  },
  figure: {
    label: 'Captioned figure',
    mimetypes: { 'image/*': 'image:style:captioned', '*': 'file:link' },
  },
  small_image: {
    label: 'Small image',
    mimetypes: {
      'image/*': 'image:style:thumbnail',
      'image/x-flickr': 'flickr:style:medium',
      'video/x-youtube': 'youtube:lightbox',
      '*': 'file:icon:small',
    },
  },
};

export async function seedBundles(actor: Actor): Promise<void> {
  for (const [name, data] of Object.entries(styles)) {
    await saveConfig(styleKind, actor, { name, data });
  }
  for (const [name, data] of Object.entries(sets)) {
    await saveConfig(responsiveSetKind, actor, { name, data });
  }
  for (const [name, data] of Object.entries(bundles)) {
    await saveConfig(bundleKind, actor, { name, data });
  }
}
