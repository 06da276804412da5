import { transparent } from '@/lib/images/color';
import { followPoint, sizeAfter } from '@/lib/images/geometry';
import type { Operation, Point, Size } from '@/lib/images/operation';
import { qualityFor, type Encoding } from '@/lib/images/output-format';
import { blankSize, type Plan } from '@/lib/images/plan';
import { solidRaster } from '@/lib/images/raster';
import { boxOf, isPlainCut, simplify } from '@/lib/images/simplify';
import { applyOperation } from './apply-operation';
import { decode } from './decode';
import { encode } from './encode';
import { Pipeline } from './pipeline';
import type { View } from './read-source';
import { reclaim } from './reclaim';
import { placeSmartCut } from './smart-cut';

/** Splits a plan into the cut and resize that the decoder can do, and the rest. */
export function divideWork({ source, operations, frames }: Plan): {
  view: View;
  rest: Operation[];
} {
  const { width, height } = source ?? blankSize;
  const view: View = { size: { width, height }, animated: frames > 1 };
  const rest = simplify(source ?? blankSize, operations);
  if (!source) return { view, rest };
  if (rest[0] && isPlainCut(rest[0], view.size)) {
    view.region = boxOf(rest[0]);
    view.size = sizeAfter(view.size, rest[0]);
    rest.shift();
  }
  if (rest[0]?.kind === 'resize') {
    view.size = sizeAfter(view.size, rest[0]);
    rest.shift();
  }
  return { view, rest };
}

/** Starts drawing a layer now, so that captions and logos are ready when the source is. */
function drawEarly(operation: Operation): Operation {
  if (operation.kind !== 'composite') return operation;
  const drawn = Promise.resolve().then(() => operation.layer.draw());
  // Its failure is reported when its turn comes.
  drawn.catch(() => undefined);
  return { ...operation, layer: { ...operation.layer, draw: () => drawn } };
}

/** Only the pipeline holds the source's pixels, so that they can go once a step has replaced them. */
async function startPipeline({ source }: Plan, view: View, expectMore: boolean): Promise<Pipeline> {
  if (!source) return new Pipeline({ frames: [solidRaster(blankSize, transparent)] });
  return new Pipeline(await decode(source, view, expectMore));
}

async function runPlan(plan: Plan, encoding: Encoding, expectMore: boolean) {
  const { view, rest } = divideWork(plan);
  const starting = startPipeline(plan, view, expectMore);
  const operations = rest.map(drawEarly);
  const pipeline = await starting;

  let size: Size = view.size;
  const done: Operation[] = [{ kind: 'resize', ...size }];
  if (view.region) done.unshift({ kind: 'cut', ...view.region });
  const locate = (point: Point) => followPoint(point, plan.source ?? blankSize, done);
  for (const planned of operations) {
    const operation =
      planned.kind === 'smart_cut' ? await placeSmartCut(pipeline, size, planned, locate) : planned;
    await applyOperation(pipeline, size, operation);
    done.push(operation);
    size = sizeAfter(size, operation);
  }
  const image = await encode(pipeline, encoding, qualityFor(plan, encoding));
  return { image, heldBytes: pipeline.bytes };
}

/** Renders at once; callers take their turn in `renderQueue` first. */
export async function render(plan: Plan, encoding: Encoding, expectMore = false): Promise<Buffer> {
  const { image, heldBytes } = await runPlan(plan, encoding, expectMore);
  await reclaim(heldBytes + (plan.source?.size ?? 0));
  return image;
}
