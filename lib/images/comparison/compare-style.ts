import sharp from 'sharp';
import { guarded } from '@/lib/access/guarded';
import type { Scene } from '@/lib/images/effects/effect';
import { findEffect } from '@/lib/images/effects/registry';
import { fingerprintOf } from '@/lib/images/fingerprint';
import { currentBrowsers, encodingFor } from '@/lib/images/output-format';
import type { Plan, StyleDefinition } from '@/lib/images/plan';
import { render } from '@/lib/images/render/render';
import { inspectStyle, toStyleProblem, type StyleProblem } from '@/lib/images/styles/find-problems';
import { editInput, readEdit } from '@/lib/images/styles/read-edit';
import { toPreviewImage } from '@/lib/images/styles/render-preview';
import { requireStyle } from '@/lib/images/styles/style-kind';
import { isBacklotError } from '@/lib/platform/errors';
import type { Pair, Side } from './comparison-schema';
import { afterVisitors, inComparisonTurn } from './turns';

type Rendered = Pick<Side, 'image' | 'reduced'>;

/** A sheet holds dozens of images, so one that is heavier or larger than this is sent smaller. */
const mostBytes = 400_000;
const longestSide = 2000;

async function renderForSheet(plan: Plan): Promise<Rendered> {
  const encoding = encodingFor(plan, currentBrowsers);
  return afterVisitors(plan, encoding, async () => {
    const bytes = await render(plan, encoding);
    const image = toPreviewImage(plan, bytes);
    if (bytes.length <= mostBytes && Math.max(image.width, image.height) <= longestSide) {
      return { image, reduced: false };
    }
    const animated = plan.frames > 1;
    const side = animated ? 320 : 1200;
    const copy = await sharp(bytes, { animated, limitInputPixels: false })
      .resize(side, side, { fit: 'inside', withoutEnlargement: true })
      .webp({ effort: 1 })
      .toBuffer();
    return { image: { ...image, dataUrl: toPreviewImage(plan, copy).dataUrl }, reduced: true };
  });
}

function failedSide(effects: readonly { type?: unknown }[], problem: StyleProblem): Side {
  const effect = findEffect(String(effects[problem.index ?? -1]?.type));
  const field = effect?.fields?.find(({ name }) => name === problem.field);
  const where = [effect?.label, field?.label].filter(Boolean).join(', ');
  const failure = where ? `${where}: ${problem.message}` : problem.message;
  return { image: null, reduced: false, failure, cutOff: [], warnings: [] };
}

/** `renders` holds the images made so far by fingerprint, so that equal sides cost one render. */
async function runSide(
  style: StyleDefinition,
  scene: Scene,
  renders: Map<string, Rendered>,
): Promise<Side> {
  const { plan, problems, warnings } = await inspectStyle(style, scene);
  if (problems[0]) return failedSide(style.effects, problems[0]);
  if (!plan) throw new Error('A style without problems has a plan.');
  const messages = (isCutOff: boolean) => [
    ...new Set(warnings.filter((w) => (w.kind === 'cut_off') === isCutOff).map((w) => w.message)),
  ];
  try {
    const fingerprint = fingerprintOf(plan);
    const rendered = renders.get(fingerprint) ?? (await renderForSheet(plan));
    renders.set(fingerprint, rendered);
    return { ...rendered, failure: null, cutOff: messages(true), warnings: messages(false) };
  } catch (error) {
    if (isBacklotError(error, 'queue_full')) throw error;
    return failedSide(style.effects, toStyleProblem(error));
  }
}

/** Runs a saved style and an edit of it on one sample, in one context. Nothing is stored. */
export const compareStyle = guarded({
  permission: 'styles.manage',
  input: editInput.extend({ name: editInput.shape.name.unwrap() }),
  async run(actor, input): Promise<Pair> {
    const stored = requireStyle(input.name);
    const { style, scene, problems } = await readEdit(actor, input);
    const edited = { ...style, label: style.label || stored.label };
    const wrongField = problems.find(({ index }) => input.effects[index ?? -1]?.enabled !== false);
    return inComparisonTurn(async () => {
      const renders = new Map<string, Rendered>();
      const saved = await runSide(stored, scene, renders);
      const unsaved = wrongField
        ? failedSide(input.effects, wrongField)
        : await runSide(edited, scene, renders);
      const looksSame = saved.image?.dataUrl === unsaved.image?.dataUrl;
      const weighsSame = saved.image?.bytes === unsaved.image?.bytes;
      return { saved, unsaved, same: looksSame && weighsSame && saved.failure === unsaved.failure };
    });
  },
});
