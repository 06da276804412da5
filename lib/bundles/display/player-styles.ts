import { element, type Markup } from '@/lib/bundles/markup';
import { providers } from '@/lib/media/providers/link';
import type { Display, DisplayInput, DisplayStyle } from './display-style';
import { showLink } from './file-styles';
import { frameTitle, nameOf } from './parts';

/** For a video whose size is not known. With the stylesheet, its own takes over once it loads. */
const usualVideoSize = { width: 640, height: 360 };
const pdfSize = { width: 640, height: 480 };

function player(tag: 'video' | 'audio', input: DisplayInput, size?: typeof usualVideoSize): Markup {
  const attributes = {
    class: `backlot-${tag}`,
    src: input.url,
    ...size,
    controls: true,
    playsinline: tag === 'video',
    loading: 'lazy',
    // A video needs its first frame to look like one; sound needs nothing until it is played.
    preload: tag === 'video' ? 'metadata' : 'none',
    'aria-label': input.alt || nameOf(input),
  };
  return element(tag, attributes, element('a', { href: input.url }, nameOf(input)));
}

export const playerDisplayStyles: DisplayStyle[] = [
  {
    name: 'video:player',
    label: 'Video player',
    mimetypes: ['video/*'],
    except: [providers.youtube.mimetype, providers.vimeo.mimetype],
    render(input: DisplayInput): Display {
      const { width, height } = input.file;
      const size = width && height ? { width, height } : usualVideoSize;
      return { html: player('video', input, size), data: { type: 'video', ...size } };
    },
  },
  {
    name: 'audio:player',
    label: 'Audio player',
    mimetypes: ['audio/*'],
    render: (input) => ({ html: player('audio', input), data: { type: 'audio' } }),
  },
  {
    name: 'pdf:embed',
    label: 'Embedded PDF',
    mimetypes: ['application/pdf'],
    render(input: DisplayInput): Display {
      const title = frameTitle(input);
      const frame = element('iframe', { loading: 'lazy', src: input.url, ...pdfSize, title });
      // Most phones show no PDF in a frame, so the link is always there.
      const link = showLink(input);
      return {
        html: element('div', { class: 'backlot-pdf' }, frame, link.html),
        data: { ...link.data, type: 'pdf', ...pdfSize },
      };
    },
  },
];
