import type { Actor } from '@/lib/access/actor';
import { addFile } from '@/lib/media/add-file';
import { updateFile } from '@/lib/media/update-file';
import { draw, scenes } from './media/pictures';

const longAlt = {
  en: 'Rows of pines fade into the morning mist, seen from the old fire lookout on the second day of the walk',
  es: 'Hileras de pinos se pierden en la niebla de la mañana, vistas desde la antigua torre de vigilancia el segundo día de la ruta hacia el puerto de montaña',
};

/** Images of the shapes on which a style goes wrong first, for Compare to find. */
export async function seedAwkwardImages(actor: Actor): Promise<void> {
  const add = async (name: string, scene: string, width: number, height: number, alt: string) => {
    const content = await draw(scene, width, height).jpeg({ quality: 88 }).toBuffer();
    return addFile(actor, { uri: `public://photos/${name}.jpg`, content, alt });
  };
  await add('avatar', scenes.mug, 64, 64, 'A mug');
  await add('tall-banner', scenes.peaks, 480, 1600, 'Ridges under the moon');
  await add('panorama', scenes.dunes, 3000, 600, 'The dunes from end to end');
  const { id } = await add('lookout', scenes.forest, 1500, 1000, longAlt.en);
  await updateFile(actor, { id, translations: { es: { alt: longAlt.es } } });
}
