import { requireResponsiveSet } from '@/lib/bundles/responsive-set-kind';
import { thumbnailOf } from '@/lib/images/thumbnail';
import { imageMimetypes } from '@/lib/media/image-facts';
import { takesStyles } from '@/lib/media/media-file';
import { providers } from '@/lib/media/providers/link';
import type { Display, DisplayInput, DisplayStyle } from './display-style';
import { originalPicture, showImage, showLightbox } from './parts';
import { showResponsiveSet } from './responsive-image';

const flickr = providers.flickr.mimetype;
const styleable = [...Object.values(imageMimetypes), flickr];

/** An image that only another program opens, such as a TIFF or a HEIC, is no use in an `<img>`. */
const shownByBrowsers = [
  ...['jpeg', 'png', 'apng', 'webp', 'avif', 'gif', 'svg+xml', 'bmp'].map((s) => `image/${s}`),
  ...['image/x-icon', 'image/vnd.microsoft.icon', flickr],
];

function showOriginal(input: DisplayInput): Display {
  return showImage(originalPicture(input), input.alt, input.title);
}

async function showStyled(input: DisplayInput): Promise<Display> {
  return showImage(await input.derivative(input.argument), input.alt, input.title);
}

async function showStyledLightbox(input: DisplayInput): Promise<Display> {
  const thumbnail = await input.derivative(input.argument);
  const isShown = shownByBrowsers.includes(input.file.mimetype);
  const converted = isShown ? null : await thumbnailOf(input.file, 'large');
  const { url, width, height } = converted ?? originalPicture(input);
  const href = input.file.embed?.pageUrl ?? url;
  return showLightbox(input, thumbnail, href, { type: 'image', url, width, height });
}

export const imageDisplayStyles: DisplayStyle[] = [
  {
    name: 'image:style',
    label: 'Image style',
    parameter: 'style',
    mimetypes: styleable,
    canShow: takesStyles,
    render: showStyled,
  },
  {
    name: 'image:lightbox',
    label: 'Lightbox',
    parameter: 'style',
    mimetypes: styleable,
    canShow: takesStyles,
    render: showStyledLightbox,
  },
  {
    name: 'image:responsive',
    label: 'Responsive set',
    parameter: 'responsive-set',
    mimetypes: styleable,
    canShow: takesStyles,
    render: (input) => showResponsiveSet(requireResponsiveSet(input.argument), input),
  },
  {
    name: 'image:original',
    label: 'Original image',
    mimetypes: shownByBrowsers,
    canShow: (file) => !file.embed || takesStyles(file),
    render: showOriginal,
  },
  {
    name: 'flickr:style',
    label: 'Flickr image style',
    parameter: 'style',
    mimetypes: [flickr],
    canShow: takesStyles,
    render: showStyled,
  },
  {
    name: 'flickr:original',
    label: 'Flickr original',
    mimetypes: [flickr],
    canShow: takesStyles,
    render: showOriginal,
  },
];
