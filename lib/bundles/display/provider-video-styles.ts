import { embedPoster } from '@/lib/bundles/embed-assets';
import { element } from '@/lib/bundles/markup';
import { takesStyles, type MediaFile } from '@/lib/media/media-file';
import { providers } from '@/lib/media/providers/link';
import { settings } from '@/lib/platform/settings';
import type { Display, DisplayInput, DisplayStyle } from './display-style';
import { showLink } from './file-styles';
import {
  frameTitle,
  nameOf,
  originalPicture,
  showImage,
  showLightbox,
  type Picture,
} from './parts';

const longestSide = 640;

/** oEmbed's size tells only the proportions: YouTube answers 200×113. */
function playerOf({ file: { embed }, url }: DisplayInput): Picture {
  const ratio = embed?.width && embed.height ? embed.width / embed.height : 16 / 9;
  const exact = [16 / 9, 9 / 16].find((usual) => Math.abs(ratio / usual - 1) < 0.01) ?? ratio;
  return {
    url: embed?.playerUrl ?? url,
    width: Math.max(1, Math.round(longestSide * Math.min(1, exact))),
    height: Math.max(1, Math.round(longestSide / Math.max(1, exact))),
  };
}

function hasThumbnail(file: MediaFile): boolean {
  return takesStyles(file) || Boolean(file.embed?.thumbnailUrl);
}

/** Backlot's copy comes first, so that a visitor tells the provider nothing before pressing play. */
function thumbnailOf(input: DisplayInput): Picture {
  const { file } = input;
  if (takesStyles(file)) return originalPicture(input);
  const { thumbnailUrl, provider } = file.embed ?? {};
  if (thumbnailUrl && provider === 'youtube') return { url: thumbnailUrl, width: 480, height: 360 };
  return { ...playerOf(input), url: thumbnailUrl ?? settings().url + embedPoster };
}

function showPlayer(input: DisplayInput): Display {
  const player = playerOf(input);
  const html = element('iframe', {
    class: 'backlot-player',
    loading: 'lazy',
    ...{ src: player.url, width: player.width, height: player.height },
    title: frameTitle(input),
    allow: 'autoplay; encrypted-media; fullscreen; picture-in-picture',
    // YouTube refuses to play for a page that sends no referrer.
    referrerpolicy: 'strict-origin-when-cross-origin',
  });
  return { html, data: { type: 'player', ...player } };
}

function stylesOf(provider: 'youtube' | 'vimeo'): DisplayStyle[] {
  const { label, mimetype } = providers[provider];
  const mimetypes = [mimetype];
  return [
    { name: `${provider}:video`, label: `${label} player`, mimetypes, render: showPlayer },
    {
      name: `${provider}:lightbox`,
      label: `${label} lightbox`,
      mimetypes,
      render: (input) =>
        showLightbox(input, thumbnailOf(input), input.url, { type: 'player', ...playerOf(input) }),
    },
    {
      name: `${provider}:thumbnail`,
      label: `${label} thumbnail`,
      mimetypes,
      canShow: hasThumbnail,
      render: (input) => showImage(thumbnailOf(input), input.alt || nameOf(input), input.title),
    },
    { name: `${provider}:link`, label: `Link to ${label}`, mimetypes, render: showLink },
  ];
}

export const providerVideoDisplayStyles = [...stylesOf('youtube'), ...stylesOf('vimeo')];
