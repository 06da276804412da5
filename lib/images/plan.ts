import { assertWithinPixelLimit } from '@/lib/media/image-facts';
import { BacklotError, invalid } from '@/lib/platform/errors';
import { effectFailure, type EffectPlace } from './effect-failure';
import { defaultQuality } from './effects/convert';
import type { ImageSource, OutputFormat, Scene, Step, WarningKind } from './effects/effect';
import { isEnabled } from './effects/effect-data';
import type { EffectData } from './effects/field-hint';
import { findEffect } from './effects/registry';
import { followPoint, sameSize, sizeAfter } from './geometry';
import { trustedUntil } from './image-source';
import { imageLimits } from './limits';
import type { Box, Operation, Point, Size } from './operation';
import { assertFormatHolds, keepsAnimation } from './output-format';
import { resolveFields } from './resolve-fields';
import { cutsInto } from './text/cut-off';

export type StyleDefinition = Step['style'];

/** Everything that decides a derivative, worked out without touching its pixels. */
export interface Plan {
  source: ImageSource | null;
  operations: Operation[];
  size: Size;
  frames: number;
  format: OutputFormat | 'auto';
  quality: number;
  /** When the plan may change by itself, in epoch milliseconds. */
  validUntil: number;
}

export interface PlanOptions {
  findStyle(name: string): StyleDefinition | undefined;
  /** Hears the size after each effect of the style's own list. */
  onStep?(index: number, size: Size): void;
  onWarning?(index: number, message: string, kind?: WarningKind): void;
}

export const blankSize: Size = { width: 1, height: 1 };

export function tooManyEffects(): BacklotError {
  const limit = imageLimits().BACKLOT_MAX_EFFECTS;
  const detail = `A style can have at most ${limit} effects, counting those it includes (BACKLOT_MAX_EFFECTS).`;
  const errors = [{ path: 'effects', message: detail }];
  return new BacklotError('invalid', 'too_many_effects', detail, { errors });
}

/** Drawing happens long after planning, and its failures should still name their effect. */
function blameOn(place: EffectPlace, operation: Operation): Operation {
  const blamed = async <Result>(run: () => Result | Promise<Result>) => {
    try {
      return await run();
    } catch (error) {
      throw effectFailure(place, error);
    }
  };
  if (operation.kind === 'custom') {
    return { ...operation, apply: (frame) => blamed(() => operation.apply(frame)) };
  }
  if (operation.kind !== 'composite') return operation;
  const { layer } = operation;
  const { key, width, height } = layer;
  const draw = () => blamed(() => layer.draw());
  const moving = layer.drawFrames?.bind(layer);
  const drawFrames = moving && (() => blamed(moving));
  return { ...operation, layer: { key, width, height, draw, drawFrames } };
}

export async function planStyle(
  style: StyleDefinition,
  scene: Scene,
  { findStyle, onStep, onWarning }: PlanOptions,
): Promise<Plan> {
  const { source } = scene;
  const start = source ? { width: source.width, height: source.height } : blankSize;
  const done: { before: Size; operation: Operation; place: EffectPlace }[] = [];
  const texts: { index: number; letters: Box; size: Size; next: number }[] = [];
  let size = start;
  let format: Plan['format'] = source?.webFormat ?? 'png';
  let quality = defaultQuality;
  let validUntil = source ? trustedUntil(source.uri) : Infinity;
  let count = 0;

  const operations = () => done.map(({ operation }) => operation);
  const locate = (point: Point): Point => followPoint(point, start, operations());

  async function run(data: EffectData, index: number, path: string[]): Promise<void> {
    if (!isEnabled(data)) return;
    const effect = findEffect(data.type);
    const place = { index, label: effect?.label ?? data.type, within: path.slice(1).at(-1) };
    try {
      if (!effect)
        throw invalid('type', `The config file no longer has the effect "${data.type}".`);
      const blank = !source && sameSize(size, blankSize);
      const warn: Step['warn'] = (message, kind) => onWarning?.(index, message, kind);
      const adrift = done.some(({ operation }) => operation.kind === 'smart_cut');
      const step: Step = { ...scene, style, size, blank, locate, adrift, warn };
      const { fields, files } = resolveFields(effect, data, scene.variables);
      const planned = await effect.plan(fields, step);

      for (const operation of planned.operations ?? []) {
        done.push({ before: size, operation: blameOn(place, operation), place });
        size = sizeAfter(size, operation);
        assertWithinPixelLimit('The result', size);
      }
      const { letters } = planned;
      if (letters && onWarning) texts.push({ index, letters, size, next: done.length });
      format = planned.output?.format ?? format;
      quality = planned.output?.quality ?? quality;
      validUntil = Math.min(validUntil, planned.validUntil ?? Infinity, ...files.map(trustedUntil));

      if (planned.include === undefined) {
        if (++count > imageLimits().BACKLOT_MAX_EFFECTS) throw tooManyEffects();
        return;
      }
      const included = findStyle(planned.include);
      if (!included) throw invalid('', `There is no style "${planned.include}".`);
      const deeper = [...path, included.name];
      if (path.includes(included.name)) throw invalid('', `A cycle: ${deeper.join(' → ')}.`);
      if (!included.effects.some(isEnabled)) count++;
      if (count > imageLimits().BACKLOT_MAX_EFFECTS) throw tooManyEffects();
      for (const inner of included.effects) await run(inner, index, deeper);
    } catch (error) {
      throw effectFailure(place, error);
    }
  }

  for (const [index, data] of style.effects.entries()) {
    await run(data, index, [style.name]);
    onStep?.(index, size);
  }

  for (const text of texts) {
    if (!cutsInto(text.letters, text.size, operations().slice(text.next))) continue;
    onWarning?.(text.index, 'A later effect crops the text.', 'cut_off');
  }

  // Only now is it known whether the animation is kept, and so whether its frames count.
  const frames = keepsAnimation(format) ? (source?.frames ?? 1) : 1;
  for (const { before, operation, place } of done) {
    try {
      assertWithinPixelLimit('The result', { ...sizeAfter(before, operation), frames });
    } catch (error) {
      throw effectFailure(place, error);
    }
  }
  assertFormatHolds(format, size);
  return { source, operations: operations(), size, frames, format, quality, validUntil };
}
