// Writes docs/effects.md and its pictures from the effects themselves and the real renderer.
// Run `npx tsx scripts/document-effects.ts` after changing an effect.
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { format, resolveConfig } from 'prettier';
import sharp from 'sharp';
import { z } from 'zod';
import type { Effect, Scene } from '@/lib/images/effects/effect';
import { effectData } from '@/lib/images/effects/effect-data';
import { effectGroups, type EffectData, type FieldHint } from '@/lib/images/effects/field-hint';
import { hintsOf } from '@/lib/images/effects/hints-of';
import { allEffects } from '@/lib/images/effects/registry';
import { toImageSource } from '@/lib/images/image-source';
import { encodingFor } from '@/lib/images/output-format';
import { planStyle } from '@/lib/images/plan';
import { render } from '@/lib/images/render/render';
import { mountSamples, sampleUri } from '@/lib/images/sample';
import type { MediaFile } from '@/lib/media/media-file';
import { statUri } from '@/lib/media/read-uri';
import { packagePath } from '@/lib/platform/package-root';
import { parse } from '@/lib/platform/parse';
import { examples, exampleStyles } from './effect-examples';

const folder = packagePath('docs', 'images', 'effects');

const introduction = `# Effects

A [style](styles.md) is a list of effects, each applied to the result of the one before. Every picture
here is the renderer's output for the JSON under it, run on this 300 × 200 image:

![The sample image](images/effects/original.webp)

Any effect also takes \`"enabled": false\`, which switches it off.

| Value | Is written as |
| --- | --- |
| length | Pixels, or a share of the image at that step: \`200\`, \`"25%"\` |
| colour | \`#ff8800\`, \`#ff880080\`, \`rgb(255 136 0 / 50%)\`, \`orange\`, \`transparent\` |
| anchor | \`left\`, \`center\` or \`right\`, a hyphen, then \`top\`, \`center\` or \`bottom\`. Where listed, \`focal\` follows the file's focal point and \`smart\` looks for the subject. After a \`smart\` crop, \`manual_crop\` fails for a file that has its rectangle. |
| file | The URI of an image: \`public://logo.png\` |
| font | A URI, a path in a configured folder, or a family; see [Fonts](text.md#fonts) |

Text, colour, file and font fields also take \`[var:name]\`, so a [realm](realms.md) can change them.
\`npx tsx scripts/document-effects.ts\` writes this page.`;

function valuesOf(hint: FieldHint): string {
  switch (hint.kind) {
    case 'select':
      return hint.options.map(({ value }) => `\`${value}\``).join(', ');
    case 'number':
      return hint.unit ? `number, in ${hint.unit === '°' ? 'degrees' : hint.unit}` : 'number';
    case 'anchor':
      return hint.automatic ? 'anchor, `focal`, `smart`' : 'anchor';
    case 'font':
      return hint.multiple ? 'list of fonts' : 'font';
    case 'color':
      return 'colour';
    case 'code':
      return hint.language === 'css' ? 'CSS' : 'JavaScript';
    case 'style':
      return "a style's name";
    case 'crop':
      return "a crop's name";
    default:
      return hint.kind;
  }
}

function fieldTable(effect: Effect): string {
  const rows = hintsOf(effect).map((hint) => {
    const schema = effect.schema.shape[hint.name] as z.ZodType;
    const fallback = hint.default === undefined ? '' : `\`${String(hint.default)}\``;
    const absent = z.safeParse(schema, undefined).success ? fallback : 'required';
    const meaning = hint.help ? `${hint.label}. ${hint.help}` : hint.label;
    return `| \`${hint.name}\` | ${valuesOf(hint)} | ${absent} | ${meaning} |`;
  });
  const head = ['| Field | Values | Default | In the editor |', '| --- | --- | --- | --- |'];
  return rows.length > 0 ? [...head, ...rows].join('\n') : '';
}

async function drawPicture(name: string, effects: EffectData[], scene: Scene): Promise<void> {
  const define = (style: string, list: EffectData[]) => ({
    name: style,
    label: style,
    effects: list.map((effect) => parse(effectData, effect)),
  });
  const start = [
    { type: 'scale', width: 300 },
    { type: 'convert', format: 'png' },
  ];
  const plan = await planStyle(define('example', [...start, ...effects]), scene, {
    findStyle: (style) => define(style, exampleStyles[style] ?? []),
  });
  const bytes = await render(plan, encodingFor(plan, null));
  await sharp(bytes).webp({ quality: 82 }).toFile(`${folder}/${name}.webp`);
}

async function documentEffect(effect: Effect, scene: Scene): Promise<string[]> {
  const { type, label, description = '' } = effect;
  const { fields = effect.initial, before = [], note = '' } = examples[type] ?? {};
  await drawPicture(type, [...before, { type, ...fields }], scene);
  return [
    `### \`${type}\``,
    `${description} ${note}`,
    `![${label}](images/effects/${type}.webp)`,
    ['```json', JSON.stringify({ type, ...fields }), '```'].join('\n'),
    fieldTable(effect),
  ];
}

mountSamples();
await rm(folder, { recursive: true, force: true });
await mkdir(folder, { recursive: true });

const crops: MediaFile['crops'] = { main: { x: 0.45, y: 0.2, width: 0.45, height: 0.6 } };
const scene: Scene = {
  source: await toImageSource(await statUri(sampleUri)),
  file: { crops } as MediaFile,
  references: [],
  entity: null,
  context: {},
  languages: [],
  variables: {},
};
await drawPicture('original', [], scene);

const sections = [introduction];
for (const [group, title] of Object.entries(effectGroups)) {
  const effects = allEffects().filter((each) => each.group === group && each.addable !== false);
  if (effects.length > 0) sections.push(`## ${title}`);
  for (const effect of effects) sections.push(...(await documentEffect(effect, scene)));
}

const filepath = packagePath('docs', 'effects.md');
const options = { ...(await resolveConfig(filepath)), filepath };
await writeFile(filepath, await format(sections.join('\n\n'), options));
