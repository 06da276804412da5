import type { Bundle } from './bundle-schema';

export const readyMadeBundles: Record<string, Bundle> = {
  full: {
    label: 'Full',
    mimetypes: {
      'image/*': 'image:style:large',
      'video/x-youtube': 'youtube:video',
      'video/x-vimeo': 'vimeo:video',
      'video/*': 'video:player',
      'audio/*': 'audio:player',
      'application/pdf': 'pdf:embed',
      '*': 'file:link',
    },
  },
  teaser: {
    label: 'Teaser',
    mimetypes: {
      'image/*': 'image:style:square_thumbnail',
      'video/x-youtube': 'youtube:thumbnail',
      'video/x-vimeo': 'vimeo:thumbnail',
      '*': 'file:icon:large',
    },
  },
  lightbox: {
    label: 'Lightbox',
    mimetypes: {
      'image/*': 'image:lightbox:medium',
      'video/x-youtube': 'youtube:lightbox',
      'video/x-vimeo': 'vimeo:lightbox',
      '*': 'file:link',
    },
  },
  download: { label: 'Download', mimetypes: { '*': 'file:link' } },
};
