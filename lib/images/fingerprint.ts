import { createHash } from 'node:crypto';
import { contentKey } from './image-source';
import { blankSize, type Plan } from './plan';
import { simplify } from './simplify';

/** Raise this when the renderer starts to give visibly different pixels for the same plan. */
const rendererVersion = 1;

/** Names a plan's pixels. Plans that differ only in what has no effect get the same name. */
export function fingerprintOf({ source, operations, format, quality }: Plan): string {
  const simplest = simplify(source ?? blankSize, operations);
  const facts = [rendererVersion, source && contentKey(source), simplest, format, quality];
  // Hex, because it names files, and some disks ignore case.
  return createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 20);
}
