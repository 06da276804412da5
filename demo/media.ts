import sharp from 'sharp';
import type { Actor } from '@/lib/access/actor';
import { addFile } from '@/lib/media/add-file';
import { addLink } from '@/lib/media/add-link';
import { saveEntity } from '@/lib/media/entities/save-entity';
import type { Crop, FocalPoint } from '@/lib/media/media-file';
import { mediaSettings } from '@/lib/media/settings';
import { updateFile } from '@/lib/media/update-file';
import { pdf, wav, webm, zip } from './media/formats';
import { draw, scenes, sunrise, svgOf } from './media/pictures';

interface Photo {
  scene: keyof typeof scenes;
  size: [width: number, height: number];
  site?: string;
  title: [english: string, spanish: string];
  alt: [english: string, spanish: string];
  focalPoint?: FocalPoint;
  crops?: Record<string, Crop>;
}

const photos: Record<string, Photo> = {
  'public://products/lantern.jpg': {
    ...{ scene: 'lantern', size: [1200, 1200], site: 'shop' },
    title: ['Storm lantern', 'Farol de tormenta'],
    alt: ['A red lantern burning at night', 'Un farol rojo encendido de noche'],
  },
  'public://products/tent.jpg': {
    ...{ scene: 'tent', size: [1200, 1200], site: 'shop' },
    title: ['Two-person tent', 'Tienda para dos'],
    alt: ['An orange tent with its door open', 'Una tienda naranja con la puerta abierta'],
  },
  'public://products/mug.jpg': {
    ...{ scene: 'mug', size: [1200, 1200], site: 'shop' },
    title: ['Enamel mug', 'Taza esmaltada'],
    alt: ['A steaming mug with a mountain print', 'Una taza humeante con un dibujo de montañas'],
  },
  'public://photos/Año nuevo en la ciudad.jpg': {
    ...{ scene: 'city', size: [1800, 1200], site: 'blog' },
    title: ['The city at night', 'La ciudad de noche'],
    alt: ['Lit towers under the moon', 'Torres iluminadas bajo la luna'],
  },
  'public://photos/peaks.jpg': {
    ...{ scene: 'peaks', size: [1200, 1600], site: 'blog', focalPoint: { x: 0.6, y: 0.25 } },
    title: ['Moonrise', 'Salida de la luna'],
    alt: ['The moon over five ridges', 'La luna sobre cinco sierras'],
  },
  'public://photos/forest.jpg': {
    ...{ scene: 'forest', size: [1800, 1200] },
    title: ['Morning mist', 'Niebla matinal'],
    alt: ['Pines in the morning mist', 'Pinos en la niebla de la mañana'],
  },
  'public://photos/dunes.jpg': {
    ...{ scene: 'dunes', size: [1920, 1080] },
    title: ['Dunes', 'Dunas'],
    alt: ['Sand dunes at noon', 'Dunas de arena al mediodía'],
  },
  'public://photos/sailboat.jpg': {
    ...{ scene: 'sailboat', size: [1800, 1200], focalPoint: { x: 0.26, y: 0.52 } },
    title: ['Out to sea', 'Mar adentro'],
    alt: ['A red sailboat on a calm sea', 'Un velero rojo en un mar en calma'],
  },
  'public://photos/lighthouse.jpg': {
    ...{ scene: 'lighthouse', size: [2400, 1600], focalPoint: { x: 0.78, y: 0.42 } },
    title: ['The lighthouse', 'El faro'],
    alt: ['A lighthouse at sunset', 'Un faro al atardecer'],
    crops: { main: { x: 0.56, y: 0.14, width: 0.44, height: 0.66 } },
  },
};

const prices = 'product,price_usd,price_eur\nEnamel mug,14,13\nTent,189,175\nLantern,39,36\n';

function sunriseFrames(count: number, format: 'png' | 'webp', width: number): Promise<Buffer[]> {
  const frame = (_: unknown, index: number) =>
    draw(sunrise(index / (count - 1)), width, (width * 9) / 16)
      .removeAlpha()
      .toFormat(format)
      .toBuffer();
  return Promise.all(Array.from({ length: count }, frame));
}

async function otherFiles(): Promise<Record<string, Buffer>> {
  const animation = sharp(await sunriseFrames(8, 'png', 320), { join: { animated: true } });
  return {
    'private://contracts/Supplier terms.pdf': pdf('Supplier terms', ['Payment within 30 days.']),
    'private://drafts/next-season.jpg': await draw(scenes.tent, 1200, 800).jpeg().toBuffer(),
    'public://documents/prices.csv': Buffer.from(prices),
    'public://documents/press-kit.zip': zip('lighthouse.svg', svgOf(scenes.lighthouse, 900, 600)),
    'public://documents/packing-list.pdf': pdf('Packing list', ['Tent', 'Lantern', 'Two mugs']),
    'public://clips/chime.wav': wav([523, 659, 784, 1047]),
    'public://clips/sunrise.webm': webm(await sunriseFrames(24, 'webp', 640), 640, 360, 125),
    'public://clips/sunrise.gif': await animation.gif({ delay: 200, effort: 1 }).toBuffer(),
    'public://drawings/dunes.svg': svgOf(scenes.dunes, 600, 400),
  };
}

const links = [
  'https://www.flickr.com/photos/example/albums/1000',
  'https://www.flickr.com/photos/example/1001',
  'https://vimeo.com/1002',
  'https://youtu.be/backlotDemo?t=1m30s',
];

/** Needs the sites, and `BACKLOT_PROVIDERS_URL` pointing at a stand-in. */
export async function seedMedia(actor: Actor): Promise<void> {
  if (!mediaSettings().providersUrl) throw new Error('The demo asks only a stand-in provider.');
  for (const [uri, content] of Object.entries(await otherFiles())) {
    await addFile(actor, { uri, content });
  }
  for (const url of links) await addLink(actor, { url });

  const ids = new Map<string, string>();
  for (const [uri, { scene, size, site, title, alt, ...framing }] of Object.entries(photos)) {
    const content = await draw(scenes[scene], ...size)
      .jpeg({ quality: 88 })
      .toBuffer();
    const { id } = await addFile(actor, { uri, content, site, title: title[0], alt: alt[0] });
    const translations = { es: { title: title[1], alt: alt[1] } };
    await updateFile(actor, { id, translations, ...framing });
    ids.set(scene, id);
  }

  const item = (field: string, scene: Photo['scene']) => ({ field, mediaId: ids.get(scene) ?? '' });
  await saveEntity(actor, {
    ...{ type: 'article', id: '1', site: 'blog', label: 'A weekend on the coast' },
    fields: { summary: 'Two days between the lighthouse and the dunes.', minutes: 6 },
    media: [
      {
        ...item('hero', 'lighthouse'),
        alt: 'Where the coast path ends',
        translations: { es: { alt: 'Donde termina el sendero de la costa' } },
      },
      item('gallery', 'sailboat'),
      item('gallery', 'dunes'),
    ],
  });
  await saveEntity(actor, {
    ...{ type: 'product', id: 'mug', site: 'shop', label: 'Enamel mug' },
    fields: { price: 14, in_stock: true, colors: ['teal', 'red'] },
    media: [item('photo', 'mug')],
  });
}
